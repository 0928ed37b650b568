package dev.kmerlab.dna;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The entropy of k-mers: the least, over word sizes w, of H / Hmax. The overlapping words of a k-mer are grouped by
 * rotation; with f of the n words in a class of s rotations, H = ln n + (1/n) sum of f ln(s/f). Hmax is the entropy of
 * n items spread as evenly as they can be over 4^w bins. Not thread-safe.
 */
public final class Entropy {
    public static final int DEFAULT_WORD_SIZE = 6;
    public static final int MAX_WORD_SIZE = 8;

    /** f ln f. */
    static final double[] F_LN_F = IntStream.rangeClosed(0, Kmers.MAX_K)
            .mapToDouble(f -> f == 0 ? 0 : f * Math.log(f))
            .toArray();

    private static final Map<Integer, Rotations> ROTATIONS = new ConcurrentHashMap<>();

    private final int k;
    private final Rotations[] rotations;
    private final double[] maxima;
    private final byte[] seen;

    public Entropy(int k, int wordSize) {
        this.k = Kmers.requireValid(k);
        rotations = new Rotations[requireWordSize(wordSize)];
        maxima = new double[wordSize];
        for (int w = 1; w <= wordSize; w++) {
            rotations[w - 1] = ROTATIONS.computeIfAbsent(w, Rotations::new);
            maxima[w - 1] = maximum(k - w + 1, 1 << (2 * w));
        }
        seen = new byte[1 << (2 * wordSize)];
    }

    public static int requireWordSize(int wordSize) {
        if (wordSize < 1 || wordSize > MAX_WORD_SIZE) {
            throw new IllegalArgumentException(
                    "the entropy word size must be from 1 to " + MAX_WORD_SIZE + ", not " + wordSize);
        }
        return wordSize;
    }

    public double of(long kmer) {
        double least = Double.MAX_VALUE;
        for (int w = 1; w <= maxima.length; w++) {
            least = Math.min(least, of(kmer, w));
        }
        return least;
    }

    /** H / Hmax at one word size. It can pass 1, as a class counts for all its rotations. */
    public double of(long kmer, int w) {
        Rotations classes = rotations[w - 1];
        int n = k - w + 1;
        int mask = (1 << (2 * w)) - 1;
        double sum = F_LN_F[n];
        for (int i = 0; i < n; i++) {
            seen[classes.smallest[(int) (kmer >>> (2 * i)) & mask]]++;
        }
        for (int i = 0; i < n; i++) {
            int smallest = classes.smallest[(int) (kmer >>> (2 * i)) & mask];
            int f = seen[smallest];
            sum += f * classes.lnSize[smallest] - F_LN_F[f];
            seen[smallest] = 0;
        }
        return Math.max(0, sum / n / maxima[w - 1]);
    }

    /** The least value of n ln n - sum of f ln(f/s), that is n H, for a given score. */
    double scaled(double score, int w) {
        return score * (k - w + 1) * maxima[w - 1];
    }

    private static double maximum(int n, int bins) {
        int fuller = n % bins;
        return (F_LN_F[n] - fuller * F_LN_F[n / bins + 1] - (bins - fuller) * F_LN_F[n / bins]) / n;
    }

    /** For each word, its smallest rotation and the logarithm of how many distinct ones it has. */
    private static final class Rotations {
        final char[] smallest;
        final double[] lnSize;

        Rotations(int w) {
            smallest = new char[1 << (2 * w)];
            lnSize = new double[smallest.length];
            for (int word = 0; word < smallest.length; word++) {
                int least = word;
                int size = 0;
                int rotated = word;
                do {
                    rotated = rotated >>> 2 | (rotated & 3) << (2 * (w - 1));
                    least = Math.min(least, rotated);
                    size++;
                } while (rotated != word);
                smallest[word] = (char) least;
                lnSize[word] = Math.log(size);
            }
        }
    }
}
