package dev.kmerlab.value;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How many reads went into each bin. A pair of mates counts as one. */
public final class BinResult {
    private final long mother;
    private final long father;
    private final long unknown;
    private final List<Path> files;

    @Internal
    public BinResult(long mother, long father, long unknown, List<Path> files) {
        this.mother = mother;
        this.father = father;
        this.unknown = unknown;
        this.files = List.copyOf(files);
    }

    public long mother() {
        return mother;
    }

    public long father() {
        return father;
    }

    public long unknown() {
        return unknown;
    }

    /** Those of the mother, the father and the unknown, in that order. */
    public List<Path> files() {
        return files;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BinResult that
                && mother == that.mother
                && father == that.father
                && unknown == that.unknown
                && files.equals(that.files);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mother, father, unknown, files);
    }

    @Override
    public String toString() {
        return "mother " + share(mother) + ", father " + share(father) + ", unknown " + share(unknown);
    }

    private String share(long reads) {
        return String.format(
                Locale.ROOT, "%,d (%.2f%%)", reads, 100.0 * reads / Math.max(1, mother + father + unknown));
    }
}
