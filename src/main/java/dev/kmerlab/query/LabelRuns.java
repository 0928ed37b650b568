package dev.kmerlab.query;

import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.LongToIntFunction;

/**
 * For each read of a batch, the runs of consecutive k-mers that have one label. A label follows from a k-mer's count in a
 * collection, and is 0 for a k-mer that the collection lacks. Reusable, and not thread-safe.
 */
public final class LabelRuns {
    /** The label of the places where a letter that is no base leaves no k-mer. */
    public static final int NO_KMER = -1;

    private final AnchorScanner scanner;
    private final TableSearch search;
    private final Layout.Finder stored;
    private final Stretches stretches;
    private final LongToIntFunction labelOf;
    private final int k;
    private final IntArrayList labels = new IntArrayList();
    private final IntArrayList lengths = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();

    /** For each position of the packed reads: a count from the stored collection, or a label from a table, negated and less 1. */
    private long[] found = new long[0];

    /** @param tables from {@link #tabulate}, for any of the buckets */
    LabelRuns(StoredCollection set, RecordTables tables, LongToIntFunction labelOf) {
        this.labelOf = labelOf;
        k = set.k();
        scanner = new AnchorScanner(set.scheme());
        search = new TableSearch(tables, set.scheme().flank());
        stored = set.recipe().layout().finder(set.blocks());
        stretches = new Stretches(k);
    }

    /** Puts a bucket's records in a table, cut where their labels change, and returns its bytes. */
    static long tabulate(RecordTables tables, int bucket, RecordList records, LongToIntFunction labelOf) {
        RecordList cut = new RecordList(records.flank());
        for (int record = 0; record < records.size(); record++) {
            for (int low = records.low(record), high; low <= records.high(record); low = high + 1) {
                int label = labelOf.applyAsInt(records.count(record, low));
                high = records.endOfRun(record, low);
                while (high < records.high(record) && labelOf.applyAsInt(records.count(record, high + 1)) == label) {
                    high = records.endOfRun(record, high + 1);
                }
                cut.add(records.key(record), records.left(record), records.right(record), low, high, label, 0);
            }
        }
        return tables.put(bucket, cut);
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
            found = LongArrays.grow(found, stretches.packed.length(), 0);
            Arrays.fill(found, 0, stretches.packed.length(), 0);
            search.search(scanner.scan(stretches.packed), this::mark);
            stored.find(search.others, true, found);
            for (int i = 0; i < stretches.size(); i++) {
                begin(stretches.record(i));
                addStretch(stretches.from(i), stretches.to(i) - k + 1);
            }
        });
        begin(batch.size());
    }

    private void mark(RecordList queries, int hits) {
        for (int hit = 0; hit < hits; hit++) {
            long stretch = search.stretches[hit];
            int first = queries.cell(search.queries[hit], Long.numberOfTrailingZeros(stretch));
            int last = queries.cell(search.queries[hit], Long.SIZE - 1 - Long.numberOfLeadingZeros(stretch));
            for (int at = Math.min(first, last), end = Math.max(first, last); at <= end; at++) {
                found[at] = ~search.numbers[hit];
            }
        }
    }

    /** Reads that are passed over are too short to have runs. */
    private void begin(int read) {
        while (starts.size() <= read) {
            starts.add(labels.size());
        }
    }

    private void addStretch(int from, int to) {
        PackedSequences packed = stretches.packed;
        if (packed.kmersIn(from, to) < to - from) {
            for (int at = from; at < to; at++) {
                found[at] = packed.hasKmerAt(at) ? found[at] : Long.MIN_VALUE;
            }
        }
        for (int at = from, length; at < to; at += length) {
            int alike = Arrays.mismatch(found, at, to - 1, found, at + 1, to);
            length = alike < 0 ? to - at : alike + 1;
            add(decode(found[at]), length);
        }
    }

    private int decode(long value) {
        if (value > 0) {
            return labelOf.applyAsInt(value);
        }
        return value == Long.MIN_VALUE ? NO_KMER : Math.max(0, ~(int) value);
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
