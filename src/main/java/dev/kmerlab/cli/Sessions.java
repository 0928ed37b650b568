package dev.kmerlab.cli;

import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.Session;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.groovy.GroovySession;
import dev.kmerlab.workbench.jshell.JavaSession;
import dev.kmerlab.workbench.python.PythonSession;

/** Starts the languages. Each is loaded only when it is asked for. */
final class Sessions {
    private Sessions() {}

    /** A session for a script, which Ctrl-C ends with the process. */
    static Session forScript(Language language) {
        return open(language, false);
    }

    /** A dialogue in which Ctrl-C stops only the running code. */
    static Conversation conversation(Language language) {
        return new Conversation(language, () -> {
            Session session = open(language, true);
            // The first code is slow to compile, so let it be ours.
            session.evaluate(new Source("start", language == Language.PYTHON ? "None" : "if (false) help();"));
            return session;
        });
    }

    private static Session open(Language language, boolean interruptible) {
        return switch (language) {
            case GROOVY -> new GroovySession(interruptible);
            case PYTHON -> new PythonSession(interruptible);
            case JAVA -> new JavaSession();
        };
    }
}
