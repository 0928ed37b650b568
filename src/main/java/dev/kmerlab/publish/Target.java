package dev.kmerlab.publish;

import dev.kmerlab.io.OutputName;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Leftovers;
import dev.kmerlab.work.Scratch;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a new collection goes, and what its making may use.
 *
 * @param folder null for a temporary collection
 */
public record Target(@Nullable Path folder, boolean overwrite, Resources resources) {
    /** Has a collection written and published, and opens it. */
    public StoredCollection write(String temporaryName, BiConsumer<Staging, Job> writer) {
        resources.tmp().ifPresent(Leftovers::sweep);
        Function<Path, Metadata> writeAt = path -> {
            try (Staging staging = new Staging(path, overwrite)) {
                writer.accept(staging, Job.of(resources, staging.spillFolder()));
                return staging.published();
            }
        };
        if (folder == null) {
            return TemporaryCollections.make(Scratch.tmp(resources), temporaryName, writeAt);
        }
        OutputName.warnIfNamedAsFile(folder, resources.monitor());
        return StoredCollection.open(folder, writeAt.apply(folder));
    }
}
