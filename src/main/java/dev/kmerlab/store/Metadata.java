package dev.kmerlab.store;

import dev.kmerlab.dna.Counts;
import dev.kmerlab.store.frame.FileEntry;
import java.io.Serializable;
import java.util.List;

/**
 * What {@code metadata.toml} says of a collection.
 *
 * @param p the route bits that choose a partition
 * @param files the partitions in order, then the spectrum, then the super-k-mers if they are kept
 */
public record Metadata(Recipe recipe, int p, Totals totals, List<FileEntry> files) {
    public static final int FORMAT = 1;
    public static final String FILE = FileEntry.METADATA;

    /**
     * What a collection's blocks add up to.
     *
     * @param total the sum of the counts
     * @param countWidth the most bits that a block spends on a count
     */
    public record Totals(long distinct, long total, long unitigs, int countWidth) implements Serializable {
        public static final Totals NONE = new Totals(0, 0, 0, 0);

        public Totals plus(Totals other) {
            return new Totals(
                    distinct + other.distinct,
                    Counts.sum(total, other.total),
                    unitigs + other.unitigs,
                    Math.max(countWidth, other.countWidth));
        }
    }

    public Metadata {
        recipe.scheme().requirePartitionBits(p);
        files = List.copyOf(files);
    }

    public boolean hasSuperKmers() {
        return files.getLast().name().equals(FileEntry.SUPER_KMERS);
    }

    /** The size of all the files, this one too. */
    public long bytes() {
        return files.stream().mapToLong(FileEntry::bytes).sum() + MetadataFile.format(this).length;
    }
}
