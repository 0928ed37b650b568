package dev.kmerlab.dna;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A reusable list of k-mers with counts and routes, as parallel arrays that hot loops use directly.
 *
 * <p>The k-mers are on either strand. Producers keep those that overlap next to one another, on the strand where they
 * do, which makes joining them into unitigs quick.
 */
public final class KmerList {
    private static final int ENTRY_BYTES = 2 * Long.BYTES + Integer.BYTES;

    public long[] kmers = new long[0];
    public long[] counts = new long[0];
    public int[] routes = new int[0];
    public int size;

    /** Makes room for this many more. */
    public void reserve(int more) {
        if (size + more > kmers.length) {
            int capacity = Math.max(size + more, kmers.length * 2);
            kmers = Arrays.copyOf(kmers, capacity);
            counts = Arrays.copyOf(counts, capacity);
            routes = Arrays.copyOf(routes, capacity);
        }
    }

    /** Appends to {@link #reserve reserved} room. */
    public void add(long kmer, long count, int route) {
        set(size++, kmer, count, route);
    }

    public void set(int index, long kmer, long count, int route) {
        kmers[index] = kmer;
        counts[index] = count;
        routes[index] = route;
    }

    /** Appends {@code other[from, to)}. */
    public void addAll(KmerList other, int from, int to) {
        int length = to - from;
        reserve(length);
        System.arraycopy(other.kmers, from, kmers, size, length);
        System.arraycopy(other.counts, from, counts, size, length);
        System.arraycopy(other.routes, from, routes, size, length);
        size += length;
    }

    /** Keeps the entries whose index passes the test, in order. */
    public void retain(IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (test.test(i)) {
                set(kept++, kmers[i], counts[i], routes[i]);
            }
        }
        size = kept;
    }

    /** Keeps the entries whose count is within bounds, without a branch that depends on the count. */
    public void retainCounts(long least, long most) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            long count = counts[i];
            set(kept, kmers[i], count, routes[i]);
            kept += (int) (~((count - least) | (most - count)) >>> 63);
        }
        size = kept;
    }

    public void removeFirst(int count) {
        if (count > 0) {
            int end = size;
            size = 0;
            addAll(this, count, end);
        }
    }

    /** The list in a form that can wait in a file or cross a network. */
    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(size * ENTRY_BYTES);
        for (int i = 0; i < size; i++) {
            out.putLong(kmers[i]).putLong(counts[i]).putInt(routes[i]);
        }
        return out.array();
    }

    /** Replaces the list with one from {@link #toBytes}. */
    public void fromBytes(byte[] bytes) {
        size = 0;
        reserve(bytes.length / ENTRY_BYTES);
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            add(in.getLong(), in.getLong(), in.getInt());
        }
    }

    public long key(int index, int k) {
        return Routes.key(routes[index], Kmers.canonical(kmers[index], k));
    }
}
