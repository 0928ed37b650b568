package dev.kmerlab.dna;

import dev.kmerlab.bits.Hashes;
import java.util.Locale;

/**
 * Which m-mer of a k-mer is its minimizer, and the <em>key</em> that a minimizer has: a bijective mix of its bases,
 * whose top bits are evenly spread. An m-mer is right-aligned here.
 */
public enum MinimizerOrder {
    /** By a 64-bit hash. It defines the public minimizers and super-k-mers, and the routes of format 1. */
    SPLITMIX64 {
        private static final long SPREAD = 0xff51afd7ed558ccdL;
        private static final long UNSPREAD = Hashes.inverse(SPREAD);

        @Override
        long rank(long mmer, long seed) {
            return Hashes.splitmix(mmer, seed);
        }

        // A window's minimum is biased towards small values, hence the second mix.
        @Override
        long key(long mmer, int m, long seed) {
            long signed = rank(mmer, seed) ^ Long.MIN_VALUE;
            return (signed ^ signed >>> 32) * SPREAD;
        }

        @Override
        long minimizer(long key, int m, long seed) {
            long mixed = key * UNSPREAD;
            return Hashes.unsplitmix(mixed ^ mixed >>> 32 ^ Long.MIN_VALUE, seed);
        }

        @Override
        int tagBits(int m, int known) {
            return 2 * m;
        }

        @Override
        long tag(long key, int known, int m, long seed) {
            return minimizer(key, m, seed);
        }

        @Override
        long keyOfTag(long tag, long prefix, int m, long seed) {
            return key(tag, m, seed);
        }
    },

    /** By 23 bits of a 32-bit hash, so that a vector holds twice as many. A key has only 2m bits, left-aligned. */
    FOLD32 {
        private static final long SPREAD = 0xd6e8feb86659fd93L;
        private static final long UNSPREAD = Hashes.inverse(SPREAD);

        @Override
        long rank(long mmer, long seed) {
            return (long) (Hashes.mix32((int) (mmer ^ mmer >>> 32), (int) seed) >>> -RANK_BITS) << -RANK_BITS;
        }

        @Override
        long key(long mmer, int m, long seed) {
            return (mmer << (64 - 2 * m)) * SPREAD;
        }

        @Override
        long minimizer(long key, int m, long seed) {
            return (key * UNSPREAD) >>> (64 - 2 * m);
        }

        @Override
        int tagBits(int m, int known) {
            return Math.max(0, 2 * m - known);
        }

        @Override
        long tag(long key, int known, int m, long seed) {
            return (key & -1L >>> known) >>> (64 - 2 * m);
        }

        @Override
        long keyOfTag(long tag, long prefix, int m, long seed) {
            return prefix | tag << (64 - 2 * m);
        }
    };

    /** The top bits of a rank that the vectorised search compares. */
    static final int RANK_BITS = 23;

    /** The m-mer of least unsigned rank is the minimizer; of several, the alphabetically first. */
    abstract long rank(long mmer, long seed);

    abstract long key(long mmer, int m, long seed);

    abstract long minimizer(long key, int m, long seed);

    abstract int tagBits(int m, int known);

    abstract long tag(long key, int known, int m, long seed);

    abstract long keyOfTag(long tag, long prefix, int m, long seed);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
