package dev.kmerlab.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.display.Display;
import dev.kmerlab.workbench.script.Exit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** The REPL with no line editing: for piped input, which gets no prompts, and for a dumb terminal. */
public final class PlainRepl {
    /** A line that belongs to the statement above it, though that looked complete. */
    private static final Pattern CONTINUATION =
            Pattern.compile("\\s*(\\??\\.[a-zA-Z]|(else|elif|except|catch|finally)\\b).*");

    private final Conversation conversation;
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private final Deque<String> readAhead = new ArrayDeque<>();
    private final boolean prompts;
    private volatile boolean waiting;
    private int lines;

    private PlainRepl(Conversation conversation, boolean prompts) {
        this.conversation = conversation;
        this.prompts = prompts;
    }

    /** Goes on after an error, and returns 1 if there was any. */
    public static int runPiped(Conversation conversation) {
        return new PlainRepl(conversation, false).run();
    }

    static int runOnTerminal(Conversation conversation) {
        PlainRepl repl = new PlainRepl(conversation, true);
        Signals.register("INT", () -> {
            System.out.print(repl.waiting ? "\n" + Repl.prompt(conversation) : "\n");
            conversation.interrupt();
        });
        return repl.run();
    }

    private int run() {
        int status = 0;
        try {
            for (Source input = next(); input != null; input = next()) {
                try {
                    conversation.submit(input, Display::show);
                } catch (ScriptError e) {
                    System.err.println("error: " + e.report());
                    status = prompts ? 0 : 1;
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
        String first = line(Repl.prompt(conversation));
        while (first != null && first.isBlank()) {
            first = line(Repl.prompt(conversation));
        }
        if (first == null) {
            return null;
        }
        int firstLine = lines;
        StringBuilder code = new StringBuilder(first.replaceFirst("^\uFEFF", ""));
        while (!isComplete(code.toString()) || isContinued()) {
            String more = line("... ");
            if (more == null) {
                break;
            }
            code.append('\n').append(more);
        }
        return new Source("standard input", code.toString(), firstLine);
    }

    /** Empty lines give up an unfinished input only where somebody types them. */
    private boolean isComplete(String code) {
        return conversation.isComplete(!prompts && code.endsWith("\n\n") ? code.stripTrailing() + "\n" : code);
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
        String next =
                readAhead.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        return CONTINUATION.matcher(next).matches()
                || (conversation.language() == Language.PYTHON && next.matches("\\s.*"));
    }

    private @Nullable String line(String prompt) throws IOException {
        lines++;
        System.out.print(prompts ? prompt : "");
        waiting = true;
        String line = readAhead.isEmpty() ? in.readLine() : readAhead.removeFirst();
        waiting = false;
        return line;
    }
}
