package dev.kmerlab.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.Display;
import dev.kmerlab.workbench.Exit;
import dev.kmerlab.workbench.Language;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The REPL when its input is no terminal: no prompts, each result as it comes, and status 1 if anything failed. */
public final class PipedRepl {
    /** A line that belongs to the statement above it, though that looked complete. */
    private static final Pattern CONTINUATION = Pattern.compile("\\s*(\\??\\.[a-zA-Z]|(else|elif|except|catch|finally)\\b).*");

    private final Conversation conversation;
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private final Deque<String> readAhead = new ArrayDeque<>();
    private int lines;

    public PipedRepl(Conversation conversation) {
        this.conversation = conversation;
    }

    public int run() {
        int status = 0;
        try {
            for (Source input = next(); input != null; input = next()) {
                try {
                    conversation.submit(input, Display::show);
                } catch (ScriptError e) {
                    System.err.println("error: " + e.report());
                    status = 1;
                }
            }
            return status;
        } catch (Exit e) {
            return e.status() != 0 ? e.status() : status;
        } catch (IOException e) {
            throw Failures.of("standard input", e);
        }
    }

    private @Nullable Source next() throws IOException {
        String first = line();
        while (first != null && first.isBlank()) {
            first = line();
        }
        if (first == null) {
            return null;
        }
        int firstLine = lines;
        StringBuilder code = new StringBuilder(first.replace("\uFEFF", ""));
        while (!conversation.isComplete(code.toString()) || isContinued()) {
            String more = line();
            if (more == null) {
                break;
            }
            code.append('\n').append(more);
        }
        return new Source("standard input", code.toString(), firstLine);
    }

    /** Looks only at lines that have arrived, since a program at the other end may be waiting for this result. */
    private boolean isContinued() throws IOException {
        while (readAhead.stream().allMatch(String::isBlank) && in.ready()) {
            String line = in.readLine();
            if (line == null) {
                break;
            }
            readAhead.addLast(line);
        }
        String next = readAhead.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        return CONTINUATION.matcher(next).matches() || (conversation.language() == Language.PYTHON && next.matches("\\s.*"));
    }

    private @Nullable String line() throws IOException {
        lines++;
        return readAhead.isEmpty() ? in.readLine() : readAhead.removeFirst();
    }
}
