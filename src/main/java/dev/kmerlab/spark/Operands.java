package dev.kmerlab.spark;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Operation;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** The partitions of some collections that a task needs: mapped in place if they are mounted, and else from a copy. */
final class Operands implements AutoCloseable {
    private final Scratch scratch;
    private final List<StoredCollection> parts = new ArrayList<>();

    Operands(List<Path> folders, Predicate<KeyRange> wanted, HadoopFiles files, java.nio.file.Path tmp) {
        try {
            scratch = Scratch.create(tmp);
        } catch (IOException e) {
            throw Failures.of(tmp, e);
        }
        try {
            for (Path folder : folders) {
                java.nio.file.Path local = HadoopFiles.local(folder).orElseGet(() -> copy(folder, wanted, files));
                parts.add(StoredCollection.openPart(local, HadoopFiles.name(folder), wanted));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** From the checksums of all their files: by this a task can tell that it reads what the driver saw. */
    int identity() {
        return Arrays.hashCode(parts.stream()
                .flatMap(part -> part.metadata().files().stream())
                .mapToInt(FileEntry::checksum)
                .toArray());
    }

    /** Refuses collections whose blocks cannot be paired as they are. */
    Expression combine(Operation operation) {
        StoredCollection first = parts.getFirst();
        for (StoredCollection other : parts) {
            other.listableBlocks();
            if (!other.recipe().scheme().equals(first.recipe().scheme())) {
                throw new KmerlabException(first.name() + " and " + other.name()
                        + (first.k() != other.k()
                                ? " have different k, and cannot be combined"
                                : " have different minimizers, which only a local run can reconcile"));
            }
        }
        return Expression.Combined.of(
                operation, parts.stream().<Expression>map(Expression.Leaf::new).toList());
    }

    @Override
    public void close() {
        parts.forEach(StoredCollection::close);
        scratch.close();
    }

    private java.nio.file.Path copy(Path folder, Predicate<KeyRange> wanted, HadoopFiles files) {
        java.nio.file.Path copy = files.with(
                folder, _ -> Files.createDirectory(scratch.path().resolve(parts.size() + "-" + folder.getName())));
        files.download(new Path(folder, Metadata.FILE), copy);
        files.download(new Path(folder, FileEntry.SPECTRUM), copy);
        int p = MetadataFile.read(copy).p();
        IntStream.range(0, 1 << p)
                .filter(partition -> wanted.test(KeyRange.of(partition, p)))
                .forEach(partition -> files.download(new Path(folder, FileEntry.partition(partition)), copy));
        return copy;
    }
}
