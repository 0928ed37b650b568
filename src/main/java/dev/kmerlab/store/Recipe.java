package dev.kmerlab.store;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Mode;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The choices that decide what a collection holds and how it is laid out.
 *
 * @param fingerprintBits 0 for exact evidence
 * @param entropy the threshold that its k-mers are above, if any
 */
public record Recipe(
        MinimizerScheme scheme,
        Mode mode,
        int fingerprintBits,
        long minCount,
        long maxCount,
        OptionalDouble entropy,
        int entropyWordSize)
        implements Serializable {

    public Recipe {
        if (fingerprintBits != 0) {
            requireFingerprintBits(fingerprintBits);
        }
        if (minCount < 1) {
            throw new IllegalArgumentException("the least count must be 1 or more, not " + minCount);
        }
        if (maxCount < minCount) {
            throw new IllegalArgumentException(
                    "the greatest count (" + maxCount + ") is below the least (" + minCount + ")");
        }
        entropy.ifPresent(EntropyThreshold::requireValid);
        Entropy.requireWordSize(entropyWordSize);
    }

    /** Exact counts of every k-mer. */
    public Recipe(MinimizerScheme scheme) {
        this(scheme, Mode.COUNT, 0, 1, Long.MAX_VALUE, OptionalDouble.empty(), Entropy.DEFAULT_WORD_SIZE);
    }

    public static int requireFingerprintBits(int bits) {
        if (bits < 1 || bits > PackedInts.MAX_WIDTH) {
            throw new IllegalArgumentException(
                    "fingerprints must have from 1 to " + PackedInts.MAX_WIDTH + " bits, not " + bits);
        }
        return bits;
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

    public boolean keepsCount(long count) {
        return count >= minCount && count <= maxCount;
    }

    public boolean dropsKmers() {
        return minCount > 1 || maxCount < Long.MAX_VALUE || entropy.isPresent();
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
                entropyWordSize);
    }

    /** An {@link OptionalDouble} cannot be sent to an executor. */
    private record Portable(
            MinimizerScheme scheme,
            Mode mode,
            int fingerprintBits,
            long minCount,
            long maxCount,
            List<Double> entropy,
            int entropyWordSize)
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
                    entropyWordSize);
        }
    }
}
