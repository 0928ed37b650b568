package dev.kmerlab.dna;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Tells whether a k-mer's {@link Entropy} is above a threshold, mostly without computing it. Not thread-safe.
 *
 * <p>Word sizes 1 and 2 are computed exactly from bit counts. For the others there is a lower bound: grouping words by
 * rotation never lowers H, and longer words are no more alike than the 3-mers that they start with. So it is enough
 * that the sum of f ln f over the 3-mers is small, and that is so when enough of them are distinct.
 */
public final class EntropyThreshold {
    /** Scores this close to the threshold count as equal to it, since exact ties occur. */
    public static final double TOLERANCE = 1e-9;

    private static final long LOW_BITS = 0x5555555555555555L;
    private static final double[] F_LN_F = Entropy.F_LN_F;
    private static final double LN_2 = Math.log(2);

    /** For each 6-mer, a bit for each of its four 3-mers. */
    private static final long[] TRIPLETS = LongStream.range(0, 1 << 12)
            .map(x -> 1L << x | 1L << (x >>> 2) | 1L << (x >>> 4) | 1L << (x >>> 6))
            .toArray();

    private final int k;
    private final double threshold;
    private final int wordSize;
    private final Entropy entropy;
    private final long positions;
    private final double mostForBases;
    private final double mostForPairs;
    private final double mostForTriplets;
    private final int enoughTriplets;

    public EntropyThreshold(int k, double threshold, int wordSize) {
        this.k = k;
        this.threshold = requireValid(threshold) + TOLERANCE;
        this.wordSize = wordSize;
        entropy = new Entropy(k, wordSize);
        positions = LOW_BITS & Kmers.mask(k);
        mostForBases = most(1, wordSize);
        mostForPairs = most(2, wordSize);
        mostForTriplets = IntStream.rangeClosed(3, Entropy.MAX_WORD_SIZE)
                .mapToDouble(w -> most(w, wordSize))
                .min()
                .orElseThrow();
        // With d distinct among n, the sum is greatest when one occurs n - d + 1 times.
        int distinct = 1;
        while (distinct <= k - 2 && F_LN_F[k - 1 - distinct] >= mostForTriplets) {
            distinct++;
        }
        enoughTriplets = distinct;
    }

    public static double requireValid(double threshold) {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("an entropy threshold must be from 0 to 1, not " + threshold);
        }
        return threshold;
    }

    public boolean passes(long kmer) {
        return (passesShortWords(kmer) || passesExactly(kmer, 1, 2))
                && (distinctTriplets(kmer) >= enoughTriplets
                        || boundOfTripletSum(kmer) < mostForTriplets
                        || passesExactly(kmer, 3, wordSize));
    }

    /** Keeps the k-mers that pass. */
    public void retain(KmerList list) {
        list.retain(i -> passes(list.kmers[i]));
    }

    /** The sum of f ln(f/s) below which a word size surely passes. */
    private double most(int w, int wordSize) {
        return w > wordSize ? Double.MAX_VALUE : F_LN_F[k - w + 1] - entropy.scaled(threshold + TOLERANCE, w);
    }

    private boolean passesExactly(long kmer, int shortest, int longest) {
        for (int w = shortest; w <= Math.min(longest, wordSize); w++) {
            if (entropy.of(kmer, w) <= threshold) {
                return false;
            }
        }
        return true;
    }

    private boolean passesShortWords(long kmer) {
        long low = kmer & LOW_BITS;
        long high = kmer >>> 1 & LOW_BITS;
        long a = positions & ~(low | high);
        long c = low & ~high;
        long g = high & ~low;
        long t = high & low;
        double bases = fLnF(a) + fLnF(c) + fLnF(g) + fLnF(t);
        long changes = kmer ^ kmer >>> 2;
        int unequal = Long.bitCount((changes | changes >>> 1) & positions >>> 2);
        double same = fLnF(a & a >>> 2) + fLnF(c & c >>> 2) + (fLnF(g & g >>> 2) + fLnF(t & t >>> 2));
        double mixed = pairs(a, c) + pairs(a, g) + (pairs(a, t) + pairs(c, g)) + (pairs(c, t) + pairs(g, t));
        return bases < mostForBases && same + mixed - unequal * LN_2 < mostForPairs;
    }

    private static double pairs(long x, long y) {
        return fLnF((x & y >>> 2) | (y & x >>> 2));
    }

    private static double fLnF(long bits) {
        return F_LN_F[Long.bitCount(bits)];
    }

    private int distinctTriplets(long kmer) {
        long triplets = TRIPLETS[(int) (kmer >>> (2 * (k - 6)))];
        for (int shift = 0; shift < 2 * (k - 6); shift += 8) {
            triplets |= TRIPLETS[(int) (kmer >>> shift) & 0xfff];
        }
        return Long.bitCount(triplets);
    }

    /** Counts each 3-mer up to three, in a bit for each. The sum is greatest when one has all further occurrences. */
    private double boundOfTripletSum(long kmer) {
        long once = 0;
        long twice = 0;
        long thrice = 0;
        for (int i = 0; i < k - 2; i++) {
            long triplet = 1L << (kmer >>> (2 * i));
            thrice |= twice & triplet;
            twice |= once & triplet;
            once |= triplet;
        }
        int frequent = Long.bitCount(thrice);
        int further = k - 2 - Long.bitCount(once) - Long.bitCount(twice) - frequent;
        return Long.bitCount(twice ^ thrice) * F_LN_F[2] + (frequent - 1) * F_LN_F[3] + F_LN_F[3 + further];
    }
}
