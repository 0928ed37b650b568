package dev.kmerlab.count;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.BucketWriter;

/**
 * Records as they wait in a bucket, which stands for the top ten bits of their keys: in two words if they fit, and else
 * in three. A <em>span</em> is {@code high + 1} and {@code low}, in six bits each.
 *
 * <pre>
 *          first             second             third
 * narrow   left flank, tag   right flank, span
 * wide     left flank        tag, span          right flank
 * </pre>
 *
 * A pair whose second word is 0 is a <em>weight</em>: its first word is the count of the record after it.
 */
final class PackedRecords {
    private static final int KNOWN = BucketEncoder.BUCKET_BITS;
    private static final int INDEX_BITS = 6;
    private static final int INDEX = (1 << INDEX_BITS) - 1;
    private static final int SPAN_BITS = 2 * INDEX_BITS;

    final MinimizerScheme scheme;
    final boolean wide;
    private final long tagMask;

    PackedRecords(MinimizerScheme scheme) {
        this.scheme = scheme;
        wide = 2 * scheme.flank() + Math.max(SPAN_BITS, scheme.tagBits(KNOWN)) > Long.SIZE;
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
                wide ? second >>> SPAN_BITS : first & tagMask, range.start() << Byte.SIZE & -1L << -KNOWN);
    }

    /** With noise after its end, as the first word has after the left flank. */
    long right(long second, long third) {
        return wide ? third : second;
    }

    /** Writes some k-mers of a record, which have one count. */
    void put(BucketWriter writer, int part, long key, long left, long right, int low, int high, long count) {
        long tag = scheme.tag(key, KNOWN);
        long ownLeft = left & Bases.firstBases(high);
        long ownRight = right & Bases.firstBases(scheme.flank() - low);
        if (wide) {
            put(writer, part, ownLeft, tag << SPAN_BITS | span(low, high), ownRight, count);
        } else {
            put(writer, part, ownLeft | tag, ownRight | span(low, high), 0, count);
        }
    }

    /** Writes a packed record and its count, which are never parted. */
    void put(BucketWriter writer, int part, long first, long second, long third, long count) {
        if (count > 1) {
            writer.makeRoomFor(part, 5);
            writer.put(part, count, 0);
        }
        if (wide) {
            writer.put(part, first, second, third);
        } else {
            writer.put(part, first, second);
        }
    }

    private static int span(int low, int high) {
        return (high + 1) << INDEX_BITS | low;
    }
}
