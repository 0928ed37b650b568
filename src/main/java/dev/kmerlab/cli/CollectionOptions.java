package dev.kmerlab.cli;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Mode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of commands that write a collection. */
final class CollectionOptions {
    @Option(names = {"-o", "--output"}, required = true, paramLabel = "DIR", order = 0, description = "The collection to write.")
    Path output;

    @Option(names = "--min-count", paramLabel = "N", order = 10, description = "Drop k-mers with a lower count (default: 1).")
    long minCount = 1;

    @Option(names = "--max-count", paramLabel = "N", order = 11, description = "Drop k-mers with a higher count.")
    long maxCount = Long.MAX_VALUE;

    @Option(names = "--entropy", paramLabel = "T", order = 12, description = "Drop k-mers of entropy T or less; try 0.7.")
    @Nullable
    Double entropy;

    @Option(names = "--entropy-word-size", paramLabel = "W", order = 13, description = "Longest word of the entropy (default: 6).")
    @Nullable
    Integer entropyWordSize;

    @Option(names = "--mode", paramLabel = "MODE", order = 14, description = "count (default) or presence.")
    String mode = "count";

    @Option(names = "--evidence", paramLabel = "KIND", order = 15, description = "exact (default) or approximate.")
    String evidence = "exact";

    @Option(names = "--fingerprint-bits", paramLabel = "B", order = 16, description = "For approximate evidence (default: 8).")
    @Nullable
    Integer fingerprintBits;

    @Option(names = "-m", paramLabel = "M", order = 30, description = "Minimizer length (default: 13, or less for a small k).")
    @Nullable
    Integer m;

    @Option(names = "-p", paramLabel = "P", order = 31, description = "Write 2^P partition files (default: by size).")
    @Nullable
    Integer p;

    BuildOptions options(ResourceOptions resources) {
        BuildOptions options = Kmerlab.options()
                .to(output)
                .minCount(minCount)
                .maxCount(maxCount)
                .mode(Mode.of(mode))
                .evidence(Evidence.of(evidence))
                .overwrite(resources.overwrite)
                .resources(resources.resources());
        options = entropy == null ? options : options.entropy(entropy);
        options = entropyWordSize == null ? options : options.entropyWordSize(entropyWordSize);
        options = fingerprintBits == null ? options : options.fingerprintBits(fingerprintBits);
        options = m == null ? options : options.m(m);
        return p == null ? options : options.p(p);
    }

    void summarize(KmerCollection written, long startNanos) {
        Subcommand.tell(
                "%s: %,d distinct %d-mers, %,d total, %,d bytes (%.1f bits per k-mer), in %.1f s",
                output,
                written.size(),
                written.k(),
                written.total(),
                written.bytes(),
                written.bitsPerKmer(),
                (System.nanoTime() - startNanos) / 1e9);
    }
}
