package dev.kmerlab.dna;

import java.io.Serializable;

/**
 * Defines minimizers: of a k-mer's canonical m-mers, the one with the smallest unsigned splitmix64 hash.
 *
 * <p>The code compares <em>ranks</em>, which are hashes with the top bit flipped, because processors have a signed
 * minimum. The hash is a bijection, so a rank stands for its m-mer.
 */
public record MinimizerScheme(int k, int m, long seed) implements Serializable {
    public static final long SEED = 0x9e3779b97f4a7c15L;

    public MinimizerScheme {
        Kmers.requireValid(k);
        if (m < 1 || m >= k || m % 2 == 0) {
            throw new IllegalArgumentException("m must be odd and below k (" + k + "), not " + m);
        }
    }

    public MinimizerScheme(int k, int m) {
        this(k, m, SEED);
    }

    /** With the default m: about half of k, and 13 at most. */
    public MinimizerScheme(int k) {
        this(k, Math.min(13, (k / 2 + 1) | 1));
    }

    /** The number of m-mers in a k-mer. */
    public int window() {
        return k - m + 1;
    }

    /** The largest p for which there are enough minimizers to fill 2^p partitions evenly. */
    public int maxPartitionBits() {
        return Math.clamp(2L * m - 16, 0, 14);
    }

    /** Returns p, or refuses it with the reason. */
    public int requirePartitionBits(int p) {
        if (p < 0 || p > maxPartitionBits()) {
            throw new IllegalArgumentException("p must be from 0 to " + maxPartitionBits() + " when m is " + m
                    + ", not " + p + ": there must be many more minimizers than partitions");
        }
        return p;
    }

    /** The rank of a canonical m-mer. */
    public static long rank(long mmer, long seed) {
        long x = mmer ^ seed;
        x = (x ^ x >>> 30) * 0xbf58476d1ce4e5b9L;
        x = (x ^ x >>> 27) * 0x94d049bb133111ebL;
        return x ^ x >>> 31 ^ Long.MIN_VALUE;
    }

    /** The rank of a k-mer's minimizer. */
    public long minimumRank(long kmer) {
        long reverse = Kmers.reverseComplement(kmer, k);
        long best = Long.MAX_VALUE;
        for (int offset = 0; offset <= k - m; offset++) {
            best = Math.min(best, rank(mmer(kmer, reverse, offset), seed));
        }
        return best;
    }

    /** A k-mer's minimizer. */
    public long minimizer(long kmer) {
        long reverse = Kmers.reverseComplement(kmer, k);
        long best = minimumRank(kmer);
        int offset = 0;
        while (rank(mmer(kmer, reverse, offset), seed) != best) {
            offset++;
        }
        return mmer(kmer, reverse, offset);
    }

    public int route(long kmer) {
        return Routes.ofRank(minimumRank(kmer));
    }

    private long mmer(long kmer, long reverse, int offset) {
        long mask = Kmers.mask(m);
        return Kmers.smaller(kmer >>> (2 * (k - m - offset)) & mask, reverse >>> (2 * offset) & mask);
    }
}
