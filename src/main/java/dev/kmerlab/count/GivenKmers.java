package dev.kmerlab.count;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** K-mers with counts that a user has in memory. They are read where they lie, by several threads, and checked as they are read. */
public record GivenKmers(int k, long size, LongFunction<PackedKmer> kmers, LongUnaryOperator counts) {
    private static final int SHARE = 1 << 15;

    private record Hand(Scatter scatter, KmerList kmers) {}

    /** Each counts 1. */
    public static GivenKmers of(KmerWords words) {
        return new GivenKmers(words.k(), words.size(), words::get, _ -> 1);
    }

    /** Each counts 1. Scripts can put anything into a list. */
    public static GivenKmers of(List<?> kmers, OptionalInt chosen) {
        Object[] letters = kmers.toArray();
        int k = Kmers.requireValid(chosen.orElse(
                letters.length == 0
                        ? Kmers.DEFAULT_K
                        : String.valueOf(letters[0]).length()));
        return new GivenKmers(k, letters.length, index -> parse(letters[(int) index], index, k), _ -> 1);
    }

    /** The same k-mers with a count for each, as longs, if any are given. */
    public GivenKmers counted(@Nullable MemorySegment given) {
        if (given == null) {
            return this;
        } else if (given.byteSize() / Long.BYTES != size) {
            throw new UsageException("there are " + size + " k-mers, but " + given.byteSize() / Long.BYTES + " counts");
        }
        return new GivenKmers(k, size, kmers, index -> given.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, index));
    }

    /** Writes and publishes their collection. */
    public void build(Build plan, Staging staging, Job job) {
        try (SpillBuckets records = job.spill(BucketEncoder.BUCKETS)) {
            long pageMemory = Build.pageMemory(job.budget(), Long.BYTES * size);
            job.workers("reading")
                    .forEach(
                            (int) Math.ceilDiv(size, SHARE),
                            () -> new Hand(
                                    new Scatter(plan.recipe().scheme(), records.newLog(), pageMemory), new KmerList()),
                            (hand, share) -> {
                                read((long) share * SHARE, Math.min(size, (share + 1L) * SHARE), hand.kmers);
                                hand.scatter.add(hand.kmers);
                            })
                    .forEach(hand -> hand.scatter.finish());
            int bits = plan.partitionBits(new InputSummary(0, 0, 0, size));
            staging.publish(Indexer.count(records, plan.recipe(), bits, staging.folder(), job)
                    .metadata());
        }
    }

    /** Replaces a list with some of them. Those whose count is 0 are left out, as in a dump. */
    private void read(long from, long to, KmerList out) {
        out.size = 0;
        out.reserve((int) (to - from));
        for (long index = from; index < to; index++) {
            PackedKmer kmer = kmers.apply(index);
            long count = counts.applyAsLong(index);
            if (count > 0) {
                out.add(kmer.head(), kmer.tail(), count);
            } else if (count < 0) {
                throw new UsageException("at index " + index + ", the count of " + kmer.letters(k) + " is "
                        + (count == Long.MIN_VALUE ? "missing" : count + ", which is below 0"));
            }
        }
    }

    private static PackedKmer parse(@Nullable Object kmer, long index, int k) {
        try {
            return PackedKmer.parse(kmer instanceof CharSequence letters ? letters : String.valueOf(kmer), k);
        } catch (UsageException e) {
            throw new UsageException("at index " + index + ", " + e.getMessage());
        }
    }
}
