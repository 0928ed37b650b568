package dev.kmerlab.dna;

import java.util.Arrays;

/**
 * Finds the runs of consecutive k-mers with one minimizer in a batch of sequences. Runs are maximal, however long; a
 * caller that stores them splits them to fit. Reusable, and not thread-safe.
 */
public final class SuperKmerScanner {
    private final int k;
    private final int window;
    private final WindowMinima minima;
    private final long[] changed;
    private int[] starts = new int[0];
    private int[] ends = new int[0];
    private long[] ranks = new long[0];
    private int started;
    private int ended;

    public SuperKmerScanner(MinimizerScheme scheme) {
        k = scheme.k();
        window = scheme.window();
        minima = new WindowMinima(scheme);
        changed = new long[WindowMinima.COLUMNS * window / Long.SIZE + 2];
    }

    /** Scans a batch, whose last sequence must have been cut, and returns the number of runs. */
    public int scan(PackedSequences batch) {
        started = 0;
        ended = 0;
        // One position more than the last k-mer's, where the last run ends.
        int positions = batch.length() - k + 2;
        int tile = WindowMinima.COLUMNS * window;
        for (int from = 0; from < positions; from += tile) {
            int size = Math.min(tile, positions - from);
            reserve(size);
            minima.compute(batch.words(), from, Math.ceilDiv(size, window), changed);
            int first = started;
            collectBoundaries(batch.kmerStarts(), from, Math.ceilDiv(size, Long.SIZE));
            collectRanks(first, from);
        }
        return started;
    }

    /** The position of a run's first k-mer. */
    public int start(int run) {
        return starts[run];
    }

    /** The number of k-mers in a run. */
    public int kmers(int run) {
        return ends[run] - starts[run];
    }

    /** The rank of a run's minimizer. */
    public long rank(int run) {
        return ranks[run];
    }

    public int route(int run) {
        return Routes.ofRank(ranks[run]);
    }

    private void collectBoundaries(long[] kmerStarts, int from, int words) {
        int first = from >>> 6;
        long carry = first == 0 ? 0 : kmerStarts[first - 1] >>> 63;
        for (int i = 0; i < words; i++) {
            long here = kmerStarts[first + i];
            long before = here << 1 | carry;
            carry = here >>> 63;
            started = positionsOf(here & (changed[i] | ~before), from + 64 * i, starts, started);
            ended = positionsOf(before & (changed[i] | ~here), from + 64 * i, ends, ended);
        }
    }

    private void collectRanks(int first, int from) {
        for (int run = first; run < started; run++) {
            ranks[run] = minima.rankAt(starts[run] - from);
        }
    }

    /** Appends the positions of the set bits. It writes ten at a time, needed or not, to spare a branch for each. */
    private static int positionsOf(long bits, int base, int[] positions, int size) {
        int end = size + Long.bitCount(bits);
        long rest = bits;
        int at = size;
        do {
            for (int i = 0; i < 10; i++) {
                positions[at + i] = base + Long.numberOfTrailingZeros(rest);
                rest &= rest - 1;
            }
            at += 10;
        } while (at < end);
        return end;
    }

    private void reserve(int more) {
        int needed = started + more + 2 * Long.SIZE;
        if (needed > starts.length) {
            starts = Arrays.copyOf(starts, 2 * needed);
            ends = Arrays.copyOf(ends, 2 * needed);
            ranks = Arrays.copyOf(ranks, 2 * needed);
        }
    }
}
