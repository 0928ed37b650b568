package dev.kmerlab.query;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;

/**
 * Records in a hash table for each bucket, each with a number of the caller's, for passes that look up every k-mer of many reads.
 * A lookup costs two cache misses and no decoding. Threads search it through a {@link TableSearch} each.
 *
 * <p>A table is a word for each slot, and then the entries of each slot in turn. An entry has the rest of its key, its span, its
 * flanks and its number: in 16 bytes at k = 31, and in 32 if those need more. They are compared whole, so a k-mer that is absent
 * is never found. A slot that a <em>crowded</em> key leads to is marked, and the k-mers that belong there are spread singly over
 * the table, each to the slot of its own hash.
 */
public final class RecordTables {
    public static final int BUCKETS = BucketEncoder.BUCKETS;

    static final int INDEX_BITS = 6;
    static final int SPAN_BITS = 2 * INDEX_BITS;
    static final long MARK = Long.MIN_VALUE;

    /** A key with more records than this is crowded. */
    private static final int MOST_RECORDS = 48;

    /** The longest minimizer that leaves room for the number beside its key. */
    private static final int NARROW_M = 15;

    /** By bucket, with no words for one that has no table. */
    final long[][] tables = new long[BUCKETS][0];

    final int[] slots = new int[BUCKETS];

    /** The words of an entry: 2 or 4. */
    final int width;

    /** The bits of an entry's first word that hold the key. */
    final long keyBits;

    public RecordTables(MinimizerScheme scheme) {
        width = width(scheme);
        keyBits = -1L << (width == 2 ? SPAN_BITS + Integer.SIZE : SPAN_BITS);
    }

    public static int bucketOf(long key) {
        return (int) (key >>> -BucketEncoder.BUCKET_BITS);
    }

    public boolean has(int bucket) {
        return slots[bucket] > 0;
    }

    /** Makes a bucket's table, and returns its bytes. A record's origin is its number. */
    public long put(int bucket, RecordList records) {
        Long2IntOpenHashMap perKey = new Long2IntOpenHashMap(records.size());
        for (int record = 0; record < records.size(); record++) {
            perKey.addTo(records.key(record), 1);
        }
        int size = 1 + perKey.size();
        for (int record = 0; record < records.size(); record++) {
            size += perKey.get(records.key(record)) > MOST_RECORDS ? records.kmers(record) : 0;
        }
        BitSet marked = new BitSet();
        for (int record = 0; record < records.size(); record++) {
            if (perKey.get(records.key(record)) > MOST_RECORDS) {
                marked.set(slot(records.key(record), size));
            }
        }
        tables[bucket] = tabulate(records, size, marked);
        slots[bucket] = size;
        return (long) Long.BYTES * tables[bucket].length;
    }

    /** A bucket's table, to be fetched into the cache. */
    public long[] words(int bucket) {
        return tables[bucket];
    }

    public void remove(int bucket) {
        tables[bucket] = LongArrays.EMPTY_ARRAY;
        slots[bucket] = 0;
    }

    static int slot(long key, int slots) {
        long hash = (key ^ key >>> Integer.SIZE) * 0x9e3779b97f4a7c15L;
        return (int) (((hash >>> Integer.SIZE) * slots) >>> Integer.SIZE);
    }

    /** That of one k-mer of a record whose own slot is marked. */
    static int slot(RecordList records, int record, int i, int slots) {
        long left = records.left(record) & Bases.firstBases(i);
        long right = records.right(record) & Bases.firstBases(records.flank() - i);
        return slot(Hashes.splitmix(Hashes.splitmix(left ^ (records.key(record) + i), 1) ^ right, 1), slots);
    }

    /** A key without what its bucket tells, as an entry's first word starts. */
    static long rest(long key) {
        return key << BucketEncoder.BUCKET_BITS;
    }

    private static int width(MinimizerScheme scheme) {
        return scheme.flank() <= Bases.PER_WORD / 2 && scheme.m() <= NARROW_M ? 2 : 4;
    }

    /** A counting sort. A slot's word has where its entries start in the low half, and where they end in the high. */
    private long[] tabulate(RecordList records, int size, BitSet marked) {
        int[] ends = new int[size];
        forEachEntry(records, size, marked, (slot, _, _, _) -> ends[slot] += width);
        int length = size;
        for (int slot = 0; slot < size; slot++) {
            length += ends[slot];
            ends[slot] = length;
        }
        // One word more, which a search may fetch for an empty last slot.
        long[] table = new long[length + 1];
        for (int slot = 0; slot < size; slot++) {
            table[slot] = (marked.get(slot) ? MARK : 0) | (long) ends[slot] << Integer.SIZE | ends[slot];
        }
        forEachEntry(records, size, marked, (slot, record, low, high) -> {
            table[slot] -= width;
            write(table, (int) table[slot], records, record, high << INDEX_BITS | low);
        });
        return table;
    }

    private void write(long[] table, int at, RecordList records, int record, int span) {
        long number = Integer.toUnsignedLong(records.origin(record)) << SPAN_BITS;
        table[at] = rest(records.key(record)) | span | (width == 2 ? number : 0);
        table[at + 1] = records.left(record) | (width == 2 ? records.right(record) >>> Integer.SIZE : 0);
        if (width > 2) {
            table[at + 2] = number;
            table[at + 3] = records.right(record);
        }
    }

    private static void forEachEntry(RecordList records, int size, BitSet marked, EntryAction action) {
        for (int record = 0; record < records.size(); record++) {
            int slot = slot(records.key(record), size);
            if (!marked.get(slot)) {
                action.accept(slot, record, records.low(record), records.high(record));
                continue;
            }
            for (int i = records.low(record); i <= records.high(record); i++) {
                action.accept(slot(records, record, i, size), record, i, i);
            }
        }
    }

    private interface EntryAction {
        void accept(int slot, int record, int low, int high);
    }
}
