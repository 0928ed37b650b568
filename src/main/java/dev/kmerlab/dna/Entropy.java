package dev.kmerlab.dna;

import dev.kmerlab.value.UsageException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The entropy of k-mers: the least, over word sizes w, of H / Hmax. The overlapping words of a k-mer are grouped by
 * rotation; with f of the n words in a class of s rotations, H = ln n + (1/n) sum of f ln(s/f). Hmax is the entropy of
 * n items spread as evenly as they can be over 4^w bins. Only word sizes below k count, and a single base scores 0. A
 * k-mer is given as the words of a {@link PackedKmer}. Not thread-safe.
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
        rotations = new Rotations[Math.min(requireWordSize(wordSize), k - 1)];
        maxima = new double[rotations.length];
        for (int w = 1; w <= rotations.length; w++) {
            rotations[w - 1] = ROTATIONS.computeIfAbsent(w, Rotations::new);
            maxima[w - 1] = maximum(k - w + 1, 1 << (2 * w));
        }
        seen = new byte[1 << (2 * wordSize)];
    }

    public static int requireWordSize(int wordSize) {
        if (wordSize < 1 || wordSize > MAX_WORD_SIZE) {
            throw new UsageException("the entropy word size must be from 1 to " + MAX_WORD_SIZE + ", not " + wordSize);
        }
        return wordSize;
    }

    /** The longest word size that counts. */
    public int wordSize() {
        return maxima.length;
    }

    public double of(PackedKmer kmer) {
        double least = k == 1 ? 0 : Double.MAX_VALUE;
        for (int w = 1; w <= maxima.length; w++) {
            least = Math.min(least, of(kmer.head(), kmer.tail(), w));
        }
        return least;
    }

    /** H / Hmax at one word size. It can pass 1, as a class counts for all its rotations. */
    public double of(long head, long tail, int w) {
        Rotations classes = rotations[w - 1];
        int n = k - w + 1;
        double sum = F_LN_F[n];
        for (int i = 0; i < n; i++) {
            seen[classes.smallest[(int) (PackedKmer.window(head, tail, i) >>> (-2 * w))]]++;
        }
        for (int i = n - 1; i >= 0; i--) {
            int smallest = classes.smallest[(int) (PackedKmer.window(head, tail, i) >>> (-2 * w))];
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

    Rotations rotations(int w) {
        return rotations[w - 1];
    }

    private static double maximum(int n, int bins) {
        int fuller = n % bins;
        return (F_LN_F[n] - fuller * F_LN_F[n / bins + 1] - (bins - fuller) * F_LN_F[n / bins]) / n;
    }

    /** For each word, its smallest rotation and the logarithm of how many distinct ones it has. */
    static final class Rotations {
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
