package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.RecordBatch;
import dev.kmerlab.store.RecordCache;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Looks up the k-mers of a batch of records, many short ones together and a long one in stretches. Not thread-safe. */
final class RecordSearch {
    private final int k;
    private final Search search;
    private final boolean withCounts;
    private final PackedSequences packed;
    private final IntArrayList records = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();

    /** Takes the counts at positions {@code [from, to)} of the packed batch, which are all or part of a record. */
    interface Stretch {
        void accept(int record, PackedSequences packed, long[] counts, int from, int to);
    }

    RecordSearch(Expression expression, boolean withCounts) {
        this(expression, withCounts, null);
    }

    RecordSearch(Expression expression, boolean withCounts, @Nullable RecordCache cache) {
        this.withCounts = withCounts;
        k = expression.k();
        search = new Search(expression, cache);
        packed = new PackedSequences(k);
    }

    static int members(long[] counts, int from, int to) {
        int members = 0;
        for (int i = from; i < to; i++) {
            members += (int) (-counts[i] >>> 63);
        }
        return members;
    }

    void search(RecordBatch batch, LetterCensus census, Stretch consumer) {
        for (int record = 0; record < batch.size(); record++) {
            int end = batch.sequenceEnd(record);
            for (int from = batch.sequenceStart(record); from + k <= end; from += Search.BATCH_LETTERS) {
                packed.append(batch.text(), from, Math.min(end, from + Search.BATCH_LETTERS + k - 1));
                packed.cut();
                records.add(record);
                ends.add(packed.length());
                if (packed.length() >= Search.BATCH_LETTERS) {
                    flush(census, consumer);
                }
            }
        }
        flush(census, consumer);
    }

    private void flush(LetterCensus census, Stretch consumer) {
        Failures.checkInterrupt();
        long[] counts = search.counts(packed, withCounts);
        census.add(packed, 0);
        for (int i = 0, from = 0; i < records.size(); from = ends.getInt(i++)) {
            consumer.accept(records.getInt(i), packed, counts, from, ends.getInt(i));
        }
        packed.clear();
        records.clear();
        ends.clear();
    }
}
