package dev.kmerlab.dna;

/**
 * The places (see {@link Routes}) that share their first {@code depth} bits with {@code start}: a node of the binary
 * trie on places. Two ranges are either nested or disjoint.
 */
public record KeyRange(long start, int depth) {
    public static final KeyRange ALL = new KeyRange(0, 0);

    /** The range with the given number, in place order, among those of a depth. */
    public static KeyRange of(long number, int depth) {
        return new KeyRange(number << (Routes.PLACE_BITS - depth), depth);
    }

    /** The largest range that starts at a place and is at least {@code minDepth} deep. */
    public static KeyRange startingAt(long place, int minDepth) {
        return new KeyRange(place, Math.max(minDepth, Routes.PLACE_BITS - Long.numberOfTrailingZeros(place)));
    }

    /** The range of a depth that holds a place. */
    public static KeyRange around(long place, int depth) {
        return of(place >>> (Routes.PLACE_BITS - depth), depth);
    }

    public static KeyRange ofLabel(long label) {
        return new KeyRange(label >>> Byte.SIZE, (int) label & 0xff);
    }

    /** The range in one word, as files have it. */
    public long label() {
        return start << Byte.SIZE | depth;
    }

    /** The first place after the range. */
    public long end() {
        return start + (1L << (Routes.PLACE_BITS - depth));
    }

    public boolean contains(long place) {
        return place >= start && place < end();
    }

    /** One of the 2^bits equal parts. */
    public KeyRange part(int index, int bits) {
        return new KeyRange(start + ((long) index << (Routes.PLACE_BITS - depth - bits)), depth + bits);
    }

    /** The index of the {@link #part} that holds a place. */
    public int partOf(long place, int bits) {
        return (int) ((place - start) >>> (Routes.PLACE_BITS - depth - bits));
    }

    /** Whether k-mers of one route can fall inside and outside the range. */
    public boolean splitsRoute() {
        return depth > Routes.ROUTE_BITS;
    }
}
