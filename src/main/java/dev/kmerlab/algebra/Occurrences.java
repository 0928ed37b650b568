package dev.kmerlab.algebra;

import dev.kmerlab.bits.KeyIndex;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/** For each k-mer that some sample has in a range, the samples that hold it and its counts there. Not thread-safe. */
final class Occurrences {
    private final List<Expression> samples;
    private final KeyIndex index = new KeyIndex();
    private int[] latest = new int[0];
    private int[] earlier = new int[0];
    private int[] holders = new int[0];
    private long[] counts = new long[0];
    private int size;

    Occurrences(List<Expression> samples) {
        this.samples = samples;
    }

    void gather(Evaluator evaluator, KeyRange range) {
        index.clear(index.size());
        size = 0;
        for (int sample = 0; sample < samples.size(); sample++) {
            add(sample, evaluator.evaluate(samples.get(sample), range));
        }
    }

    int kmers() {
        return index.size();
    }

    long kmer(int number) {
        return index.key(number);
    }

    /** The occurrence of a k-mer in the last sample that holds it. */
    int latest(int number) {
        return latest[number];
    }

    /** The same k-mer's occurrence in an earlier sample, or -1. */
    int earlier(int occurrence) {
        return earlier[occurrence];
    }

    int sample(int occurrence) {
        return holders[occurrence];
    }

    long count(int occurrence) {
        return counts[occurrence];
    }

    /** Fills in a k-mer's count in every sample. */
    void row(int number, long[] row) {
        Arrays.fill(row, 0);
        for (int at = latest[number]; at >= 0; at = earlier[at]) {
            row[holders[at]] = counts[at];
        }
    }

    private void add(int sample, KmerList kmers) {
        int k = samples.getFirst().k();
        index.reserve(kmers.size);
        latest = IntArrays.grow(latest, index.size() + kmers.size);
        earlier = IntArrays.grow(earlier, size + kmers.size);
        holders = IntArrays.grow(holders, size + kmers.size);
        counts = LongArrays.grow(counts, size + kmers.size);
        for (int i = 0; i < kmers.size; i++, size++) {
            int known = index.size();
            int number = index.add(Kmers.canonical(kmers.kmers[i], k));
            earlier[size] = number == known ? -1 : latest[number];
            holders[size] = sample;
            counts[size] = kmers.counts[i];
            latest[number] = size;
        }
    }
}
