package dev.kmerlab;

import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.work.Plural;
import java.util.Arrays;
import java.util.Objects;

/** Some tens of thousands of a set's k-mers, as primitive arrays. The arrays are the caller's to keep or change. */
public final class KmerBatch {
    private final int k;
    private final long[] words;
    private final long[] counts;

    KmerBatch(KmerList kmers, int k) {
        this.k = k;
        words = KmerWords.of(kmers, k);
        counts = Arrays.copyOf(kmers.counts, kmers.size);
    }

    public int k() {
        return k;
    }

    /** The number of k-mers. */
    public int size() {
        return counts.length;
    }

    /** A {@link Kmer#word} for each k-mer. Beyond k = 32 there are two for each: its first 32 bases, and then the rest. */
    public long[] words() {
        return words;
    }

    public long[] counts() {
        return counts;
    }

    /** The share of G and C in each k-mer. */
    public double[] gc() {
        double[] shares = new double[size()];
        Arrays.setAll(shares, i -> (double) packed(i).gcCount() / k);
        return shares;
    }

    /** See {@link Kmer#entropy}. */
    public double[] entropy() {
        Entropy entropy = new Entropy(k, Entropy.DEFAULT_WORD_SIZE);
        double[] scores = new double[size()];
        Arrays.setAll(scores, i -> entropy.of(packed(i)));
        return scores;
    }

    public Kmer kmer(int index) {
        return new Kmer(packed(Objects.checkIndex(index, size())), k);
    }

    @Override
    public String toString() {
        return "KmerBatch: " + Plural.of(size(), k + "-mer");
    }

    private PackedKmer packed(int index) {
        return KmerWords.perKmer(k) == 1
                ? new PackedKmer(words[index], 0)
                : new PackedKmer(words[2 * index], words[2 * index + 1]);
    }
}
