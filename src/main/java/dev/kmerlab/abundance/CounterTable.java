package dev.kmerlab.abundance;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.RecordList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A counter for each k-mer of some records, which are found by a hash of their keys. Threads share it through {@link Counter}.
 *
 * <p>What a read's record shares with a stored one is one stretch of k-mers. So a cell holds a k-mer's count less that of the k-mer
 * before it, and a stretch is counted by changing two cells, or one if it runs to the record's end. Counts wrap at 2^32.
 */
final class CounterTable {
    /** A slot with more records than this is not scanned: its k-mers are looked up one by one, in {@link #singles}. */
    static final int CROWDED = 32;

    /** What a record takes, with its slot and a spare cell, beside four bytes for each k-mer. */
    static final int RECORD_BYTES = 44;

    /** In order of slot. A record's origin leads to its cells. */
    final RecordList entries;

    /** Where each slot's entries start. */
    final int[] starts;

    final int[] cells;

    /** The k-mers of the crowded slots, under the keys of {@link #keyOfKmer}; null if there are none. */
    final @Nullable CounterTable singles;

    private CounterTable(RecordList records, int[] cells, boolean splitsCrowds) {
        this.cells = cells;
        starts = new int[records.size() + records.size() / 2 + 2];
        entries = new RecordList(records.flank());
        entries.reserve(records.size() + 1);
        int[] order = sortBySlot(records);
        RecordList crowd = new RecordList(records.flank());
        for (int record : order) {
            long key = records.key(record);
            long left = records.left(record);
            long right = records.right(record);
            entries.put(key, left, right, records.low(record), records.high(record), records.origin(record), 1);
            if (splitsCrowds && starts[slot(key) + 1] - starts[slot(key)] > CROWDED) {
                for (int i = records.low(record); i <= records.high(record); i++) {
                    crowd.add(keyOfKmer(records, record, i), left, right, i, i, records.origin(record), 1);
                }
            }
        }
        singles = crowd.size() == 0 ? null : new CounterTable(crowd, cells, false);
    }

    /** With all counts at 0. */
    static CounterTable of(RecordList records) {
        RecordList placed = new RecordList(records.flank());
        placed.reserve(records.size());
        int cells = 0;
        for (int record = 0; record < records.size(); record++) {
            int low = records.low(record);
            placed.put(
                    records.key(record),
                    records.left(record),
                    records.right(record),
                    low,
                    records.high(record),
                    cells - low,
                    1);
            cells += records.kmers(record) + 1;
        }
        return new CounterTable(placed, new int[cells], true);
    }

    /** K-mers that have the same such key and the same flanks have the same minimizer too, so a match is still exact. */
    static long keyOfKmer(RecordList records, int record, int i) {
        long left = records.left(record) & Bases.firstBases(i);
        long right = records.right(record) & Bases.firstBases(records.flank() - i);
        return records.key(record) ^ Hashes.splitmix(Hashes.splitmix(left + i, 1) ^ right, 1);
    }

    int slot(long key) {
        return (int) ((((key ^ key >>> Integer.SIZE) * 0x9e3779b97f4a7c15L >>> Integer.SIZE) * (starts.length - 1))
                >>> Integer.SIZE);
    }

    boolean isUntouched() {
        return Arrays.stream(cells).allMatch(cell -> cell == 0);
    }

    /** Reports the counts, and sets them back to 0. The records are those that it was made of, with their colour sets. */
    void drain(RecordList records, SharedKmers.Tally tally) {
        for (int record = 0, cell = 0; record < records.size(); record++, cell++) {
            int count = 0;
            for (int i = records.low(record); i <= records.high(record); i++) {
                count += cells[cell++];
                if (count != 0) {
                    tally.add(records.count(record, i), Integer.toUnsignedLong(count));
                }
            }
        }
        Arrays.fill(cells, 0);
    }

    /** A counting sort, which leaves {@link #starts} filled in. */
    private int[] sortBySlot(RecordList records) {
        for (int record = 0; record < records.size(); record++) {
            starts[slot(records.key(record))]++;
        }
        for (int slot = 1; slot < starts.length; slot++) {
            starts[slot] += starts[slot - 1];
        }
        int[] order = new int[records.size()];
        for (int record = 0; record < records.size(); record++) {
            order[--starts[slot(records.key(record))]] = record;
        }
        return order;
    }
}
