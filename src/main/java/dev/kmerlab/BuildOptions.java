package dev.kmerlab;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.cohort.SampleOptions;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.making.BuildSettings;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** How to make a collection. Immutable: each method returns new options. Start from {@link Kmerlab#options()}. */
public final class BuildOptions {

    private final BuildSettings values;

    BuildOptions() {
        this(new BuildSettings());
    }

    private BuildOptions(BuildSettings values) {
        this.values = values;
    }

    /** From 1 to 63. By default 31, or that of the first input if it is a dump or KFF. */
    public BuildOptions k(int k) {
        return with(copy -> copy.k = OptionalInt.of(Kmers.requireValid(k)));
    }

    /** Keeps k-mers as they are read, so that one and its reverse complement are two. Queries then follow the strand. */
    public BuildOptions stranded(boolean asRead) {
        return with(copy -> copy.stranded = asRead);
    }

    /**
     * Makes each run of one base a single base before k-mers are formed, as long-read assemblers do. Queries are then
     * compressed alike, and positions are those of the original. It is not for cohorts.
     */
    public BuildOptions compress(boolean homopolymers) {
        return with(copy -> copy.compress = homopolymers);
    }

    /** By default the minimizer index, or the k-mer index for approximate evidence. */
    public BuildOptions index(Index index) {
        return with(copy -> copy.index = requireNonNull(index));
    }

    /** The length of minimizers: odd, at most 31, and from k - 32 to k. By default it follows from k and the index. */
    public BuildOptions m(int m) {
        return with(copy -> copy.m = OptionalInt.of(m));
    }

    /** There will be 2^p partition files. By default it follows from the size of the input. */
    public BuildOptions p(int p) {
        return with(copy -> copy.p = OptionalInt.of(p));
    }

    /** Drops the k-mers that occur fewer times. */
    public BuildOptions minCount(long minCount) {
        return new BuildOptions(values.withMinCount(OptionalLong.of(minCount)));
    }

    /**
     * Chooses the least count from the data, for each sample of a cohort on its own: 1 for an assembly, the {@link
     * GenomeModel#solid} count for reads of one genome, and otherwise 2, with a warning. The monitor is told each choice.
     */
    public BuildOptions autoMinCount() {
        return new BuildOptions(values.withMinCount(OptionalLong.empty()));
    }

    /** Drops the k-mers that occur more times. */
    public BuildOptions maxCount(long maxCount) {
        return with(copy -> copy.maxCount = maxCount);
    }

    /** Drops the k-mers whose entropy is this or less; 0.7 suits k = 31. By default none are dropped. */
    public BuildOptions entropy(double threshold) {
        return with(copy -> copy.entropy = OptionalDouble.of(EntropyThreshold.requireValid(threshold)));
    }

    /** The longest word that the entropy filter looks at; 6 by default. */
    public BuildOptions entropyWordSize(int wordSize) {
        return with(copy -> copy.entropyWordSize = OptionalInt.of(Entropy.requireWordSize(wordSize)));
    }

    public BuildOptions mode(Mode mode) {
        return with(copy -> copy.mode = requireNonNull(mode));
    }

    public BuildOptions evidence(Evidence evidence) {
        return with(copy -> copy.evidence = requireNonNull(evidence));
    }

    /** The b of approximate evidence, from 1 to 32; 8 by default. */
    public BuildOptions fingerprintBits(int bits) {
        return with(copy -> copy.fingerprintBits = OptionalInt.of(Recipe.requireFingerprintBits(bits)));
    }

    /** Also stores the distinct super-k-mers of the input, with their counts. */
    public BuildOptions keepSuperKmers(boolean keep) {
        return with(copy -> copy.keepSuperKmers = keep);
    }

    /** The FASTA file that CRAM inputs were aligned to. Nothing else is ever looked for or fetched. */
    public BuildOptions reference(Path fasta) {
        return with(copy -> copy.reading = values.reading.reference(fasta));
    }

    /** Takes FASTA inputs for dumps, as Jellyfish writes them: each header is the count of the k-mer under it. */
    public BuildOptions headerCounts(boolean taken) {
        return with(copy -> copy.reading = values.reading.headerCounts(taken));
    }

    /** A base of lower quality (Phred + 33) cuts its read, as an N does. FASTA has no qualities, and is kept whole. */
    public BuildOptions minQuality(int least) {
        return with(copy -> copy.reading = values.reading.minQuality(least));
    }

    /** For a cohort: the column of a sheet that has the samples' names. Rows of one name are one sample. */
    public BuildOptions nameColumn(String column) {
        return with(copy -> copy.samples =
                new SampleOptions(requireNonNull(column), values.samples.fileColumns(), values.samples.perRecord()));
    }

    /** For a cohort: the columns of a sheet that have the files. No other is then read. */
    public BuildOptions fileColumn(String... columns) {
        return with(copy -> copy.samples =
                new SampleOptions(values.samples.nameColumn(), List.of(columns), values.samples.perRecord()));
    }

    /** For a cohort: makes each record of the files a sample, named by the first word of its header. */
    public BuildOptions perRecord(boolean each) {
        return with(copy ->
                copy.samples = new SampleOptions(values.samples.nameColumn(), values.samples.fileColumns(), each));
    }

    /** The folder to write. Without one, the collection is deleted when it is closed or the process ends. */
    public BuildOptions to(Path folder) {
        if (folder.toString().equals("-")) {
            throw new UsageException("a collection is a folder, and cannot go to standard output");
        }
        return with(copy -> copy.to = requireNonNull(folder));
    }

    public BuildOptions to(String folder) {
        return to(InputNames.path(folder));
    }

    /** Allows replacing a collection. Nothing else is ever replaced. */
    public BuildOptions overwrite(boolean overwrite) {
        return with(copy -> copy.overwrite = overwrite);
    }

    public BuildOptions threads(int threads) {
        return changing(r -> r.threads(threads));
    }

    /** The memory budget, such as {@code 512m}. */
    public BuildOptions memory(String size) {
        return changing(r -> r.memory(size));
    }

    /** The folder for temporary files. By default they go beside the collection. */
    public BuildOptions tmp(Path folder) {
        return changing(r -> r.tmp(folder));
    }

    /** Sets threads, memory, the temporary folder and the monitor at once. */
    public BuildOptions resources(Resources resources) {
        return changing(_ -> resources);
    }

    BuildSettings settings() {
        return values;
    }

    /** Tries the change at once, so that a wrong value is refused where it is given. */
    private BuildOptions changing(UnaryOperator<Resources> change) {
        var _ = change.apply(Resources.defaults());
        return with(copy -> copy.resources = base -> change.apply(values.resourcesOver(base)));
    }

    private BuildOptions with(Consumer<BuildSettings> change) {
        return new BuildOptions(values.with(change));
    }
}
