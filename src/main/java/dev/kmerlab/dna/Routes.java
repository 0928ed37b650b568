package dev.kmerlab.dna;

/**
 * Where a k-mer belongs. Its <em>route</em> is the top 24 bits of its minimizer's key, so neighbours in a sequence
 * mostly share it. Its <em>place</em> is the route followed by 32 bits mixed from the k-mer itself. Partitions, buckets
 * and blocks are all prefixes of the place; the last 32 bits matter only where one route has too many k-mers for a block.
 */
public final class Routes {
    public static final int ROUTE_BITS = 24;
    public static final int PLACE_BITS = 56;

    private Routes() {}

    public static int ofKey(long key) {
        return (int) (key >>> -ROUTE_BITS);
    }

    public static int ofPlace(long place) {
        return (int) (place >>> (PLACE_BITS - ROUTE_BITS));
    }

    /** The first place of a key's route. */
    public static long firstPlace(long key) {
        return key >>> -ROUTE_BITS << (PLACE_BITS - ROUTE_BITS);
    }

    /** The place of something that is one word, such as a canonical k-mer of format 1. */
    public static long placeOfWord(long key, long word) {
        return firstPlace(key) | ((word ^ word >>> 29) * 0xc4ceb9fe1a85ec53L) >>> 32;
    }
}
