package dev.kmerlab.store;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.MinimizerOrder;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.kmer.KmerLayout;
import dev.kmerlab.store.minimizer.MinimizerLayout;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The choices that decide what a collection holds and how it is laid out.
 *
 * @param fingerprintBits 0 for exact evidence
 * @param entropy the threshold that its k-mers are above, if any
 * @param autoMinCount for a cohort: whether each new sample gets a least count of its own
 */
public record Recipe(
        MinimizerScheme scheme,
        Mode mode,
        int fingerprintBits,
        long minCount,
        long maxCount,
        OptionalDouble entropy,
        int entropyWordSize,
        boolean autoMinCount)
        implements Serializable {
    /** What users write for an automatic least count. */
    public static final String AUTO = "auto";

    public Recipe {
        if (fingerprintBits != 0) {
            requireFingerprintBits(fingerprintBits);
        }
        requireMinCount(minCount);
        if (maxCount < minCount) {
            throw new UsageException("the greatest count (" + maxCount + ") is below the least (" + minCount + ")");
        }
        var _ = layout(scheme, mode, fingerprintBits);
        entropy.ifPresent(EntropyThreshold::requireValid);
        Entropy.requireWordSize(entropyWordSize);
    }

    public Recipe(
            MinimizerScheme scheme,
            Mode mode,
            int fingerprintBits,
            long minCount,
            long maxCount,
            OptionalDouble entropy,
            int entropyWordSize) {
        this(scheme, mode, fingerprintBits, minCount, maxCount, entropy, entropyWordSize, false);
    }

    /** Exact counts of every k-mer. */
    public Recipe(MinimizerScheme scheme) {
        this(scheme, Mode.COUNT, 0, 1, Long.MAX_VALUE, OptionalDouble.empty(), Entropy.DEFAULT_WORD_SIZE);
    }

    public static long requireMinCount(long minCount) {
        if (minCount < 1) {
            throw new UsageException("the least count must be 1 or more, not " + minCount);
        }
        return minCount;
    }

    /** With a least count that is not automatic. */
    public Recipe withMinCount(long least) {
        return new Recipe(scheme, mode, fingerprintBits, least, maxCount, entropy, entropyWordSize);
    }

    /** The least count of a cohort's new samples, or empty if it is automatic. */
    public OptionalLong fixedMinCount() {
        return autoMinCount ? OptionalLong.empty() : OptionalLong.of(minCount);
    }

    public static int requireFingerprintBits(int bits) {
        if (bits < 1 || bits > PackedInts.MAX_WIDTH) {
            throw new UsageException("fingerprints must have from 1 to " + PackedInts.MAX_WIDTH + " bits, not " + bits);
        }
        return bits;
    }

    /** The scheme, with its default m, that gives a kind of index. */
    public static MinimizerScheme schemeFor(Index index, int k) {
        return index == Index.KMER ? MinimizerScheme.classic(k) : MinimizerScheme.quick(k);
    }

    public static Index indexOf(MinimizerScheme scheme) {
        return scheme.order() == MinimizerOrder.SPLITMIX64 ? Index.KMER : Index.MINIMIZER;
    }

    public Layout layout() {
        return layout(scheme, mode, fingerprintBits);
    }

    /** The number of its file format. */
    public int format() {
        return layout().format();
    }

    /** Kept super-k-mers are cut by the public minimizers, whatever the index. */
    public MinimizerScheme superKmerScheme(int m) {
        return new MinimizerScheme(k(), m, MinimizerOrder.SPLITMIX64, scheme.seed(), scheme.stranded());
    }

    public int k() {
        return scheme.k();
    }

    public boolean isExact() {
        return fingerprintBits == 0;
    }

    public Evidence evidence() {
        return isExact() ? Evidence.EXACT : Evidence.APPROXIMATE;
    }

    /** One thread's test of the entropy filter, if there is one. */
    public @Nullable EntropyThreshold entropyTest() {
        return entropy.isPresent() ? new EntropyThreshold(k(), entropy.getAsDouble(), entropyWordSize) : null;
    }

    public boolean dropsKmers() {
        return minCount > 1 || maxCount < Long.MAX_VALUE || entropy.isPresent();
    }

    private static Layout layout(MinimizerScheme scheme, Mode mode, int fingerprintBits) {
        if (indexOf(scheme) == Index.KMER) {
            return new KmerLayout(scheme, mode, fingerprintBits);
        } else if (fingerprintBits != 0) {
            throw new UsageException("approximate evidence needs the k-mer index, not the minimizer index");
        }
        return new MinimizerLayout(scheme, mode);
    }

    @Serial
    private Object writeReplace() {
        return new Portable(
                scheme,
                mode,
                fingerprintBits,
                minCount,
                maxCount,
                entropy.stream().boxed().toList(),
                entropyWordSize,
                autoMinCount);
    }

    /** An {@link OptionalDouble} cannot be sent to an executor. */
    private record Portable(
            MinimizerScheme scheme,
            Mode mode,
            int fingerprintBits,
            long minCount,
            long maxCount,
            List<Double> entropy,
            int entropyWordSize,
            boolean autoMinCount)
            implements Serializable {
        @Serial
        private Object readResolve() {
            return new Recipe(
                    scheme,
                    mode,
                    fingerprintBits,
                    minCount,
                    maxCount,
                    entropy.stream().mapToDouble(Double::doubleValue).findFirst(),
                    entropyWordSize,
                    autoMinCount);
        }
    }
}
