package dev.kmerlab.algebra;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.store.block.Wanted;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Job;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Copies an expression into arrays, in storage order and on all threads. A first pass finds where each range belongs. */
public final class KmerArrays {
    private final Expression expression;
    private final Job job;
    private final Map<Long, Share> shares = new HashMap<>();
    private long size;

    private record Share(long start, long kmers) {}

    public KmerArrays(Expression expression, Job job) {
        this.expression = expression;
        this.job = job;
        Map<Long, Long> sizes = new ConcurrentSkipListMap<>();
        Pass.over(
                expression,
                job,
                "counting",
                () -> sizes,
                (all, evaluator, range) -> all.put(
                        range.start(),
                        evaluator
                                .evaluate(expression, Wanted.all(range).withCounts(false))
                                .kmers()));
        sizes.forEach((place, kmers) -> {
            shares.put(place, new Share(size, kmers));
            size += kmers;
        });
    }

    /** The number of k-mers. */
    public long size() {
        return size;
    }

    /** Writes {@link KmerWords} and counts. */
    public void fill(MemorySegment words, MemorySegment counts) {
        int k = expression.k();
        Pass.over(expression, job, "copying", () -> shares, (_, evaluator, range) -> {
            KmerList kmers = evaluator.kmers(expression, range);
            Share share = shares.get(range.start());
            if (share == null || share.kmers != kmers.size) {
                throw new KmerlabException(
                        "the set changed while it was read; the test of a where must always give the same answer");
            }
            int each = KmerWords.perKmer(k);
            copy(each == 1 ? kmers.heads : KmerWords.of(kmers, k), each * kmers.size, words, each * share.start);
            copy(kmers.counts, kmers.size, counts, share.start);
        });
    }

    private static void copy(long[] values, int count, MemorySegment target, long index) {
        MemorySegment.copy(values, 0, target, ValueLayout.JAVA_LONG_UNALIGNED, Long.BYTES * index, count);
    }
}
