package dev.kmerlab.workbench;

import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.complete.Completions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One language's interpreter and its variables: all that the REPL, scripts and the Jupyter kernel know of a language.
 * Only {@link #stop} may be called while another method is running.
 */
public interface Session {
    Language language();

    /** The version of the language. */
    String version();

    /**
     * Runs code as typed at a prompt: what it declares stays for later code.
     *
     * @return the value to show, which is that of a last expression
     * @throws ScriptError if the code is wrong, fails or is interrupted
     * @throws Exit if it asks to end the program
     */
    @Nullable
    Object evaluate(Source source);

    /** Runs a whole script by the language's own rules. It throws as {@link #evaluate} does. */
    default void run(Source script) {
        evaluate(script);
    }

    /** Gives later code its {@code args}. */
    void setArguments(String script, List<String> arguments);

    /** False if the code needs more lines. Code that is wrong is complete, so that its error is shown. */
    boolean isComplete(String code);

    /** The user's variables, by name. */
    Map<String, @Nullable Object> variables();

    /** What could follow the code. Nothing is run to find out. */
    Completions complete(String code);

    /** Does what it takes, beyond interrupting its thread, to stop the running code. */
    default void stop() {}
}
