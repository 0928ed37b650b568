package dev.kmerlab.cli;

import dev.kmerlab.io.TextBuffer;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every subcommand has. */
@Command(sortOptions = false, sortSynopsis = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand implements Runnable {
    @Option(names = {"-h", "--help"}, usageHelp = true, order = 98, description = "Show this help.")
    boolean help;

    @Option(names = "--debug", order = 99, description = "Show the stack trace of an error.")
    boolean debug;

    /** Prints a summary, which is not a result and so goes to standard error. */
    static void tell(String format, Object... values) {
        System.err.println(String.format(Locale.ROOT, format, values));
    }

    static void print(TextBuffer text) {
        System.out.write(text.bytes(), 0, text.length());
        text.clear();
    }

    static void printIfFull(TextBuffer text) {
        if (text.length() > 1 << 16) {
            print(text);
        }
    }
}
