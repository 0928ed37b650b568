package dev.kmerlab;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.Builds;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.io.SequenceFile;
import dev.kmerlab.publish.Target;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to make a collection. Immutable: each method returns new options. Start from {@link Kmerlab#options()}. */
public final class BuildOptions {

    private static final int DEFAULT_FINGERPRINT_BITS = 8;

    private OptionalInt k = OptionalInt.empty();
    private OptionalInt m = OptionalInt.empty();
    private OptionalInt p = OptionalInt.empty();
    private OptionalInt fingerprintBits = OptionalInt.empty();
    private OptionalInt entropyWordSize = OptionalInt.empty();
    private OptionalDouble entropy = OptionalDouble.empty();
    private long minCount = 1;
    private long maxCount = Long.MAX_VALUE;
    private @Nullable Mode mode;
    private Evidence evidence = Evidence.EXACT;
    private @Nullable Index index;
    private @Nullable Boolean stranded;
    private boolean keepSuperKmers;
    private boolean overwrite;
    private @Nullable Path to;
    private InputOptions reading = InputOptions.NONE;

    private UnaryOperator<Resources> resources = UnaryOperator.identity();

    BuildOptions() {}

    /** From 1 to 63. By default 31, or that of the first input if it is a dump or KFF. */
    public BuildOptions k(int k) {
        return with(copy -> copy.k = OptionalInt.of(Kmers.requireValid(k)));
    }

    /** Keeps k-mers as they are read, so that one and its reverse complement are two. Queries then follow the strand. */
    public BuildOptions stranded(boolean asRead) {
        return with(copy -> copy.stranded = asRead);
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
        return with(copy -> copy.minCount = minCount);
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
        return with(copy -> copy.reading = reading.reference(fasta));
    }

    /** Takes FASTA inputs for dumps, as Jellyfish writes them: each header is the count of the k-mer under it. */
    public BuildOptions headerCounts(boolean taken) {
        return with(copy -> copy.reading = reading.headerCounts(taken));
    }

    /** The folder to write. Without one, the collection is deleted when it is closed or the process ends. */
    public BuildOptions to(Path folder) {
        if (folder.toString().equals("-")) {
            throw new IllegalArgumentException("a collection is a folder, and cannot go to standard output");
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

    Resources resourcesOver(Resources base) {
        return resources.apply(base);
    }

    @Nullable
    Path destination() {
        return to;
    }

    KmerCollection build(List<Input> inputs) {
        Builds.Built built = Builds.run(inputs, k.isPresent(), this::forBuild, target(Resources.defaults()));
        return handle(built.collection(), built.read(), built.origin());
    }

    KmerCollection save(KmerSet set) {
        Expression expression = set.expression();
        KmerCollection source = set instanceof KmerCollection collection ? collection : null;
        Build plan = forSave(Saver.schemeOf(List.of(expression)), source == null ? Mode.COUNT : source.mode());
        StoredCollection saved = target(set.resources())
                .write(set.name(), (staging, job) -> Saver.save(expression, plan.recipe(), plan.p(), staging, job));
        return handle(saved, null, source == null ? null : source.origin());
    }

    boolean keepsSuperKmers() {
        return keepSuperKmers;
    }

    boolean overwrites() {
        return overwrite;
    }

    /** Those that decide the collection's content, as options of the command line. */
    Stream<String> asArguments() {
        return Stream.of(
                        k.stream().mapToObj(value -> "-k" + value),
                        m.stream().mapToObj(value -> "-m" + value),
                        p.stream().mapToObj(value -> "-p" + value),
                        fingerprintBits.stream().mapToObj(bits -> "--fingerprint-bits=" + bits),
                        entropy.stream().mapToObj(threshold -> "--entropy=" + threshold),
                        entropyWordSize.stream().mapToObj(size -> "--entropy-word-size=" + size),
                        Stream.ofNullable(index).map(value -> "--index=" + value),
                        Stream.of("--stranded").filter(_ -> Boolean.TRUE.equals(stranded)),
                        Stream.ofNullable(mode).map(value -> "--mode=" + value),
                        Stream.ofNullable(reading.reference()).map(fasta -> "--reference=" + fasta),
                        Stream.of("--header-counts").filter(_ -> reading.headerCounts()),
                        Stream.of("--min-count=" + minCount, "--max-count=" + maxCount, "--evidence=" + evidence))
                .flatMap(words -> words);
    }

    Build forBuild(Supplier<OptionalInt> kOfInput) {
        int length = k.orElseGet(() -> kOfInput.get().orElse(Kmers.DEFAULT_K));
        MinimizerScheme scheme = Recipe.schemeFor(chosenIndex(), length).withStranded(Boolean.TRUE.equals(stranded));
        int superKmerM =
                keepSuperKmers ? m.orElse(MinimizerScheme.classic(length).m()) : 0;
        return new Build(recipe(scheme, Mode.COUNT), p, superKmerM, SequenceFile.BLOCK_BYTES, reading);
    }

    /** Saving takes k and the strands from what is saved; the mode too unless it is given, and an m that was chosen. */
    Build forSave(MinimizerScheme scheme, Mode modeOfSource) {
        if (k.orElse(scheme.k()) != scheme.k()) {
            throw new IllegalArgumentException("saving cannot change k from " + scheme.k());
        }
        if (requireNonNullElse(stranded, scheme.stranded()) != scheme.stranded()) {
            throw new IllegalArgumentException("saving cannot change whether k-mers are stranded; build them again");
        }
        if (keepSuperKmers) {
            throw new IllegalArgumentException("super-k-mers can be kept only by a build from sequences");
        }
        if (!reading.equals(InputOptions.NONE)) {
            throw new IllegalArgumentException("a reference and header counts are only for a build from files");
        }
        MinimizerScheme usual = Recipe.schemeFor(chosenIndex(), scheme.k()).withStranded(scheme.stranded());
        boolean hasUsualM = scheme.m()
                == Recipe.schemeFor(Recipe.indexOf(scheme), scheme.k()).m();
        return new Build(
                recipe(hasUsualM ? usual : usual.withM(scheme.m()), modeOfSource), p, 0, SequenceFile.BLOCK_BYTES);
    }

    /** The recipe of a new cohort, which follows any collection among its samples where nothing else is said. */
    Recipe forCohort(@Nullable MinimizerScheme given, Supplier<OptionalInt> kOfInput) {
        if (keepSuperKmers || p.isPresent()) {
            throw new IllegalArgumentException("a cohort keeps no super-k-mers, and chooses its own partitions");
        }
        int length =
                k.orElseGet(() -> given != null ? given.k() : kOfInput.get().orElse(Kmers.DEFAULT_K));
        boolean asRead = requireNonNullElse(stranded, given != null && given.stranded());
        return recipe(Recipe.schemeFor(chosenIndex(), length).withStranded(asRead), Mode.PRESENCE);
    }

    /** Returns the recipe of a cohort that is to be extended, unless these options ask for another. */
    Recipe requireSame(Recipe old) {
        Recipe asked = with(copy -> {
                    copy.m = OptionalInt.of(m.orElse(old.scheme().m()));
                    copy.mode = requireNonNullElse(mode, old.mode());
                    copy.minCount = minCount == 1 ? old.minCount() : minCount;
                })
                .forCohort(old.scheme(), OptionalInt::empty);
        if (!asked.equals(old)) {
            throw new IllegalArgumentException("a cohort keeps its settings (k = " + old.k() + ", mode " + old.mode()
                    + ", least count " + old.minCount() + "); build it again to change them");
        }
        return old;
    }

    InputOptions reading() {
        return reading;
    }

    private Index chosenIndex() {
        return requireNonNullElse(index, evidence == Evidence.EXACT ? Index.MINIMIZER : Index.KMER);
    }

    Target target(Resources base) {
        return new Target(to, overwrite, resourcesOver(base));
    }

    /** A temporary collection is named after what it was made from. */
    private KmerCollection handle(StoredCollection stored, @Nullable InputSummary read, @Nullable Path origin) {
        KmerCollection collection = new KmerCollection(stored, null, read);
        return to != null ? collection : collection.namedAfter(origin);
    }

    private Recipe recipe(MinimizerScheme scheme, Mode usualMode) {
        if (fingerprintBits.isPresent() && evidence == Evidence.EXACT) {
            throw new IllegalArgumentException("fingerprint bits are only for approximate evidence; ask for that too");
        }
        if (entropyWordSize.isPresent() && entropy.isEmpty()) {
            throw new IllegalArgumentException("an entropy word size needs an entropy threshold too");
        }
        return new Recipe(
                m.isPresent() ? scheme.withM(m.getAsInt()) : scheme,
                requireNonNullElse(mode, usualMode),
                evidence == Evidence.EXACT ? 0 : fingerprintBits.orElse(DEFAULT_FINGERPRINT_BITS),
                minCount,
                maxCount,
                entropy,
                entropyWordSize.orElse(Entropy.DEFAULT_WORD_SIZE));
    }

    /** Tries the change at once, so that a wrong value is refused where it is given. */
    private BuildOptions changing(UnaryOperator<Resources> change) {
        var _ = change.apply(Resources.defaults());
        return with(copy -> copy.resources = base -> change.apply(resources.apply(base)));
    }

    private BuildOptions with(Consumer<BuildOptions> change) {
        BuildOptions copy = new BuildOptions();
        copy.k = k;
        copy.m = m;
        copy.p = p;
        copy.fingerprintBits = fingerprintBits;
        copy.entropyWordSize = entropyWordSize;
        copy.entropy = entropy;
        copy.minCount = minCount;
        copy.maxCount = maxCount;
        copy.mode = mode;
        copy.evidence = evidence;
        copy.index = index;
        copy.stranded = stranded;
        copy.keepSuperKmers = keepSuperKmers;
        copy.overwrite = overwrite;
        copy.to = to;
        copy.reading = reading;

        copy.resources = resources;
        change.accept(copy);
        return copy;
    }
}
