package dev.kmerlab.spark;

import dev.kmerlab.count.Indexer;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.PartitionWriter;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.work.Scratch;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The tasks that write a collection: one for each partition, or for each bucket where those are larger. Every attempt
 * writes into a folder of its own, and the driver takes the files of those whose results Spark gave it. So a task that
 * is repeated, raced or killed adds nothing twice and nothing by half.
 */
record PartitionTasks(Recipe recipe, int p, Path work, HadoopFiles files) implements Serializable {
    /** What one attempt made. */
    record Written(Path folder, Indexer.Share share) implements Serializable {}

    /** A folder that no other attempt writes into. */
    static Path attemptIn(Path work) {
        return new Path(work, "attempt-" + Scratch.uniqueName());
    }

    int count() {
        return 1 << bits();
    }

    KeyRange range(int task) {
        return KeyRange.of(task, bits());
    }

    /** On an executor. */
    Written write(int task, BucketEncoder.Source source) {
        Path attempt = attemptIn(work);
        int partitions = 1 << (p - bits());
        int buckets = BucketEncoder.BUCKETS / count();
        PartitionWriter writer = new PartitionWriter(files.folder(attempt), recipe, p, task * partitions);
        BucketEncoder encoder = new BucketEncoder(recipe, p);
        for (int bucket = task * buckets; bucket < (task + 1) * buckets; bucket++) {
            encoder.encode(bucket, source, writer);
        }
        List<FileEntry> written = writer.finish((task + 1) * partitions - 1);
        return new Written(
                attempt, new Indexer.Share(written, encoder.totals().plus(writer.totals()), encoder.spectrum()));
    }

    /** On the driver, with the results in the order of the tasks. The metadata is written last. */
    Indexer.Result publish(List<Written> results, Outbox outbox) {
        Indexer.Result result = gather(results, outbox.staged());
        outbox.publish(result.metadata());
        return result;
    }

    /** Brings all but the metadata into a folder. */
    Indexer.Result gather(List<Written> results, Path folder) {
        for (Written written : results) {
            for (FileEntry file : written.share.files()) {
                files.move(new Path(written.folder, file.name()), new Path(folder, file.name()));
            }
        }
        return Indexer.sum(results.stream().map(Written::share).toList(), recipe, p, files.folder(folder));
    }

    private int bits() {
        return Math.min(p, BucketEncoder.BUCKET_BITS);
    }
}
