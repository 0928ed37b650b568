package dev.kmerlab.cli;

import dev.kmerlab.workbench.script.Syntax;

/** What the command line asked for. It runs after its {@link Syntax} has parsed the arguments. */
interface Command {
    /** Returns the exit status. */
    int run();

    /** Whether the arguments after the first operand are a script's. */
    default boolean passesArgumentsOn() {
        return false;
    }

    /** What its help has after the options. */
    default String moreHelp() {
        return "";
    }

    /** What stands before {@code --help} when a mistake in the arguments points there, with its space. */
    default String helpOperand() {
        return "";
    }
}
