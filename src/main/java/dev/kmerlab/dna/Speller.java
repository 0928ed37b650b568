package dev.kmerlab.dna;

/** Turns records back into bases. Reusable, and not thread-safe. */
public final class Speller {
    private final MinimizerScheme scheme;
    private final int m;
    private final long headMask;
    private final long tailMask;

    /** The record on either strand, with its minimizer at the start of the second word. */
    private final long[] forward = new long[4];

    private final long[] reverse = new long[4];

    /** A test of a k-mer's bases, on either strand; see {@link PackedKmer}. */
    public interface Test {
        boolean passes(long head, long tail);
    }

    public Speller(MinimizerScheme scheme) {
        this.scheme = scheme;
        m = scheme.m();
        headMask = PackedKmer.headMask(scheme.k());
        tailMask = PackedKmer.tailMask(scheme.k());
    }

    public MinimizerScheme scheme() {
        return scheme;
    }

    /** Takes up a record. */
    public void load(RecordList records, int record) {
        long minimizer = scheme.minimizer(records.key(record));
        layOut(records.left(record), minimizer, records.right(record), forward);
        layOut(records.right(record), Kmers.reverseComplement(minimizer, m), records.left(record), reverse);
    }

    /** The first word of the record's k-mer i, on the strand of its minimizer. */
    public long head(int i) {
        return Bases.window(forward, Bases.PER_WORD - i) & headMask;
    }

    public long tail(int i) {
        return Bases.window(forward, 2 * Bases.PER_WORD - i) & tailMask;
    }

    /** The record's bases, in which k-mer i starts at {@link #start}. */
    public long[] words() {
        return forward;
    }

    public static int start(int i) {
        return Bases.PER_WORD - i;
    }

    /** The mask of a record's k-mers that pass a test. */
    public long choose(RecordList records, int record, Test test) {
        load(records, record);
        long mask = 0;
        for (int i = records.low(record), high = records.high(record); i <= high; i++) {
            mask |= test.passes(head(i), tail(i)) ? 1L << i : 0;
        }
        return mask;
    }

    /** Replaces a list with the k-mers of records as users see them: canonical, unless the scheme is stranded. */
    public KmerList list(RecordList records, KmerList out) {
        out.size = 0;
        for (int record = 0; record < records.size(); record++) {
            append(records, record, out);
        }
        return out;
    }

    private void append(RecordList records, int record, KmerList out) {
        load(records, record);
        out.reserve(records.kmers(record));
        if (tailMask == 0) {
            addWords(records, record, out);
            return;
        }
        for (int i = records.high(record); i >= records.low(record); i--) {
            add(i, records.count(record, i), out);
        }
    }

    /** K-mers of one word, each of which is the last shifted by a base, on both strands. */
    private void addWords(RecordList records, int record, KmerList out) {
        int high = records.high(record);
        int step = records.step(record);
        int last = 64 - 2 * scheme.k();
        long word = head(high);
        long other = Bases.reverseComplement(word) << last;
        long coming = Bases.window(forward, start(high) + scheme.k());
        long turns = scheme.stranded() ? 0 : -1;
        int end = out.size + records.kmers(record);
        for (int at = out.size, cell = records.cell(record, high); at < end; at++, cell -= step) {
            // Halved, since an unsigned difference needs a bit more, and the lowest bit never decides.
            long turn = ((other >>> 1) - (word >>> 1)) >> 63;
            out.heads[at] = word ^ ((word ^ other) & turn & turns);
            out.tails[at] = 0;
            out.counts[at] = records.counts[cell];
            word = word << 2 | coming >>> 62 << last;
            other = (other >>> 2 | (~coming & 3L << 62)) & headMask;
            coming <<= 2;
        }
        out.size = end;
    }

    /** Replaces a list with the k-mers of one record, from its highest i down. */
    public KmerList list(RecordList records, int record, KmerList out) {
        out.size = 0;
        append(records, record, out);
        return out;
    }

    /** Appends the record's k-mer i as users see it, to reserved room. */
    public void add(int i, long count, KmerList out) {
        long head = head(i);
        long tail = tail(i);
        int mirrored = start(scheme.flank() - i);
        long otherHead = Bases.window(reverse, mirrored) & headMask;
        long otherTail = Bases.window(reverse, mirrored + Bases.PER_WORD) & tailMask;
        long turn = scheme.stranded() ? 0 : PackedKmer.compare(otherHead, otherTail, head, tail) >> 31;
        out.add(head ^ ((head ^ otherHead) & turn), tail ^ ((tail ^ otherTail) & turn), count);
    }

    private void layOut(long left, long minimizer, long right, long[] words) {
        words[0] = Bases.reverseComplement(left);
        words[1] = minimizer << (64 - 2 * m) | right >>> (2 * m);
        words[2] = right << (64 - 2 * m);
    }
}
