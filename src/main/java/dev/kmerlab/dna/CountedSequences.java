package dev.kmerlab.dna;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** Gathers k-mers with counts from any source, and anchors them in a scheme. Reusable, and not thread-safe. */
public final class CountedSequences {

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
     * Adds a k-mer of a list, and up to k = 32 as many of the next as each overlap the one before by k-1, on either strand. A set lists its
     * k-mers so, and one sequence is anchored much sooner than its k-mers singly. Returns the index of the first that is left.
     */
    public int addChain(KmerList kmers, int from) {
        int at = batch.length();
        int end = from + 1;
        if (k > Bases.PER_WORD || end == kmers.size) {
            batch.appendKmer(kmers.heads[from], kmers.tails[from]);
        } else {
            long first = kmers.heads[from];
            long turned = stranded ? first : Bases.reverseComplement(first) << (-2 * k);
            boolean isForward = baseAfter(first, turned, kmers.heads[end]) >= 0;
            end = chain(isForward ? first : turned, isForward ? turned : first, kmers, end);
        }
        cut(at);
        System.arraycopy(kmers.counts, from, counts, at, end - from);
        return end;
    }

    /** Appends a k-mer, and then the bases of up to 32 that continue it. */
    private int chain(long first, long turned, KmerList kmers, int from) {
        long word = first;
        long other = turned;
        long bases = 0;
        int end = from;
        for (int limit = Math.min(kmers.size, from + Bases.PER_WORD); end < limit; end++) {
            long base = baseAfter(word, other, kmers.heads[end]);
            if (base < 0) {
                break;
            }
            word = word << 2 | base << (-2 * k);
            other = (other >>> 2 | ~base << 62) & Bases.firstBases(k);
            bases = bases << 2 | base;
        }
        batch.appendKmer(first, 0);
        if (end > from) {
            batch.append(bases, end - from);
        }
        return end;
    }

    /** The base by which the next k-mer continues one that is given on both strands, or -1. The strand is a toss, so no branch asks it. */
    private long baseAfter(long word, long other, long next) {
        long overlap = Bases.firstBases(k - 1);
        long missesForward = nonZero((word << 2) ^ (next & overlap));
        long missesReverse = stranded ? -1 : nonZero((next << 2) ^ (other & overlap));
        return (next >>> (-2 * k) & 3 & ~missesForward) | ((~next >>> 62 | missesReverse) & missesForward);
    }

    /** All ones, or 0. */
    private static long nonZero(long bits) {
        return (bits | -bits) >> 63;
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
