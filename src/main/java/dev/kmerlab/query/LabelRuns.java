package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.LongToIntFunction;

/**
 * For each read of a batch, the runs of consecutive k-mers that have one label. A label follows from a k-mer's count in a
 * set, and is 0 for a k-mer that the set lacks. Reusable, and not thread-safe.
 */
public final class LabelRuns {
    /** The label of the places where a letter that is no base leaves no k-mer. */
    public static final int NO_KMER = -1;

    private final Search search;
    private final Stretches stretches;
    private final LongToIntFunction labelOf;
    private final int k;
    private final IntArrayList labels = new IntArrayList();
    private final IntArrayList lengths = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();

    LabelRuns(Expression set, LongToIntFunction labelOf) {
        this.labelOf = labelOf;
        k = set.k();
        search = new Search(set);
        stretches = new Stretches(k);
    }

    /** A read's first run. Its last comes before the start of the next read. */
    public int start(int read) {
        return starts.getInt(read);
    }

    public int label(int run) {
        return labels.getInt(run);
    }

    public int length(int run) {
        return lengths.getInt(run);
    }

    void find(RecordBatch batch, int minQuality, LetterCensus census) {
        labels.clear();
        lengths.clear();
        starts.clear();
        stretches.pack(batch, minQuality, census, () -> {
            long[] counts = search.counts(stretches.packed, true);
            for (int i = 0; i < stretches.size(); i++) {
                begin(stretches.record(i));
                addStretch(counts, stretches.from(i), stretches.to(i) - k + 1);
            }
        });
        begin(batch.size());
    }

    /** Reads that are passed over are too short to have runs. */
    private void begin(int read) {
        while (starts.size() <= read) {
            starts.add(labels.size());
        }
    }

    private void addStretch(long[] counts, int from, int to) {
        PackedSequences packed = stretches.packed;
        if (packed.kmersIn(from, to) < to - from) {
            for (int at = from; at < to; at++) {
                counts[at] = packed.hasKmerAt(at) ? counts[at] : NO_KMER;
            }
        }
        for (int at = from, length; at < to; at += length) {
            int alike = Arrays.mismatch(counts, at, to - 1, counts, at + 1, to);
            length = alike < 0 ? to - at : alike + 1;
            add(counts[at] > 0 ? labelOf.applyAsInt(counts[at]) : (int) counts[at], length);
        }
    }

    private void add(int label, int length) {
        if (labels.size() > starts.topInt() && labels.topInt() == label) {
            lengths.elements()[lengths.size() - 1] += length;
        } else {
            labels.add(label);
            lengths.add(length);
        }
    }
}
