package dev.kmerlab.making;

import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.analysis.AutoCount;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns options into what the engine is to make: fills in the defaults, and refuses those that contradict each other. */
public final class Recipes {
    private static final int DEFAULT_FINGERPRINT_BITS = 8;

    private final BuildSettings settings;

    public Recipes(BuildSettings settings) {
        this.settings = settings;
    }

    public Build forBuild(Supplier<OptionalInt> kOfInput) {
        int k = settings.k.orElseGet(() -> kOfInput.get().orElse(Kmers.DEFAULT_K));
        MinimizerScheme scheme = usualScheme(k, Boolean.TRUE.equals(settings.stranded))
                .withCompressed(Boolean.TRUE.equals(settings.compress));
        int superKmerM = settings.keepSuperKmers
                ? settings.m.orElse(MinimizerScheme.classic(k).m())
                : 0;
        Build.Choice choice = settings.autoMinCount
                ? (rows, shape, monitor) ->
                        AutoCount.ofFiles(rows, shape, scheme).tell("the input", monitor)
                : null;
        return new Build(
                recipe(scheme, Mode.COUNT), settings.p, superKmerM, SequenceFile.BLOCK_BYTES, settings.reading, choice);
    }

    /** Saving takes k and the strands from what is saved; the mode too unless it is given, and an m that was chosen. */
    public Build forSave(MinimizerScheme scheme, Mode modeOfSource) {
        if (settings.k.orElse(scheme.k()) != scheme.k()) {
            throw new UsageException("saving cannot change k from " + scheme.k());
        }
        if (requireNonNullElse(settings.stranded, scheme.stranded()) != scheme.stranded()) {
            throw new UsageException("saving cannot change whether k-mers are stranded; build them again");
        }
        if (requireNonNullElse(settings.compress, scheme.compressed()) != scheme.compressed()) {
            throw new UsageException(
                    "saving cannot change whether homopolymers are compressed; build the k-mers again");
        }
        if (settings.keepSuperKmers) {
            throw new UsageException("super-k-mers can be kept only by a build from sequences");
        }
        if (settings.autoMinCount) {
            throw new UsageException(
                    "an automatic least count is chosen for a combined set only locally; give a number");
        }
        if (!settings.reading.equals(InputOptions.NONE)) {
            throw new UsageException("a reference, header counts and a least quality are only for a build from files");
        }
        MinimizerScheme usual = usualScheme(scheme.k(), scheme.stranded()).withCompressed(scheme.compressed());
        boolean hasUsualM = scheme.m()
                == Recipe.schemeFor(Recipe.indexOf(scheme), scheme.k()).m();
        return new Build(
                recipe(hasUsualM ? usual : usual.withM(scheme.m()), modeOfSource),
                settings.p,
                0,
                SequenceFile.BLOCK_BYTES);
    }

    /** The recipe of a new cohort, which follows any collection among its samples where nothing else is said. */
    Recipe forCohort(@Nullable MinimizerScheme given, Supplier<OptionalInt> kOfInput) {
        if (settings.keepSuperKmers || settings.p.isPresent()) {
            throw new UsageException("a cohort keeps no super-k-mers, and chooses its own partitions");
        } else if (Boolean.TRUE.equals(settings.compress)) {
            throw new UsageException("a cohort cannot have homopolymer-compressed k-mers");
        }
        int k = settings.k.orElseGet(
                () -> given != null ? given.k() : kOfInput.get().orElse(Kmers.DEFAULT_K));
        boolean asRead = requireNonNullElse(settings.stranded, given != null && given.stranded());
        return recipe(usualScheme(k, asRead), Mode.PRESENCE);
    }

    /** Returns the recipe of a cohort that is to be extended, unless the options ask for another. */
    Recipe requireSame(Recipe old) {
        BuildSettings completed = settings.withMinCount(settings.minCountOr(old.fixedMinCount()))
                .with(copy -> {
                    copy.m = OptionalInt.of(settings.m.orElse(old.scheme().m()));
                    copy.mode = requireNonNullElse(settings.mode, old.mode());
                    if (old.entropy().isPresent()) {
                        copy.entropy = settings.entropy.isPresent() ? settings.entropy : old.entropy();
                        copy.entropyWordSize = OptionalInt.of(settings.entropyWordSize.orElse(old.entropyWordSize()));
                    }
                });
        if (!new Recipes(completed).forCohort(old.scheme(), OptionalInt::empty).equals(old)) {
            throw new UsageException("a cohort keeps its settings (k = " + old.k() + ", mode " + old.mode()
                    + ", least count " + (old.autoMinCount() ? Recipe.AUTO : old.minCount()) + ", entropy "
                    + (old.entropy().isPresent() ? "above " + old.entropy().getAsDouble() : "any")
                    + "); build it again to change them");
        }
        return old;
    }

    /** The options that decide the content, as those of the command line. */
    public Stream<String> asArguments() {
        return Stream.of(
                        settings.k.stream().mapToObj(value -> "-k" + value),
                        settings.m.stream().mapToObj(value -> "-m" + value),
                        settings.p.stream().mapToObj(value -> "-p" + value),
                        settings.fingerprintBits.stream().mapToObj(bits -> "--fingerprint-bits=" + bits),
                        settings.entropy.stream().mapToObj(threshold -> "--entropy=" + threshold),
                        settings.entropyWordSize.stream().mapToObj(size -> "--entropy-word-size=" + size),
                        Stream.ofNullable(settings.index).map(value -> "--index=" + value),
                        Stream.of("--stranded").filter(_ -> Boolean.TRUE.equals(settings.stranded)),
                        Stream.of("--compress").filter(_ -> Boolean.TRUE.equals(settings.compress)),
                        Stream.ofNullable(settings.mode).map(value -> "--mode=" + value),
                        Stream.ofNullable(settings.reading.reference()).map(fasta -> "--reference=" + fasta),
                        Stream.of("--header-counts").filter(_ -> settings.reading.headerCounts()),
                        Stream.of("--min-quality=" + settings.reading.minQuality())
                                .filter(_ -> settings.reading.minQuality() > 0),
                        Stream.of(
                                "--min-count=" + (settings.autoMinCount ? Recipe.AUTO : settings.minCount.orElse(1)),
                                "--max-count=" + settings.maxCount,
                                "--evidence=" + settings.evidence))
                .flatMap(words -> words);
    }

    private MinimizerScheme usualScheme(int k, boolean stranded) {
        Index usual = settings.evidence == Evidence.EXACT ? Index.MINIMIZER : Index.KMER;
        return Recipe.schemeFor(requireNonNullElse(settings.index, usual), k).withStranded(stranded);
    }

    private Recipe recipe(MinimizerScheme scheme, Mode usualMode) {
        boolean isExact = settings.evidence == Evidence.EXACT;
        if (settings.fingerprintBits.isPresent() && isExact) {
            throw new UsageException("fingerprint bits are only for approximate evidence; ask for that too");
        }
        if (settings.entropyWordSize.isPresent() && settings.entropy.isEmpty()) {
            throw new UsageException("an entropy word size needs an entropy threshold too");
        }
        return new Recipe(
                settings.m.isPresent() ? scheme.withM(settings.m.getAsInt()) : scheme,
                requireNonNullElse(settings.mode, usualMode),
                isExact ? 0 : settings.fingerprintBits.orElse(DEFAULT_FINGERPRINT_BITS),
                settings.minCount.orElse(1),
                settings.maxCount,
                settings.entropy,
                settings.entropyWordSize.orElse(Entropy.DEFAULT_WORD_SIZE),
                settings.autoMinCount);
    }
}
