package dev.kmerlab.store.block;

import dev.kmerlab.dna.RecordList;
import java.util.Arrays;

/** A set of keys that also holds a few others by chance. Reusable. */
public final class KeyFilter {
    /** Never refilled. */
    public static final KeyFilter ALL = new KeyFilter(new long[] {-1});

    private static final int BITS = 17;

    private final long[] bits;

    private KeyFilter(long[] bits) {
        this.bits = bits;
    }

    public KeyFilter() {
        this(new long[(1 << BITS) / Long.SIZE]);
    }

    /** Makes it that of the keys of the records from one on. */
    public KeyFilter fill(RecordList records, int from) {
        Arrays.fill(bits, 0);
        for (int record = from; record < records.size(); record++) {
            int bit = bit(records.key(record));
            bits[bit >>> 6] |= 1L << bit;
        }
        return this;
    }

    public boolean mayHold(long key) {
        int bit = bit(key);
        return (bits[bit >>> 6 & (bits.length - 1)] >>> bit & 1) != 0;
    }

    private static int bit(long key) {
        return (int) (((key ^ key >>> 32) * 0x9e3779b97f4a7c15L) >>> -BITS);
    }
}
