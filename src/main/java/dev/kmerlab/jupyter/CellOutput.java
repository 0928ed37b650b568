package dev.kmerlab.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.display.Display;
import dev.kmerlab.workbench.display.RichForms;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sends what code prints, displays and reports as progress to the cell that is running, in order. */
final class CellOutput implements Monitor {
    private static final int FLUSH_MILLIS = 100;
    private static final int FLUSH_BYTES = 1 << 16;

    private final Channel iopub;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private String stream = "stdout";
    private volatile @Nullable Request cell;
    private @Nullable String barId;

    private CellOutput(Channel iopub) {
        this.iopub = iopub;
    }

    /** Takes over the standard streams, {@code display} and the default monitor. */
    static CellOutput install(Connection connection) {
        CellOutput output = new CellOutput(connection.iopub());
        System.setOut(output.printer("stdout"));
        System.setErr(output.printer("stderr"));
        System.setIn(new CellInput(connection.stdin(), output));
        Display.showWith(
                value -> output.publish("display_data", Map.of("data", RichForms.of(value), "metadata", Map.of())));
        Resources.setDefaults(Resources.defaults().monitor(output));
        Thread.ofPlatform().daemon().name("kmerlab-output").start(() -> {
            while (true) {
                LockSupport.parkNanos(Duration.ofMillis(FLUSH_MILLIS).toNanos());
                output.flush();
            }
        });
        return output;
    }

    synchronized void start(Request request) {
        flush();
        cell = request;
        barId = null;
    }

    @Nullable
    Request cell() {
        return cell;
    }

    synchronized void publish(String type, Map<String, ?> content) {
        flush();
        send(type, content);
    }

    /** Sends what has been printed, but for the first bytes of a character whose rest is still to come. */
    synchronized void flush() {
        ByteBuffer bytes = ByteBuffer.wrap(printed.toByteArray());
        CharBuffer text = CharBuffer.allocate(bytes.remaining());
        UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).decode(bytes, text, false);
        printed.reset();
        printed.write(bytes.array(), bytes.position(), bytes.remaining());
        if (text.position() > 0) {
            send("stream", Map.of("name", stream, "text", text.flip().toString()));
        }
    }

    /** A cell has one bar, which each stage takes in turn. */
    @Override
    public synchronized void progress(String stage, long done, long total) {
        String type = barId == null ? "display_data" : "update_display_data";
        barId = requireNonNullElse(barId, UUID.randomUUID().toString());
        bar(type, barId, RichForms.progress(stage, done, total));
    }

    @Override
    public synchronized void stageEnded() {
        if (barId != null) {
            bar("update_display_data", barId, Map.of("text/plain", "", "text/html", ""));
        }
    }

    private void bar(String type, String id, Map<String, String> data) {
        publish(type, Map.of("data", data, "metadata", Map.of(), "transient", Map.of("display_id", id)));
    }

    private void send(String type, Map<String, ?> content) {
        Request parent = cell;
        if (parent == null || !parent.flag("silent", false)) {
            iopub.send(parent, type, content);
        }
    }

    private synchronized void print(String name, byte[] bytes, int offset, int length) {
        if (!name.equals(stream) || printed.size() > FLUSH_BYTES) {
            flush();
        }
        stream = name;
        printed.write(bytes, offset, length);
    }

    private PrintStream printer(String name) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                print(name, bytes, offset, length);
            }
        };
        return new PrintStream(out, false, UTF_8);
    }
}
