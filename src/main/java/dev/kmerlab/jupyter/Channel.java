package dev.kmerlab.jupyter;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.KernelTimestamp;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.NOPLogger;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** One socket of the kernel. */
final class Channel extends JupyterSocket {
    private static final String SESSION = UUID.randomUUID().toString();
    private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(US_ASCII);
    private static final int PARTS = 4;
    private static final int LINGER_MILLIS = 1000;

    private final ToIntFunction<KernelConnectionProperties> port;

    Channel(
            ZMQ.Context context,
            SocketType type,
            HMACGenerator signer,
            ToIntFunction<KernelConnectionProperties> port) {
        super(context, type, signer, NOPLogger.NOP_LOGGER);
        this.port = port;
    }

    @Override
    public void bind(KernelConnectionProperties connection) {
        // With a limit, output that a front end is slow to take would be dropped.
        setSndHWM(0);
        setLinger(LINGER_MILLIS);
        bind(formatAddress(connection.getTransport(), connection.getIp(), port.applyAsInt(connection)));
    }

    /** The next message, unless none comes in time or it is malformed or wrongly signed. -1 waits for ever. */
    Optional<Request> receive(int millis) {
        setReceiveTimeOut(millis);
        List<byte[]> frames = new ArrayList<>();
        for (byte[] frame = recv(); frame != null; frame = hasReceiveMore() ? recv() : null) {
            frames.add(frame);
        }
        int identities = (int) frames.stream()
                .takeWhile(frame -> !Arrays.equals(frame, DELIMITER))
                .count();
        if (frames.size() < identities + 2 + PARTS) {
            return Optional.empty();
        }
        byte[][] parts = frames.subList(identities + 2, identities + 2 + PARTS).toArray(byte[][]::new);
        String signature = hmacGenerator.calculateSignature(parts);
        if (!signature.isEmpty() && !MessageDigest.isEqual(signature.getBytes(US_ASCII), frames.get(identities + 1))) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    new Request(frames.subList(0, identities), header(json(parts[0])), json(parts[PARTS - 1])));
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException _) {
            return Optional.empty();
        }
    }

    /** Sends to those who sent the parent, or on the publishing channel to all. */
    void send(@Nullable Request parent, String type, Map<String, ?> content) {
        @SuppressWarnings("unchecked") // The content is written as it is, whatever class the type names.
        MessageType<Object> named = (MessageType<Object>) MessageType.getType(type);
        KernelTimestamp now =
                new KernelTimestamp(Instant.now().truncatedTo(ChronoUnit.MICROS).toString());
        Header<Object> header = new Header<>(
                UUID.randomUUID().toString(), Header.KERNEL_USERNAME, SESSION, now, named, Header.PROTOCOL_VERISON);
        List<byte[]> route = parent == null || getSocketType() == SocketType.PUB
                ? List.of(type.getBytes(US_ASCII))
                : parent.identities();
        // The socket refuses an interrupted thread, and would leave half a message.
        boolean interrupted = Thread.interrupted();
        try {
            sendMessage(new Message<>(route, header, parent == null ? null : parent.header(), null, content, null));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void reply(Request request, Map<String, ?> content) {
        send(request, request.type().replace("_request", "_reply"), content);
    }

    private static Header<?> header(JsonObject fields) {
        UnaryOperator<String> field =
                name -> fields.has(name) ? fields.get(name).getAsString() : "";
        return new Header<>(
                field.apply("msg_id"),
                field.apply("username"),
                field.apply("session"),
                new KernelTimestamp(field.apply("date")),
                MessageType.getType(field.apply("msg_type")),
                field.apply("version"));
    }

    private static JsonObject json(byte[] frame) {
        return JsonParser.parseString(new String(frame, UTF_8)).getAsJsonObject();
    }
}
