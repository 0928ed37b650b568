package dev.kmerlab.spark;

import dev.kmerlab.cluster.ClusterTask;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.store.FileEntry;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.store.Staging;
import dev.kmerlab.work.Scratch;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A hidden folder beside a new collection, in which its files gather until one rename publishes them. */
sealed interface Outbox extends AutoCloseable {
    /** Refuses at once a destination that could not be used at the end. */
    static Outbox open(ClusterTask task, HadoopFiles files) {
        return InputNames.local(task.output())
                .<Outbox>map(path -> new Mounted(new Staging(path, task.overwrite())))
                .orElseGet(() -> Remote.open(HadoopFiles.path(task.output()), task.overwrite(), files));
    }

    /** Where each attempt of a task makes a folder of its own. */
    Path work();

    /** The collection to be. */
    Path staged();

    void publish(Metadata metadata);

    @Override
    void close();

    /** On a file system that the driver has mounted, with all the safeguards of a local build. */
    record Mounted(Staging staging) implements Outbox {
        @Override
        public Path work() {
            return HadoopFiles.path(staging.spillFolder());
        }

        @Override
        public Path staged() {
            return HadoopFiles.path(staging.path());
        }

        @Override
        public void publish(Metadata metadata) {
            staging.publish(metadata);
        }

        @Override
        public void close() {
            staging.close();
        }
    }

    /** On any other. */
    record Remote(Path target, boolean overwrite, Path work, HadoopFiles files) implements Outbox {
        static Remote open(Path target, boolean overwrite, HadoopFiles files) {
            Remote outbox = new Remote(
                    target, overwrite, new Path(target.getParent(), ".kmerlab-spark-" + Scratch.uniqueName()), files);
            outbox.isOccupied();
            var _ = files.with(target, system -> system.mkdirs(outbox.staged()));
            return outbox;
        }

        @Override
        public Path staged() {
            return new Path(work, "new");
        }

        @Override
        public void publish(Metadata metadata) {
            MetadataFile.write(metadata, files.folder(staged()));
            if (isOccupied()) {
                files.move(target, replaced());
            }
            files.move(staged(), target);
        }

        /** Puts back what was set aside, if nothing took its place. */
        @Override
        public void close() {
            if (files.with(work, system -> system.exists(replaced()) && !system.exists(target))) {
                files.move(replaced(), target);
            }
            var _ = files.with(work, system -> system.delete(work, true));
        }

        private Path replaced() {
            return new Path(work, "replaced");
        }

        private boolean isOccupied() {
            return files.with(target, system -> {
                if (!system.exists(target)) {
                    return false;
                }
                List<String> names = Stream.of(system.listStatus(target))
                        .map(FileStatus::getPath)
                        .map(Path::getName)
                        .toList();
                if (!names.isEmpty()) {
                    Staging.requireReplaceable(
                            target,
                            names,
                            names.contains(Metadata.FILE) && names.contains(FileEntry.SPECTRUM),
                            overwrite);
                }
                return true;
            });
        }
    }
}
