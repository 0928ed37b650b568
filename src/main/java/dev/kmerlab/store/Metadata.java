package dev.kmerlab.store;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.store.frame.FrameWriter;
import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.store.frame.Mappings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What {@code metadata.toml} says of a collection.
 *
 * @param p the route bits that choose a partition
 * @param files the partitions in order, then the spectrum, then any kept super-k-mers, or a cohort's classes and samples
 * @param superKmerM the length of the minimizers that the kept super-k-mers are cut by, or 0 if there are none
 */
public record Metadata(Recipe recipe, int p, Totals totals, List<FileEntry> files, int superKmerM) {
    public static final String FILE = FileEntry.METADATA;

    public Metadata {
        recipe.scheme().requirePartitionBits(p);
        files = List.copyOf(files);
    }

    public boolean hasSuperKmers() {
        return superKmerM > 0;
    }

    /** Whether it is of a cohort, in whose blocks a k-mer's count is the number of its class. */
    public boolean isCohort() {
        return files.getLast().name().equals(FileEntry.SAMPLES);
    }

    /** The scheme of the kept super-k-mers. */
    public MinimizerScheme superKmerScheme() {
        return recipe.superKmerScheme(superKmerM);
    }

    public Metadata withSuperKmers(FileEntry file, int m) {
        return new Metadata(
                recipe,
                p,
                totals,
                Stream.concat(files.stream(), Stream.of(file)).toList(),
                m);
    }

    /** Maps the partitions of a folder whose ranges are wanted. */
    public BlockDirectory blocks(Path folder, Predicate<KeyRange> wanted, Mappings mappings) {
        return new BlockDirectory(
                p,
                recipe.layout(),
                wanted,
                i -> new FramedFile(folder, files.get(i), recipe.format(), FrameWriter.BLOCKS, mappings));
    }

    /** The size of all the files, this one too. */
    public long bytes() {
        return files.stream().mapToLong(FileEntry::bytes).sum() + MetadataFile.format(this).length;
    }
}
