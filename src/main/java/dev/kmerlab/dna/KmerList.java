package dev.kmerlab.dna;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** A reusable list of k-mers with counts, as parallel arrays that hot loops use directly; see {@link PackedKmer}. */
public final class KmerList {
    public long[] heads = new long[0];
    public long[] tails = new long[0];
    public long[] counts = new long[0];
    public int size;

    /** Makes room for this many more. */
    public void reserve(int more) {
        heads = LongArrays.grow(heads, size + more);
        tails = LongArrays.grow(tails, size + more);
        counts = LongArrays.grow(counts, size + more);
    }

    /** Appends to {@link #reserve reserved} room. */
    public void add(long head, long tail, long count) {
        heads[size] = head;
        tails[size] = tail;
        counts[size++] = count;
    }

    public void add(PackedKmer kmer, long count) {
        reserve(1);
        add(kmer.head(), kmer.tail(), count);
    }

    public PackedKmer kmer(int index) {
        return new PackedKmer(heads[index], tails[index]);
    }
}
