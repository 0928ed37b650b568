package dev.kmerlab.jupyter;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.work.Scratch;
import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.complete.Completions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.dflib.jjava.jupyter.messages.Header;
import org.jspecify.annotations.Nullable;

/** Answers a front end's requests, by version 5.3 of Jupyter's messaging protocol. */
public final class Kernel {
    private static final int DELIVERY_MILLIS = 200;

    private final Connection connection;
    private final Conversation conversation;
    private final Cells cells;

    private Kernel(Connection connection, Supplier<Conversation> opener) {
        this.connection = connection;
        // First, since a language may keep the standard streams that it finds.
        CellOutput output = CellOutput.install(connection);
        conversation = opener.get();
        cells = new Cells(connection, conversation, output);
    }

    /** Serves until a front end, or the death of Jupyter, ends the process. */
    public static void serve(Path connectionFile, Supplier<Conversation> opener) {
        Kernel kernel = new Kernel(Connection.open(connectionFile), opener);
        Optional.ofNullable(System.getenv("JPY_PARENT_PID"))
                .filter(pid -> pid.matches("\\d{1,9}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .ifPresent(jupyter -> Thread.ofPlatform().daemon().start(() -> {
                    jupyter.onExit().join();
                    System.exit(0);
                }));
        kernel.status(null, "starting");
        Thread.ofPlatform().daemon().name("kmerlab-control").start(() -> kernel.listen(kernel.connection.control()));
        kernel.listen(kernel.connection.shell());
    }

    private void listen(Channel channel) {
        Deque<Request> behindError = new ArrayDeque<>();
        while (true) {
            boolean aborts = !behindError.isEmpty();
            (aborts ? Optional.of(behindError.removeFirst()) : channel.receive(-1))
                    .filter(request -> request.type().matches(".*_request|comm_.*"))
                    .ifPresent(request -> handle(channel, request, aborts, behindError));
        }
    }

    private void handle(Channel channel, Request request, boolean aborts, Deque<Request> behindError) {
        status(request, "busy");
        try {
            switch (request.type()) {
                case "execute_request" ->
                    channel.reply(request, aborts ? cells.abort() : cells.execute(request, behindError));
                case "comm_open" ->
                    connection
                            .iopub()
                            .send(request, "comm_close", Map.of("comm_id", request.text("comm_id"), "data", Map.of()));
                default -> answer(request).ifPresent(content -> channel.reply(request, content));
            }
        } catch (RuntimeException e) {
            if (request.type().endsWith("_request")) {
                channel.reply(request, Cells.failure(ScriptError.of(e, null, 0)));
            }
        }
        status(request, "idle");
        if (request.type().equals("shutdown_request")) {
            LockSupport.parkNanos(Duration.ofMillis(DELIVERY_MILLIS).toNanos());
            System.exit(0);
        }
    }

    private Optional<Map<String, ?>> answer(Request request) {
        return Optional.ofNullable(
                switch (request.type()) {
                    case "kernel_info_request" -> info();
                    case "complete_request" -> complete(request);
                    case "inspect_request" -> inspect(request);
                    case "is_complete_request" ->
                        conversation.isComplete(request.text("code"))
                                ? Map.of("status", "complete")
                                : Map.of("status", "incomplete", "indent", "    ");
                    case "history_request" ->
                        Map.of("status", "ok", "history", cells.history().find(request));
                    case "comm_info_request" -> Map.of("status", "ok", "comms", Map.of());
                    case "interrupt_request" -> {
                        conversation.interrupt();
                        yield Map.of("status", "ok");
                    }
                    case "shutdown_request" -> {
                        // Before the reply, after which a front end may kill the process.
                        conversation.interrupt();
                        Scratch.closeAll();
                        yield Map.of("status", "ok", "restart", request.flag("restart", false));
                    }
                    default -> null;
                });
    }

    private Map<String, ?> info() {
        Language language = conversation.language();
        return Map.of(
                "status",
                "ok",
                "protocol_version",
                Header.PROTOCOL_VERISON,
                "implementation",
                "kmerlab",
                "implementation_version",
                Kmerlab.version(),
                "banner",
                "kmerlab " + Kmerlab.version() + ". Type help() to begin.",
                "help_links",
                List.of(),
                "language_info",
                Map.of(
                        "name", language.toString(),
                        "version", conversation.session().version(),
                        "mimetype", "text/x-" + language,
                        "codemirror_mode", "text/x-" + language,
                        "file_extension", language.extension()));
    }

    private Map<String, ?> complete(Request request) {
        String code = request.text("code").substring(0, request.cursor());
        Completions found = conversation.complete(code);
        return Map.of(
                "status", "ok",
                "matches",
                        found.words().stream()
                                .map(word -> word.replaceFirst("\\(\\)?$", ""))
                                .distinct()
                                .toList(),
                "cursor_start", code.codePointCount(0, found.start()),
                "cursor_end", code.codePointCount(0, code.length()),
                "metadata", Map.of());
    }

    private Map<String, ?> inspect(Request request) {
        Optional<String> help = conversation.inspect(request.text("code"), request.cursor());
        return Map.of(
                "status", "ok",
                "found", help.isPresent(),
                "data", help.map(text -> Map.of("text/plain", text)).orElse(Map.of()),
                "metadata", Map.of());
    }

    private void status(@Nullable Request request, String state) {
        connection.iopub().send(request, "status", Map.of("execution_state", state));
    }
}
