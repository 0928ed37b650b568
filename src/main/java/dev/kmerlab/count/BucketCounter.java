package dev.kmerlab.count;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way from a bucket's records to its distinct k-mers. Records are dereplicated as they are read. When too
 * many are distinct for the thread's memory, they are spilled again by further bits of the place, and each part is
 * counted in turn. One route that is too heavy is parted by the k-mers' own hashes.
 */
public final class BucketCounter {
    private static final int SPLIT_BITS = 7;
    private static final int MAX_SPLIT_BITS = 10;
    private static final int BYTES_PER_RECORD = 192;

    private final PackedRecords packing;
    private final Tally tally;
    private final Job job;
    private final int maxRecords;
    private final Dereplicator records;
    private final RecordCounter counter;

    /** Counts the parts of a heavy route, while this one's records wait. */
    private @Nullable BucketCounter deputy;

    private int expected;

    /** The pages of a bucket, which are read once. */
    public interface Pages {
        void read(SpillBuckets.PageConsumer consumer);
    }

    public BucketCounter(MinimizerScheme scheme, Job job) {
        this(
                new PackedRecords(scheme, false),
                new CountSums(scheme),
                job,
                job.budget().perThread());
    }

    /** For the records of {@link Scatter#ofSamples}. */
    public BucketCounter(MinimizerScheme scheme, Tally bySample, Job job) {
        this(new PackedRecords(scheme, true), bySample, job, job.budget().perThread());
    }

    private BucketCounter(PackedRecords packing, Tally tally, Job job, long bytes) {
        this.tally = tally;
        this.packing = packing;
        this.job = job;
        int fitting = Integer.highestOneBit((int) (bytes / BYTES_PER_RECORD));
        maxRecords = Math.max(fitting - SpillBuckets.MAX_PAGE_WORDS, fitting / 2);
        records = new Dereplicator(packing);
        counter = new RecordCounter(packing, records, tally, this::countHeavy);
    }

    /** Gives the distinct k-mers of the records, which all lie in the range, part by part in order. */
    public void count(KeyRange range, Pages pages, BiConsumer<KeyRange, RecordList> consumer) {
        records.clear(expected);
        try (Overflow overflow = new Overflow(range, SPLIT_BITS)) {
            pages.read((words, from, to) -> {
                Failures.checkInterrupt();
                records.addPage(words, from, to);
                if (records.load() > maxRecords) {
                    records.groupHoldings();
                    overflow.take(IntStream.range(0, records.size()));
                    records.clear(maxRecords);
                }
            });
            records.groupHoldings();
            if (overflow.parts == null) {
                expected = records.size();
                counter.count(range, consumer);
            } else {
                overflow.take(IntStream.range(0, records.size()));
                overflow.countWith(this, consumer);
            }
        }
    }

    private void countHeavy(KeyRange route, IntStream entries, long kmers, BiConsumer<KeyRange, RecordList> consumer) {
        if (deputy == null) {
            deputy = new BucketCounter(packing, tally, job, job.budget().perThread() / 4);
        }
        int bits = Math.min(PackedInts.widthFor(kmers / Layout.MAX_KMERS), MAX_SPLIT_BITS);
        try (Overflow overflow = new Overflow(route, bits)) {
            overflow.take(entries);
            overflow.countWith(deputy, consumer);
        }
    }

    private final class Overflow implements AutoCloseable {
        final KeyRange range;
        final int bits;

        @Nullable
        SpillBuckets parts;

        @Nullable
        RecordWriter writer;

        Overflow(KeyRange range, int wantedBits) {
            this.range = range;
            int limit = range.depth() < Routes.ROUTE_BITS ? Routes.ROUTE_BITS : Routes.PLACE_BITS;
            bits = Math.min(wantedBits, limit - range.depth());
        }

        void take(IntStream entries) {
            if (writer == null) {
                parts = job.privateSpill(1 << bits);
                writer = new RecordWriter(
                        packing, new BucketWriter(parts, job.budget().perThread() / 16, BucketWriter.Folder.NONE));
            }
            RecordWriter out = writer;
            entries.forEach(entry -> put(out, entry));
        }

        void countWith(BucketCounter next, BiConsumer<KeyRange, RecordList> consumer) {
            requireNonNull(writer).finish();
            writer = null;
            SpillBuckets spill = requireNonNull(parts);
            for (int i = 0; i < spill.buckets(); i++) {
                int part = i;
                next.count(range.part(part, bits), reader -> spill.read(part, reader), consumer);
            }
        }

        private void put(RecordWriter out, int entry) {
            if (!packing.labelled) {
                put(out, entry, records.count(entry));
                return;
            }
            Holdings holdings = records.holdings;
            holdings.sortBySample(entry);
            for (int holding = holdings.start(entry); holding < holdings.start(entry + 1); holding++) {
                out.label(holdings.sample(holding));
                put(out, entry, holdings.count(holding));
            }
        }

        private void put(RecordWriter out, int entry, long count) {
            long first = records.first(entry);
            long second = records.second(entry);
            long third = records.third(entry);
            long key = packing.key(range, first, second);
            if (range.depth() < Routes.ROUTE_BITS) {
                out.put(range.partOf(Routes.firstPlace(key), bits), first, second, third, count);
                return;
            }
            long right = packing.right(second, third);
            for (int i = PackedRecords.low(second); i <= PackedRecords.high(second); i++) {
                int part = range.partOf(packing.scheme.place(key, i, first, right), bits);
                out.put(part, key, first, right, i, i, count);
            }
        }

        @Override
        public void close() {
            if (parts != null) {
                parts.close();
            }
        }
    }
}
