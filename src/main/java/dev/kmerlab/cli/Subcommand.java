package dev.kmerlab.cli;

import dev.kmerlab.workbench.script.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A command as it is typed after {@code kmerlab}, in one word or two. */
record Subcommand(List<String> words, String summary, Function<Syntax, Command> factory) {
    /** The one that a command line starts with. */
    static Optional<Subcommand> of(String... args) {
        Optional<Commands> first = args.length == 0 ? Optional.empty() : Commands.named(args[0]);
        return first.filter(command -> command == Commands.COHORT && args.length > 1)
                .flatMap(_ -> CohortCommands.named(args[1]))
                .or(() -> first.map(
                        command -> new Subcommand(List.of(command.word()), command.summary, command::declare)));
    }

    String invocation() {
        return "kmerlab " + String.join(" ", words);
    }
}
