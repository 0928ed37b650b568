package dev.kmerlab.dna;

import java.util.Arrays;

/**
 * The minimizer ranks of a tile of consecutive positions, by the sliding minimum of van Herk, Gil and Werman.
 *
 * <p>Positions are laid out in columns as tall as the window, w. The m-mers of a column all lie in one k-mer, so each
 * row is the same shift of one array of words. The window at row r is the rest of its column plus the first r rows of
 * the next: a suffix minimum and a prefix minimum. Every loop runs along a row and does one thing, so that the JIT
 * compiler vectorises it.
 */
final class WindowMinima {
    /** A multiple of 64, so that tiles start on word boundaries of a bit set. Enough to amortise loop set-up. */
    static final int COLUMNS = 512;

    private final MinimizerScheme scheme;
    private final int rows;
    private final long reciprocal;
    private final long[] forward = new long[COLUMNS + 1];
    private final long[] reverse = new long[COLUMNS + 1];
    private final long[] suffix = new long[COLUMNS + 1];
    private final long[] changes = new long[COLUMNS + 1];
    private final long[][] ranks;
    private final long[][] prefixes;
    private long lastRank;

    WindowMinima(MinimizerScheme scheme) {
        this.scheme = scheme;
        rows = scheme.window();
        reciprocal = (1L << 32) / rows + 1;
        ranks = new long[rows][COLUMNS + 1];
        prefixes = new long[rows][COLUMNS + 1];
    }

    /**
     * Computes the tile of {@code columns * w} positions from {@code start}, and sets a bit of {@code changed} for each
     * position whose minimizer differs from that of the position before it.
     */
    void compute(long[] words, int start, int columns, long[] changed) {
        loadColumns(words, start, columns + 1);
        long mask = Kmers.mask(scheme.m());
        for (int row = 0; row < rows; row++) {
            canonicalMmers(forward, 2 * (rows - 1 - row), reverse, 2 * row, mask, ranks[row], columns + 1);
            rankInPlace(ranks[row], scheme.seed(), columns + 1);
            minimum(ranks[row], row == 0 ? ranks[0] : prefixes[row - 1], prefixes[row], columns + 1);
        }
        Arrays.fill(suffix, Long.MAX_VALUE);
        Arrays.fill(changes, 0);
        for (int row = rows - 1; row >= 0; row--) {
            if (row > 0) {
                closeWindows(suffix, prefixes[row - 1], ranks[row], columns);
            } else {
                minimum(suffix, ranks[0], ranks[0], columns);
            }
            if (row < rows - 1) {
                shiftInChanges(ranks[row], ranks[row + 1], changes, columns);
            }
        }
        gatherChanges(columns, changed);
    }

    /** The minimizer rank at an offset in the tile. */
    long rankAt(int offset) {
        int column = (int) ((offset * reciprocal) >>> 32);
        return ranks[offset - column * rows][column];
    }

    private void loadColumns(long[] words, int start, int columns) {
        int k = scheme.k();
        for (int column = 0; column < columns; column++) {
            long kmer = Kmers.at(words, start + column * rows, k);
            forward[column] = kmer;
            reverse[column] = Kmers.reverseComplement(kmer, k);
        }
    }

    private static void canonicalMmers(
            long[] forward, int forwardShift, long[] reverse, int reverseShift, long mask, long[] mmers, int n) {
        for (int i = 0; i < n; i++) {
            mmers[i] = Math.min(forward[i] >>> forwardShift & mask, reverse[i] >>> reverseShift & mask);
        }
    }

    private static void rankInPlace(long[] mmers, long seed, int n) {
        for (int i = 0; i < n; i++) {
            mmers[i] = MinimizerScheme.rank(mmers[i], seed);
        }
    }

    private static void minimum(long[] a, long[] b, long[] result, int n) {
        for (int i = 0; i < n; i++) {
            result[i] = Math.min(a[i], b[i]);
        }
    }

    private static void closeWindows(long[] suffix, long[] prefixAbove, long[] row, int n) {
        for (int i = 0; i < n; i++) {
            long rest = Math.min(suffix[i], row[i]);
            long window = Math.min(rest, prefixAbove[i + 1]);
            suffix[i] = rest;
            row[i] = window;
        }
    }

    private static void shiftInChanges(long[] above, long[] below, long[] changes, int n) {
        for (int i = 0; i < n; i++) {
            long difference = above[i] ^ below[i];
            changes[i] = changes[i] << 1 | (difference | -difference) >>> 63;
        }
    }

    private void gatherChanges(int columns, long[] changed) {
        long[] top = ranks[0];
        long[] bottom = ranks[rows - 1];
        long previous = lastRank;
        changed[0] = 0;
        for (int column = 0, at = 0; column < columns; column++, at += rows) {
            long difference = top[column] ^ previous;
            long bits = changes[column] << 1 | (difference | -difference) >>> 63;
            changed[at >>> 6] |= bits << at;
            changed[(at >>> 6) + 1] = bits >>> 1 >>> ~at;
            previous = bottom[column];
        }
        lastRank = previous;
    }
}
