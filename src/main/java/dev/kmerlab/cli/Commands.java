package dev.kmerlab.cli;

import dev.kmerlab.workbench.script.Syntax;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The subcommands, in the order of the help. Each is made only when it is wanted. */
enum Commands {
    RUN("Run a script, or list the bundled ones.", RunCommand::new),
    BUILD("Count the k-mers of sequences, reads or dumps into a collection.", BuildCommand::new),
    STATS("Print the settings and totals of a collection or a cohort.", StatsCommand::new),
    HISTOGRAM("Print how many k-mers have each count.", HistogramCommand::new),
    MODEL("Print a genome's size, heterozygosity and coverage, from its reads' spectrum.", ModelCommand::new),
    DUMP("Print every k-mer and its count.", DumpCommand::new),
    QUERY("Print the counts of some k-mers, in the order given.", QueryCommand::new),
    SCREEN("Print how much of each sequence a collection holds.", ScreenCommand::new),
    FILTER("Copy the reads that match a collection, or those that do not.", FilterCommand::new),
    REGIONS("Print as BED where along sequences the k-mers of some counts lie.", PositionCommand::regions),
    TRACK("Print as bedGraph the count of the k-mer at each position.", PositionCommand::track),
    MASK("Copy sequences with the k-mers of some counts masked.", PositionCommand::mask),
    ASSESS("Print the QV and completeness of an assembly, by its reads.", AssessCommand::new),
    HAPMERS("Find the k-mers that tell two parents apart, and count them in sequences.", HapmersCommand::new),
    BIN("Sort a child's reads into files by parent.", BinCommand::new),
    UNION("Write the k-mers that any of the collections holds.", CombineCommand::union),
    INTERSECT("Write the k-mers that all of the collections hold.", CombineCommand::intersect),
    SUBTRACT("Write the k-mers of the first collection that the others lack.", CombineCommand::subtract),
    COMPARE("Print exact similarities for every pair of collections.", CompareCommand::new),
    COHORT("Index many samples together, and ask which hold what.", CohortCommands::new),
    EXPORT("Write a collection as FASTA or KFF.", ExportCommand::new),
    VERIFY("Check every checksum of a collection or a cohort, and its structure.", VerifyCommand::new),
    INSTALL_KERNEL("Register the Jupyter kernels kmerlab and kmerlab-java.", InstallKernelCommand::new),
    KERNEL("Be a Jupyter kernel; Jupyter runs this.", KernelCommand::new);

    final String summary;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Syntax, Command> factory;

    Commands(String summary, Function<Syntax, Command> factory) {
        this.summary = summary;
        this.factory = factory;
    }

    static Optional<Commands> named(String word) {
        return Stream.of(values())
                .filter(command -> command.word().equals(word))
                .findFirst();
    }

    /** Those that users type. */
    static Stream<Commands> listed() {
        return Stream.of(values()).filter(command -> command != KERNEL);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Makes the command, which declares its options and operands. */
    Command declare(Syntax syntax) {
        return factory.apply(syntax);
    }
}
