package dev.kmerlab.cli;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.InputSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Count the k-mers of FASTA, FASTQ or KFF files into a collection.")
final class BuildCommand extends Subcommand {
    @Mixin
    CollectionOptions collection;

    @Option(names = "-k", paramLabel = "K", order = 1, description = "Odd, from 11 to 31 (default: 31).")
    @Nullable
    Integer k;

    @Option(names = "--keep-superkmers", order = 20, description = "Also store the distinct super-k-mers.")
    boolean keepSuperKmers;

    @Mixin
    ResourceOptions resources;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Plain, gzip, zstd, bzip2 or xz; - for standard input; @LIST for a file of names.")
    String[] inputs;

    @Override
    public void run() {
        long start = System.nanoTime();
        BuildOptions options = collection.options(resources).keepSuperKmers(keepSuperKmers);
        try (KmerCollection built = Kmerlab.build(k == null ? options : options.k(k), inputs)) {
            InputSummary read = built.input().orElseThrow();
            tell(
                    "read %,d sequences, %,d letters (%,d not A, C, G, T or U), %,d k-mers",
                    read.sequences(), read.letters(), read.otherLetters(), read.kmers());
            collection.summarize(built, start);
        }
    }
}
