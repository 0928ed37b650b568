package dev.kmerlab.dna;

/**
 * Where a k-mer belongs. Its <em>route</em> is 24 bits mixed from its minimizer, so neighbours in a sequence mostly
 * share it. Its <em>key</em> is the route followed by 32 bits mixed from the k-mer itself. Partitions, buckets and
 * blocks are all prefixes of the key; the last 32 bits matter only where one minimizer has too many k-mers for a block.
 */
public final class Routes {
    public static final int ROUTE_BITS = 24;
    public static final int KEY_BITS = 56;

    private Routes() {}

    /** A window's minimum is biased towards small values, hence the second mix. */
    public static int ofRank(long rank) {
        return (int) (((rank ^ rank >>> 32) * 0xff51afd7ed558ccdL) >>> (64 - ROUTE_BITS));
    }

    public static long key(int route, long canonicalKmer) {
        return firstKey(route) | ((canonicalKmer ^ canonicalKmer >>> 29) * 0xc4ceb9fe1a85ec53L) >>> 32;
    }

    public static long firstKey(int route) {
        return (long) route << (KEY_BITS - ROUTE_BITS);
    }

    public static int ofKey(long key) {
        return (int) (key >>> (KEY_BITS - ROUTE_BITS));
    }
}
