package dev.kmerlab.dna;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The {@link Entropy} of consecutive k-mers, each from the last by one word that comes and one that goes. Sums are in
 * fixed point, so a k-mer's score does not depend on those before it, and is within 1e-12 of the exact one. Not thread-safe.
 */
public final class SlidingEntropy {
    private static final double UNIT = 0x1p50;

    /** What f ln f gains from f to f + 1. */
    private static final long[] GAIN = IntStream.range(0, Kmers.MAX_K)
            .mapToLong(f -> Math.round(UNIT * Entropy.F_LN_F[f + 1]) - Math.round(UNIT * Entropy.F_LN_F[f]))
            .toArray();

    private final int k;
    private final Entropy entropy;
    private final long[][] lnSizes;
    private final byte[] seen = new byte[1 << (2 * Entropy.DEFAULT_WORD_SIZE)];
    private final long[] windows = new long[2 * Kmers.MAX_K];
    private final char[] classes = new char[windows.length];
    private final double[] scores = new double[Kmers.MAX_K];

    public SlidingEntropy(int k) {
        this.k = k;
        entropy = new Entropy(k, Entropy.DEFAULT_WORD_SIZE);
        lnSizes = IntStream.rangeClosed(1, entropy.wordSize())
                .mapToObj(w -> Arrays.stream(entropy.rotations(w).lnSize)
                        .mapToLong(ln -> Math.round(UNIT * ln))
                        .toArray())
                .toArray(long[][]::new);
    }

    /** Those of up to 63 k-mers from a position of a packed sequence, in an array that the next call reuses. */
    public double[] of(long[] words, int position, int kmers) {
        for (int i = 0; i < kmers + k - 1; i++) {
            windows[i] = Bases.window(words, position + i);
        }
        Arrays.fill(scores, 0, kmers, k == 1 ? 0 : Double.MAX_VALUE);
        for (int w = 1; w <= lnSizes.length; w++) {
            slide(w, kmers);
        }
        return scores;
    }

    private void slide(int w, int kmers) {
        char[] smallest = entropy.rotations(w).smallest;
        long[] lnSize = lnSizes[w - 1];
        int n = k - w + 1;
        double scale = 1 / (UNIT * entropy.scaled(1, w));
        long sum = Math.round(UNIT * Entropy.F_LN_F[n]);
        for (int i = 0; i < kmers + n - 1; i++) {
            char coming = smallest[(int) (windows[i] >>> (-2 * w))];
            classes[i] = coming;
            sum += lnSize[coming] - GAIN[seen[coming]++];
            if (i >= n - 1) {
                double score = (double) sum * scale;
                scores[i - n + 1] = score < scores[i - n + 1] ? score : scores[i - n + 1];
                int going = classes[i - n + 1];
                sum -= lnSize[going] - GAIN[--seen[going]];
            }
        }
        for (int i = kmers; i < kmers + n - 1; i++) {
            seen[classes[i]] = 0;
        }
    }
}
