package dev.kmerlab.query;

import dev.kmerlab.algebra.Evaluator;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.work.Job;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** One thread's way to a collection's records, a bucket or a part of one at a time, and in the same order each time. */
public final class BucketReader {
    /** While its table is made, a record is in two growing lists and a map, and each of its k-mers has a cell. */
    private static final int BYTES_WHILE_MADE = 300;

    private final Expression.Leaf set;
    private final Evaluator evaluator;
    private final RecordList records;

    /** Makes the table of a bucket, and returns the bytes that it keeps. Serves one thread. */
    public interface Tabulator {
        long put(int bucket, RecordList records);
    }

    public BucketReader(Expression.Leaf set, Job job) {
        this.set = set;
        records = new RecordList(set.collection().scheme().flank());
        // A pass over one collection makes no copy, so its evaluator outlives it.
        try (Pass pass = new Pass(List.of(set), job)) {
            evaluator = pass.evaluator();
        }
    }

    /** A bucket must be read in 2 to this power parts, for one thread to make a table of each. */
    public static int partBits(StoredCollection collection, Job job) {
        long bytes = BYTES_WHILE_MADE * collection.metadata().totals().unitigs() / RecordTables.BUCKETS;
        return Long.SIZE - Long.numberOfLeadingZeros(bytes / job.budget().perThread());
    }

    /**
     * Gives buckets their tables until half of the budget's allowance is used. It makes none for so few reads that they would not pay.
     *
     * @param inputBytes the size of the reads, or 0 if that is unknown
     */
    public static void tabulate(Expression.Leaf set, long inputBytes, Job job, Supplier<Tabulator> tabulators) {
        Totals totals = set.collection().metadata().totals();
        if (partBits(set.collection(), job) > 0 || (inputBytes > 0 && inputBytes < totals.distinct() / 2)) {
            return;
        }
        record Hand(BucketReader reader, Tabulator tabulator) {}
        AtomicLong room = new AtomicLong(
                Math.min(job.budget().resident() / 2, Runtime.getRuntime().maxMemory() / 3));
        job.workers("loading")
                .forEach(
                        RecordTables.BUCKETS,
                        () -> new Hand(new BucketReader(set, job), tabulators.get()),
                        (hand, bucket) -> {
                            if (room.get() > 0) {
                                room.addAndGet(-hand.tabulator.put(bucket, hand.reader.read(bucket, 0, 0)));
                            }
                        });
    }

    /** One of 2^bits parts of a bucket, in a list that the next call reuses. */
    public RecordList read(int bucket, int part, int bits) {
        records.clear();
        evaluator.forEachRange(
                KeyRange.of(bucket, BucketEncoder.BUCKET_BITS).part(part, bits),
                range -> records.addAll(evaluator.evaluate(set, range), 0, 0));
        return records;
    }
}
