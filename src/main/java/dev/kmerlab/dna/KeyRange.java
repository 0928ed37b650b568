package dev.kmerlab.dna;

/**
 * The keys (see {@link Routes}) that share their first {@code depth} bits with {@code start}: a node of the binary trie
 * on keys. Two ranges are either nested or disjoint.
 */
public record KeyRange(long start, int depth) {
    public static final KeyRange ALL = new KeyRange(0, 0);

    /** The range with the given number, in key order, among those of a depth. */
    public static KeyRange of(long number, int depth) {
        return new KeyRange(number << (Routes.KEY_BITS - depth), depth);
    }

    /** The largest range that starts at a key and is at least {@code minDepth} deep. */
    public static KeyRange startingAt(long key, int minDepth) {
        return new KeyRange(key, Math.max(minDepth, Routes.KEY_BITS - Long.numberOfTrailingZeros(key)));
    }

    /** The range of a depth that holds a key. */
    public static KeyRange around(long key, int depth) {
        return of(key >>> (Routes.KEY_BITS - depth), depth);
    }

    public static KeyRange ofLabel(long label) {
        return new KeyRange(label >>> Byte.SIZE, (int) label & 0xff);
    }

    /** The range in one word, as files have it. */
    public long label() {
        return start << Byte.SIZE | depth;
    }

    /** The first key after the range. */
    public long end() {
        return start + (1L << (Routes.KEY_BITS - depth));
    }

    public boolean contains(long key) {
        return key >= start && key < end();
    }

    /** One of the 2^bits equal parts. */
    public KeyRange part(int index, int bits) {
        return new KeyRange(start + ((long) index << (Routes.KEY_BITS - depth - bits)), depth + bits);
    }

    /** The index of the {@link #part} that holds a key. */
    public int partOf(long key, int bits) {
        return (int) ((key - start) >>> (Routes.KEY_BITS - depth - bits));
    }

    /** Whether k-mers of one route can fall inside and outside the range. */
    public boolean splitsRoute() {
        return depth > Routes.ROUTE_BITS;
    }
}
