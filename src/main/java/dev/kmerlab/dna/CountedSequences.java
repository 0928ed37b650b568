package dev.kmerlab.dna;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** Gathers k-mers with counts from any source, and anchors them in a scheme. Reusable, and not thread-safe. */
public final class CountedSequences {
    private final int k;
    private final PackedSequences batch;
    private final AnchorScanner scanner;
    private long[] counts = new long[0];

    public CountedSequences(MinimizerScheme scheme) {
        k = scheme.k();
        batch = new PackedSequences(k);
        scanner = new AnchorScanner(scheme);
    }

    public void clear() {
        batch.clear();
    }

    /** The number of bases gathered. */
    public int length() {
        return batch.length();
    }

    /** Adds consecutive k-mers of a packed sequence, and returns where in {@link #counts} theirs are to be put. */
    public int add(long[] words, int position, int kmers) {
        int at = batch.length();
        batch.append(words, position, kmers + k - 1);
        return cut(at);
    }

    public long[] counts() {
        return counts;
    }

    public void add(long head, long tail, long count) {
        int at = batch.length();
        batch.appendKmer(head, tail);
        cut(at);
        counts[at] = count;
    }

    /** Adds a record of any scheme, given that scheme's speller. */
    public void add(RecordList records, int record, Speller speller) {
        speller.load(records, record);
        int high = records.high(record);
        int at = add(speller.words(), Speller.start(high), records.kmers(record));
        for (int i = records.low(record); i <= high; i++) {
            counts[at + high - i] = records.count(record, i);
        }
    }

    /** What was gathered, in a list that the next call reuses. */
    public RecordList anchored() {
        RecordList records = scanner.scan(batch);
        records.counts = counts;
        return records;
    }

    private int cut(int start) {
        batch.cut();
        counts = LongArrays.grow(counts, batch.length());
        return start;
    }
}
