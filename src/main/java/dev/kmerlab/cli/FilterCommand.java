package dev.kmerlab.cli;

import dev.kmerlab.FilterOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.FilterResult;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Copy the reads that match a collection, or those that do not.")
final class FilterCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Parameters(index = "1..2", arity = "1..2", paramLabel = "FILE", description = "Reads, and perhaps their mates.")
    String[] files;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "Once for each FILE; .gz and .zst are compressed; - is standard output.")
    Path[] outputs;

    @Option(names = "--min-hits", paramLabel = "N", description = "K-mers of a read that must be found (default: 1).")
    long minHits = 1;

    @Option(names = "--min-fraction", paramLabel = "F", description = "Share of its k-mers that must be (default: 0).")
    double minFraction;

    @Option(names = "--invert", description = "Keep what does not match. A pair matches if either mate does.")
    boolean invert;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        FilterOptions options = FilterOptions.to(outputs)
                .minHits(minHits)
                .minFraction(minFraction)
                .invert(invert)
                .overwrite(resources.overwrite);
        try (KmerCollection collection = Kmerlab.load(folder)) {
            FilterResult result = collection.using(resources.resources()).filter(options, files);
            tell("%s: %s", files.length == 1 ? "reads" : "pairs", result);
        }
    }
}
