package dev.kmerlab.spark;

import dev.kmerlab.build.Indexer;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.FileEntry;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.PartitionWriter;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.work.Scratch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The tasks that write a collection: one for each partition, or for each bucket where those are larger. Every attempt
 * writes into a folder of its own, and the driver takes the files of those whose results Spark gave it. So a task that
 * is repeated, raced or killed adds nothing twice and nothing by half.
 */
record PartitionTasks(Recipe recipe, int p, Path work, HadoopFiles files) implements Serializable {
    /** What one attempt made. */
    record Written(Path folder, List<FileEntry> files, Metadata.Totals totals, Spectrum spectrum)
            implements Serializable {}

    int count() {
        return 1 << bits();
    }

    KeyRange range(int task) {
        return KeyRange.of(task, bits());
    }

    /** On an executor. */
    Written write(int task, BucketEncoder.Source source) {
        Path attempt = new Path(work, "attempt-" + Scratch.uniqueName());
        int partitions = 1 << (p - bits());
        int buckets = BucketEncoder.BUCKETS / count();
        PartitionWriter writer = new PartitionWriter(files.folder(attempt), recipe, p, task * partitions);
        BucketEncoder encoder = new BucketEncoder(recipe, p);
        for (int bucket = task * buckets; bucket < (task + 1) * buckets; bucket++) {
            encoder.encode(bucket, source, writer);
        }
        List<FileEntry> written = writer.finish((task + 1) * partitions - 1);
        return new Written(attempt, written, encoder.totals().plus(writer.totals()), encoder.spectrum());
    }

    /** On the driver, with the results in the order of the tasks. The metadata is written last. */
    Indexer.Result publish(List<Written> results, Outbox outbox) {
        List<FileEntry> entries = new ArrayList<>();
        Metadata.Totals totals = Metadata.Totals.NONE;
        Spectrum spectrum = new Spectrum();
        for (Written result : results) {
            result.files.forEach(
                    file -> files.move(new Path(result.folder, file.name()), new Path(outbox.staged(), file.name())));
            entries.addAll(result.files);
            totals = totals.plus(result.totals);
            spectrum.addAll(result.spectrum);
        }
        entries.add(spectrum.write(files.folder(outbox.staged())));
        Metadata metadata = new Metadata(recipe, p, totals, entries);
        outbox.publish(metadata);
        return new Indexer.Result(metadata, spectrum);
    }

    private int bits() {
        return Math.min(p, BucketEncoder.BUCKET_BITS);
    }
}
