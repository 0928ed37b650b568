package dev.kmerlab.cli;

/** What the command line asked for. It runs after its {@link Syntax} has parsed the arguments. */
interface Command {
    /** Returns the exit status. */
    int run();

    /** Whether the arguments after the first operand are a script's. */
    default boolean passesArgumentsOn() {
        return false;
    }
}
