package dev.kmerlab.abundance;

import dev.kmerlab.cohort.ColourSetStore;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.query.RecordTables;
import dev.kmerlab.query.TableSearch;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A counter for each k-mer of some buckets. What a read shares with a stored record is one stretch of k-mers. So a cell holds a
 * k-mer's count less that of the k-mer before it, and a stretch is counted by changing two cells. Counts wrap at 2^32.
 */
final class Counters {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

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
                    records.key(record), records.left(record), records.right(record), low, records.high(record), size - low, 1);
        }
        cells[bucket] = new int[size + 1];
        return tables.put(bucket, numbered) + (long) Integer.BYTES * size;
    }

    void remove(int bucket) {
        tables.remove(bucket);
        cells[bucket] = IntArrays.EMPTY_ARRAY;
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

        /** Returns the records whose buckets have no counters, in a list that the next call reuses. */
        RecordList count(RecordList records) {
            search.search(records, (queries, hits) -> {
                touch(queries, hits);
                add(queries, hits);
            });
            return search.others;
        }

        /** An atomic change waits for its cell, so they are all fetched first. */
        private void touch(RecordList queries, int hits) {
            long sum = 0;
            for (int hit = 0; hit < hits; hit++) {
                int[] own = cellsOf(queries, hit);
                sum += own[first(hit)] + own[end(hit)];
            }
            touched = sum;
        }

        private void add(RecordList queries, int hits) {
            for (int hit = 0; hit < hits; hit++) {
                int[] own = cellsOf(queries, hit);
                int _ = (int) CELL.getAndAdd(own, first(hit), 1);
                int _ = (int) CELL.getAndAdd(own, end(hit), -1);
            }
        }

        private int[] cellsOf(RecordList queries, int hit) {
            return cells[RecordTables.bucketOf(queries.key(search.queries[hit]))];
        }

        private int first(int hit) {
            return search.numbers[hit] + Long.numberOfTrailingZeros(search.stretches[hit]);
        }

        private int end(int hit) {
            return search.numbers[hit] + Long.SIZE - Long.numberOfLeadingZeros(search.stretches[hit]);
        }
    }
}
