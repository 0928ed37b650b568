package dev.kmerlab.abundance;

import dev.kmerlab.cohort.ColourSetStore;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.query.RecordTables;
import dev.kmerlab.query.TableSearch;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A counter for each k-mer of some buckets. What a read shares with a stored record is one stretch of k-mers. So a cell holds a
 * k-mer's count less that of the k-mer before it, and a stretch is counted by changing two cells. Counts wrap at 2^32.
 */
final class Counters {

    private static final int LONGS_A_LINE = 8;

    /** A table is read whole for a page that has a record for every so many of its cache lines. */
    private static final int DENSE = 4;

    private final int flank;
    private final RecordTables tables;
    private final int[][] cells = new int[RecordTables.BUCKETS][0];

    Counters(MinimizerScheme scheme) {
        flank = scheme.flank();
        tables = new RecordTables(scheme);
    }

    /** Gives a bucket's records counters at 0, and returns the bytes that this takes. */
    long put(int bucket, RecordList records) {
        RecordList numbered = new RecordList(flank);
        numbered.reserve(records.size());
        int size = 0;
        for (int record = 0; record < records.size(); size += records.kmers(record++)) {
            int low = records.low(record);
            numbered.put(
                    records.key(record),
                    records.left(record),
                    records.right(record),
                    low,
                    records.high(record),
                    size - low,
                    1);
        }
        cells[bucket] = new int[size + 1];
        return tables.put(bucket, numbered) + (long) Integer.BYTES * size;
    }

    void remove(int bucket) {
        tables.remove(bucket);
        cells[bucket] = IntArrays.EMPTY_ARRAY;
    }

    boolean has(int bucket) {
        return tables.has(bucket);
    }

    boolean hasCounted(int bucket) {
        return Arrays.stream(cells[bucket]).anyMatch(cell -> cell != 0);
    }

    /** Reports a bucket's counts, and sets them back to 0. The records are those that it was given, with their colour sets. */
    void drain(int bucket, RecordList records, ColourSetStore colourSets, SharedKmers.Tally tally) {
        int[] own = cells[bucket];
        for (int record = 0, cell = 0, count = 0; record < records.size(); record++) {
            for (int i = records.low(record); i <= records.high(record); i++) {
                count += own[cell++];
                if (count != 0) {
                    tally.add(colourSets.checked(records.count(record, i)), Integer.toUnsignedLong(count));
                }
            }
        }
        Arrays.fill(own, 0);
    }

    /** One thread's way to count. */
    final class Hand {
        private final TableSearch search = new TableSearch(tables, flank);

        /** Keeps the compiler from dropping the loads that only fetch. */
        @SuppressWarnings("unused")
        private long touched;

        /** Counts records of one bucket, which no other thread may count meanwhile. */
        void count(int bucket, RecordList records) {
            Failures.checkInterrupt();
            synchronized (cells[bucket]) {
                fetch(tables.words(bucket), cells[bucket], records.size());
                search.search(records, (_, hits) -> add(cells[bucket], hits));
            }
        }

        /** Where most of a bucket's memory will be wanted, reading it in order brings it into the cache sooner. */
        private void fetch(long[] table, int[] own, int records) {
            if (table.length / LONGS_A_LINE < DENSE * records) {
                long sum = 0;
                for (int at = 0; at < table.length; at += LONGS_A_LINE) {
                    sum += table[at];
                }
                for (int at = 0; at < own.length; at += 2 * LONGS_A_LINE) {
                    sum += own[at];
                }
                touched = sum;
            }
        }

        private void add(int[] own, int hits) {
            for (int hit = 0; hit < hits; hit++) {
                own[search.numbers[hit] + Long.numberOfTrailingZeros(search.stretches[hit])]++;
                own[search.numbers[hit] + Long.SIZE - Long.numberOfLeadingZeros(search.stretches[hit])]--;
            }
        }
    }
}
