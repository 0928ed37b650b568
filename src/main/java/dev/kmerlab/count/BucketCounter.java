package dev.kmerlab.count;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way from a bucket's records to its distinct k-mers. Records are dereplicated as they are read. When too
 * many are distinct for the thread's memory, they are spilled again by further bits of the key, and each part is
 * counted in turn. One route that is still too large is parted by the k-mers' own hashes.
 */
public final class BucketCounter {
    private static final int SPLIT_BITS = 7;
    private static final int BYTES_PER_RECORD = 192;

    private final int k;
    private final Job job;
    private final int maxRecords;
    private final Dereplicator records = new Dereplicator();
    private final KmerCounter counter;
    private int expected;

    /** The pages of a bucket, which are read once. */
    public interface Pages {
        void read(SpillBuckets.PageConsumer consumer);
    }

    public BucketCounter(int k, Job job) {
        this.k = k;
        this.job = job;
        int fitting = Integer.highestOneBit((int) (job.budget().perThread() / BYTES_PER_RECORD));
        maxRecords = Math.max(fitting - SpillBuckets.MAX_PAGE_WORDS, fitting / 2);
        counter = new KmerCounter(k);
    }

    /** Gives the distinct k-mers of the records, which all lie in the range, part by part in key order. */
    public void count(KeyRange range, Pages pages, BiConsumer<KeyRange, KmerList> consumer) {
        records.clear(expected);
        try (Overflow overflow = new Overflow(range)) {
            pages.read((words, from, to) -> {
                Failures.checkInterrupt();
                records.addPage(words, from, to);
                if (records.size() > maxRecords) {
                    overflow.takeRecords();
                }
            });
            if (overflow.parts == null) {
                expected = records.size();
                counter.count(range, records, consumer);
                return;
            }
            SpillBuckets parts = overflow.finish();
            for (int i = 0; i < parts.buckets(); i++) {
                int part = i;
                count(range.part(part, overflow.bits), reader -> parts.read(part, reader), consumer);
            }
        }
    }

    private final class Overflow implements AutoCloseable {
        final KeyRange range;
        final int bits;

        @Nullable
        SpillBuckets parts;

        @Nullable
        BucketWriter writer;

        Overflow(KeyRange range) {
            this.range = range;
            int limit = range.depth() < Routes.ROUTE_BITS ? Routes.ROUTE_BITS : Routes.KEY_BITS;
            bits = Math.min(SPLIT_BITS, limit - range.depth());
        }

        void takeRecords() {
            if (writer == null) {
                parts = job.privateSpill(1 << bits);
                writer = new BucketWriter(parts, job.budget().perThread() / 16, BucketWriter.Folder.NONE);
            }
            long[] entries = records.entries();
            for (int at = 0; at < records.size() * Dereplicator.ENTRY_WORDS; at += Dereplicator.ENTRY_WORDS) {
                put(writer, entries[at], entries[at + 1], entries[at + 2]);
            }
            records.clear(maxRecords);
        }

        SpillBuckets finish() {
            takeRecords();
            requireNonNull(writer).finish();
            writer = null;
            return requireNonNull(parts);
        }

        private void put(BucketWriter out, long first, long second, long count) {
            int route = Records.route(range, second);
            if (range.depth() < Routes.ROUTE_BITS) {
                Records.put(out, range.partOf(Routes.firstKey(route), bits), first, second, count);
                return;
            }
            for (int i = 0; i < Records.kmers(second); i++) {
                long kmer = Kmers.canonical(Records.kmer(first, second, i, k), k);
                int part = range.partOf(Routes.key(route, kmer), bits);
                Records.put(out, part, kmer << (64 - 2 * k), Records.second(0, route, 1), count);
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
