package dev.kmerlab.count;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.BucketEncoder;

/**
 * Records as they wait in a bucket, which stands for the top ten bits of their keys: in as few words as they fit.
 * A <em>span</em> is {@code high + 1} and {@code low}, in six bits each.
 *
 * <pre>
 *          first             second             third
 * compact  (the second)      flanks, tag, span
 * narrow   left flank, tag   right flank, span
 * wide     left flank        tag, span          right flank
 * </pre>
 *
 * A pair whose second word is 0 is a <em>weight</em>: its first word is the count of the record after it. If that word
 * is negative the pair is a <em>label</em>: its complement is the sample of the records that follow in the page.
 */
final class PackedRecords {
    private static final int KNOWN = BucketEncoder.BUCKET_BITS;
    private static final int INDEX_BITS = 6;
    private static final int INDEX = (1 << INDEX_BITS) - 1;
    private static final int SPAN_BITS = 2 * INDEX_BITS;

    final MinimizerScheme scheme;
    /** The words of a record in a page. A compact one has only its second, which serves as the first too. */
    final int words;

    final boolean wide;
    final boolean labelled;
    private final long tagMask;
    private final int flankBits;

    PackedRecords(MinimizerScheme scheme, boolean labelled) {
        this.labelled = labelled;
        this.scheme = scheme;
        wide = 2 * scheme.flank() + Math.max(SPAN_BITS, scheme.tagBits(KNOWN)) > Long.SIZE;
        flankBits = 2 * scheme.flank();
        words = wide ? 3 : 2 * flankBits + scheme.tagBits(KNOWN) + SPAN_BITS > Long.SIZE ? 2 : 1;
        tagMask = (1L << scheme.tagBits(KNOWN)) - 1;
    }

    static int bucket(long key) {
        return (int) (key >>> -KNOWN);
    }

    static int low(long second) {
        return (int) second & INDEX;
    }

    static int high(long second) {
        return ((int) second >>> INDEX_BITS & INDEX) - 1;
    }

    static int kmers(long second) {
        return high(second) - low(second) + 1;
    }

    /** The key of a record in a range no wider than a bucket. */
    long key(KeyRange range, long first, long second) {
        return scheme.keyOfTag(
                (words == 2 ? first : second >>> SPAN_BITS) & tagMask, range.start() << Byte.SIZE & -1L << -KNOWN);
    }

    /** With noise after its end, as the first word has after the left flank. */
    long right(long second, long third) {
        return wide ? third : words == 1 ? second << flankBits : second;
    }

    /** The flank must be padded with zeros, as must that of {@link #second}. */
    long first(long key, long left) {
        return wide ? left : left | scheme.tag(key, KNOWN);
    }

    long second(long key, long left, long right, int low, int high) {
        if (words == 2) {
            return right | span(low, high);
        }
        return (wide ? 0 : left | right >>> flankBits) | scheme.tag(key, KNOWN) << SPAN_BITS | span(low, high);
    }

    private static int span(int low, int high) {
        return (high + 1) << INDEX_BITS | low;
    }
}
