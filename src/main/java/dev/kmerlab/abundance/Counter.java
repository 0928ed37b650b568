package dev.kmerlab.abundance;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One thread's counting in the {@link CounterTable}s. Each step is done for a batch before the next, so that cache misses overlap. */
final class Counter {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int BATCH = 128;

    /** A record has at most 63 k-mers, and each may be a stretch of its own with two changes. */
    private static final int MOST_CHANGES = 2 * Long.SIZE * BATCH;

    /** The records of the last call whose buckets have no table. */
    final IntArrayList left = new IntArrayList();

    private final CounterTable[] tables;
    private final int[] records = new int[BATCH];
    private final int[] buckets = new int[BATCH];
    private final int[] starts = new int[BATCH];
    private final int[] ends = new int[BATCH];

    /** A bucket in the high half, and in the low half a cell, doubled, with 1 added if it is to fall. */
    private final long[] changes = new long[MOST_CHANGES];

    private int size;
    private int changed;

    /** Keeps the compiler from dropping the loads that only fetch. */
    @SuppressWarnings("unused")
    private long touched;

    /** @param tables by bucket, with null for one that has none */
    Counter(CounterTable[] tables) {
        this.tables = tables;
    }

    static int bucketOf(long key) {
        return (int) (key >>> -BucketEncoder.BUCKET_BITS);
    }

    void count(RecordList queries) {
        left.clear();
        for (int from = 0; from < queries.size(); from += BATCH) {
            findSlots(queries, from, Math.min(queries.size(), from + BATCH));
            readSlots();
            touchEntries();
            changed = 0;
            for (int probe = 0; probe < size; probe++) {
                match(queries, probe);
            }
            touchCells();
            change();
        }
    }

    private void findSlots(RecordList queries, int from, int to) {
        size = 0;
        for (int record = from; record < to; record++) {
            long key = queries.key(record);
            CounterTable table = tables[bucketOf(key)];
            if (table == null) {
                left.add(record);
            } else {
                records[size] = record;
                buckets[size] = bucketOf(key);
                starts[size++] = table.slot(key);
            }
        }
    }

    private void readSlots() {
        for (int probe = 0; probe < size; probe++) {
            int[] directory = tables[buckets[probe]].starts;
            ends[probe] = directory[starts[probe] + 1];
            starts[probe] = directory[starts[probe]];
        }
    }

    private void touchEntries() {
        long sum = 0;
        for (int probe = 0; probe < size; probe++) {
            RecordList entries = tables[buckets[probe]].entries;
            sum += entries.key(starts[probe]) + entries.origin(Math.max(starts[probe], ends[probe] - 1));
        }
        touched = sum;
    }

    private void match(RecordList queries, int probe) {
        int record = records[probe];
        int bucket = buckets[probe];
        if (ends[probe] - starts[probe] > CounterTable.CROWDED) {
            matchSingly(queries, record, bucket);
            return;
        }
        RecordList entries = tables[bucket].entries;
        long key = queries.key(record);
        long rest = queries.mask(record);
        for (int entry = starts[probe], end = ends[probe]; entry < end && rest != 0; entry++) {
            long shared = entries.key(entry) == key ? rest & shared(queries, record, entries, entry) : 0;
            if (shared != 0) {
                rest ^= shared;
                add(bucket, entries.origin(entry), shared, entries.high(entry));
            }
        }
    }

    private void matchSingly(RecordList queries, int record, int bucket) {
        CounterTable singles = requireNonNull(tables[bucket].singles);
        for (int i = queries.low(record); i <= queries.high(record); i++) {
            long key = CounterTable.keyOfKmer(queries, record, i);
            int slot = singles.slot(key);
            for (int entry = singles.starts[slot]; entry < singles.starts[slot + 1]; entry++) {
                if (singles.entries.key(entry) == key && shared(queries, record, singles.entries, entry) == 1L << i) {
                    add(bucket, singles.entries.origin(entry), 1L << i, -1);
                }
            }
        }
    }

    private static long shared(RecordList queries, int record, RecordList entries, int entry) {
        return entries.mask(entry) & queries.agreeing(record, entries.left(entry), entries.right(entry));
    }

    /** The fall after a stretch is written in any case, and kept unless the stretch ends with the record's last k-mer. */
    private void add(int bucket, int origin, long stretch, int last) {
        int end = Long.SIZE - Long.numberOfLeadingZeros(stretch);
        changes[changed] = (long) bucket << Integer.SIZE | 2L * (origin + Long.numberOfTrailingZeros(stretch));
        changes[changed + 1] = (long) bucket << Integer.SIZE | (2L * (origin + end) + 1);
        changed += end - 1 == last ? 1 : 2;
    }

    private void touchCells() {
        long sum = 0;
        for (int i = 0; i < changed; i++) {
            sum += tables[(int) (changes[i] >>> Integer.SIZE)].cells[(int) changes[i] >>> 1];
        }
        touched = sum;
    }

    private void change() {
        for (int i = 0; i < changed; i++) {
            int[] cells = tables[(int) (changes[i] >>> Integer.SIZE)].cells;
            int _ = (int) CELL.getAndAdd(cells, (int) changes[i] >>> 1, 1 - 2 * ((int) changes[i] & 1));
        }
    }
}
