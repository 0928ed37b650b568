package dev.kmerlab.query;

import static dev.kmerlab.query.RecordTables.INDEX_BITS;
import static dev.kmerlab.query.RecordTables.SPAN_BITS;

import dev.kmerlab.dna.RecordList;

/**
 * One thread's lookups in {@link RecordTables}. Each step is done for a batch before the next, so that the cache misses overlap. A
 * <em>hit</em> is the stretch of k-mers that a query shares with one stored record.
 */
public final class TableSearch {
    private static final int BATCH = 128;
    private static final int INDEX = (1 << INDEX_BITS) - 1;

    /** Each k-mer of a batch may be a probe of its own, and a hit. */
    private static final int MOST = Long.SIZE * BATCH;

    /** The queries of the last search whose buckets have no table. */
    public final RecordList others;

    // For each hit: the query, the stored record's number, and the stretch as a mask.
    public final int[] queries = new int[MOST];
    public final int[] numbers = new int[MOST];
    public final long[] stretches = new long[MOST];

    private final RecordTables index;

    // For each probe: the query, its bucket, the k-mers asked for, and the slot, which gives way to the slot's word.
    private final int[] records = new int[MOST];
    private final int[] buckets = new int[MOST];
    private final long[] masks = new long[MOST];
    private final long[] slots = new long[MOST];
    private int probes;

    /** Keeps the compiler from dropping the loads that only fetch. */
    @SuppressWarnings("unused")
    private long touched;

    /** Takes the first so many hits in the arrays of the search. */
    public interface Hits {
        void accept(RecordList queries, int hits);
    }

    public TableSearch(RecordTables index, int flank) {
        this.index = index;
        others = new RecordList(flank);
    }

    public void search(RecordList all, Hits consumer) {
        others.clear();
        for (int from = 0; from < all.size(); from += BATCH) {
            findSlots(all, from, Math.min(all.size(), from + BATCH));
            if (readSlots() < 0) {
                spreadMarked(all);
            }
            touchEntries();
            int hits = 0;
            for (int probe = 0; probe < probes; probe++) {
                hits = scan(all, probe, hits);
            }
            consumer.accept(all, hits);
        }
    }

    private void findSlots(RecordList all, int from, int to) {
        probes = 0;
        for (int record = from; record < to; record++) {
            long key = all.key(record);
            int bucket = RecordTables.bucketOf(key);
            if (index.has(bucket)) {
                add(record, bucket, all.mask(record), RecordTables.slot(key, index.slots[bucket]));
            } else {
                passOn(all, record);
            }
        }
    }

    private void add(int record, int bucket, long mask, long slot) {
        records[probes] = record;
        buckets[probes] = bucket;
        masks[probes] = mask;
        slots[probes++] = slot;
    }

    private void passOn(RecordList all, int record) {
        others.add(
                all.key(record),
                all.left(record),
                all.right(record),
                all.low(record),
                all.high(record),
                all.origin(record),
                all.step(record));
    }

    /** Returns a negative number if any is marked. */
    private long readSlots() {
        long any = 0;
        for (int probe = 0; probe < probes; probe++) {
            slots[probe] = index.tables[buckets[probe]][(int) slots[probe]];
            any |= slots[probe];
        }
        return any;
    }

    /** Replaces the probes of marked slots by one for each k-mer. */
    private void spreadMarked(RecordList all) {
        for (int probe = 0, end = probes; probe < end; probe++) {
            int record = records[probe];
            int bucket = buckets[probe];
            for (int i = all.low(record); slots[probe] < 0 && i <= all.high(record); i++) {
                int slot = RecordTables.slot(all, record, i, index.slots[bucket]);
                add(record, bucket, 1L << i, index.tables[bucket][slot] & ~RecordTables.MARK);
            }
            slots[probe] = Math.max(0, slots[probe]);
        }
    }

    private void touchEntries() {
        long sum = 0;
        for (int probe = 0; probe < probes; probe++) {
            long[] table = index.tables[buckets[probe]];
            sum += table[(int) slots[probe]] + table[Math.max(0, (int) (slots[probe] >>> Integer.SIZE) - 1)];
        }
        touched = sum;
    }

    /** A hit is written for every entry, and kept if it has k-mers, since no branch here could be predicted. */
    private int scan(RecordList all, int probe, int before) {
        long[] table = index.tables[buckets[probe]];
        int record = records[probe];
        int width = index.width;
        int rightShift = width == 2 ? Integer.SIZE : 0;
        long key = RecordTables.rest(all.key(record));
        long left = all.left(record);
        long right = all.right(record);
        long mask = masks[probe];
        int hits = before;
        for (int at = (int) slots[probe], end = (int) (slots[probe] >>> Integer.SIZE); at < end; at += width) {
            long head = table[at];
            long difference = (head ^ key) & index.keyBits;
            long shared = mask
                    & ~((difference | -difference) >> 63)
                    & RecordList.mask((int) head & INDEX, (int) head >>> INDEX_BITS & INDEX)
                    & RecordList.agreeing(all.flank(), left, right, table[at + 1], table[at + width - 1] << rightShift);
            queries[hits] = record;
            numbers[hits] = (int) (table[at + width - 2] >>> SPAN_BITS);
            stretches[hits] = shared;
            hits += (int) ((shared | -shared) >>> 63);
        }
        return hits;
    }
}
