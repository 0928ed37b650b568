package dev.kmerlab.dna;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Finds the runs of consecutive k-mers with one minimizer in a batch of sequences. Runs are maximal, however long; a
 * caller that stores them splits them to fit. Reusable, and not thread-safe.
 */
public final class SuperKmerScanner {
    private final AnchorScanner scanner;
    private int[] starts = new int[0];
    private int[] ends = new int[0];
    private long[] keys = new long[0];

    public SuperKmerScanner(MinimizerScheme scheme) {
        scanner = new AnchorScanner(scheme);
    }

    /** Scans a batch, whose last sequence must have been cut, and returns the number of runs. */
    public int scan(PackedSequences batch) {
        RecordList records = scanner.scan(batch);
        starts = IntArrays.grow(starts, records.size(), 0);
        ends = IntArrays.grow(ends, records.size(), 0);
        keys = LongArrays.grow(keys, records.size(), 0);
        int runs = 0;
        for (int record = 0; record < records.size(); record++) {
            int start = Math.min(records.cell(record, records.low(record)), records.cell(record, records.high(record)));
            if (runs == 0 || ends[runs - 1] != start || keys[runs - 1] != records.key(record)) {
                starts[runs] = start;
                keys[runs++] = records.key(record);
            }
            ends[runs - 1] = start + records.kmers(record);
        }
        return runs;
    }

    /** The position of a run's first k-mer. */
    public int start(int run) {
        return starts[run];
    }

    /** The number of k-mers in a run. */
    public int kmers(int run) {
        return ends[run] - starts[run];
    }

    /** The key of a run's minimizer. */
    public long key(int run) {
        return keys[run];
    }
}
