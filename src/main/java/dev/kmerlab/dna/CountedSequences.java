package dev.kmerlab.dna;

import org.jspecify.annotations.Nullable;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** Gathers k-mers with counts from any source, and anchors them in a scheme. Reusable, and not thread-safe. */
public final class CountedSequences {
    private static final int LONGEST_CHAIN = 1 << 10;

    private final int k;
    private final boolean stranded;
    private final PackedSequences batch;
    private final AnchorScanner scanner;
    private long[] counts = new long[0];

    public CountedSequences(MinimizerScheme scheme) {
        k = scheme.k();
        stranded = scheme.stranded();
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

    /**
     * Adds a k-mer of a list, and as many of the next as each overlap the one before by k-1, on either strand. A set lists its
     * k-mers so, and one sequence is anchored much sooner than its k-mers singly. Returns the index of the first that is left.
     */
    public int addChain(KmerList kmers, int from) {
        int limit = Math.min(kmers.size, from + LONGEST_CHAIN);
        PackedKmer last = kmers.kmer(from);
        if (!stranded && from + 1 < limit && after(last, kmers.kmer(from + 1)) == null) {
            last = last.reverseComplement(k);
        }
        int at = batch.length();
        batch.appendKmer(last.head(), last.tail());
        int end = from + 1;
        for (; end < limit; end++) {
            last = after(last, kmers.kmer(end));
            if (last == null) {
                break;
            }
            batch.append(last.window(k - 1) >>> 62, 1);
        }
        cut(at);
        System.arraycopy(kmers.counts, from, counts, at, end - from);
        return end;
    }

    /** The next k-mer on the strand on which it continues the last, if there is one. */
    private @Nullable PackedKmer after(PackedKmer last, PackedKmer next) {
        PackedKmer turned = stranded || continues(last, next) ? next : next.reverseComplement(k);
        return continues(last, turned) ? turned : null;
    }

    private boolean continues(PackedKmer last, PackedKmer next) {
        return last.window(1) == (next.head() & PackedKmer.headMask(k - 1)) && last.tail() << 2 == (next.tail() & PackedKmer.tailMask(k - 1));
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
