package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;

/** Looks up all the k-mers of a batch of sequences. Not thread-safe. */
final class RecordSearch {
    private final Search search;
    private final boolean withCounts;
    private final Stretches stretches;

    /** Takes the counts at positions {@code [from, to)} of the packed batch, which are all or part of a record. */
    interface Stretch {
        void accept(int record, PackedSequences packed, long[] counts, int from, int to);
    }

    RecordSearch(Expression expression, boolean withCounts) {
        this.withCounts = withCounts;
        search = new Search(expression);
        stretches = new Stretches(expression.k(), expression.compressed());
    }

    static int members(long[] counts, int from, int to) {
        int members = 0;
        for (int i = from; i < to; i++) {
            members += (int) (-counts[i] >>> 63);
        }
        return members;
    }

    void search(RecordBatch batch, LetterCensus census, Stretch consumer) {
        if (batch.isPiecewise() && !batch.isCompressed()) {
            search.requirePlain();
        }
        stretches.pack(batch, census, () -> {
            long[] counts = search.countsAsPacked(stretches.packed, withCounts);
            for (int i = 0; i < stretches.size(); i++) {
                consumer.accept(stretches.record(i), stretches.packed, counts, stretches.from(i), stretches.to(i));
            }
        });
    }
}
