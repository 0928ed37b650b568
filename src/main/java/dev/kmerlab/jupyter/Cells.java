package dev.kmerlab.jupyter;

import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.display.RichForms;
import dev.kmerlab.workbench.script.Exit;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs cells, and counts them. */
final class Cells {
    /** How long the cells of a "run all" are given to arrive after one of them fails. */
    private static final int QUEUE_MILLIS = 100;

    private final Connection connection;
    private final Conversation conversation;
    private final CellOutput output;
    private final History history = new History();

    Cells(Connection connection, Conversation conversation, CellOutput output) {
        this.connection = connection;
        this.conversation = conversation;
        this.output = output;
    }

    static Map<String, Object> failure(ScriptError error) {
        Map<String, Object> reply = new HashMap<>(description(error));
        reply.put("status", "error");
        return reply;
    }

    History history() {
        return history;
    }

    /** Returns the reply. After an error it first moves the requests that wait, which are not to be run, to a queue. */
    Map<String, ?> execute(Request request, Deque<Request> behindError) {
        boolean silent = request.flag("silent", false);
        String code = request.text("code");
        if (!silent && request.flag("store_history", true)) {
            history.add(code);
        }
        int count = history.size();
        Map<String, Object> reply = new HashMap<>(Map.of("execution_count", count));
        output.start(request);
        output.publish("execute_input", Map.of("code", code, "execution_count", count));
        try {
            conversation.submit(
                    new Source("cell " + count, code),
                    value -> output.publish(
                            "execute_result",
                            Map.of("execution_count", count, "data", RichForms.of(value), "metadata", Map.of())));
            reply.putAll(Map.of("status", "ok", "payload", List.of(), "user_expressions", expressions(request)));
        } catch (Exit _) {
            reply.putAll(Map.of(
                    "status",
                    "ok",
                    "payload",
                    List.of(Map.of("source", "ask_exit", "keepkernel", false)),
                    "user_expressions",
                    Map.of()));
        } catch (ScriptError e) {
            output.publish("error", description(e));
            reply.putAll(failure(e));
            if (!silent && request.flag("stop_on_error", true)) {
                takeWaiting(behindError);
            }
        }
        output.flush();
        return reply;
    }

    /** The specification would have an error here, but front ends know a skipped cell only by this status. */
    Map<String, ?> abort() {
        return Map.of("status", "aborted", "execution_count", history.size());
    }

    /** Done before the reply, so that nothing sent in answer to the error is taken. */
    private void takeWaiting(Deque<Request> queue) {
        Stream.generate(() -> connection.shell().receive(queue.isEmpty() ? QUEUE_MILLIS : 1))
                .takeWhile(Optional::isPresent)
                .forEach(waiting -> queue.addLast(waiting.orElseThrow()));
    }

    private Map<String, Object> expressions(Request request) {
        Map<String, Object> results = new HashMap<>();
        if (request.has("user_expressions")) {
            request.content().getAsJsonObject("user_expressions").asMap().forEach((name, code) -> {
                Map<String, String> data = new HashMap<>(Map.of("text/plain", "null"));
                try {
                    conversation.submit(
                            new Source(name, code.getAsString()), value -> data.putAll(RichForms.of(value)));
                    results.put(name, Map.of("status", "ok", "data", data, "metadata", Map.of()));
                } catch (ScriptError e) {
                    results.put(name, failure(e));
                }
            });
        }
        return results;
    }

    private static Map<String, Object> description(ScriptError error) {
        return Map.of(
                "ename", error.kind(),
                "evalue", String.valueOf(error.getMessage()),
                "traceback", ("\033[31merror:\033[0m " + error.report()).lines().toList());
    }
}
