package dev.kmerlab.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The hap-mers in one sequence. */
public final class HapmerRow {
    private final String id;
    private final long length;
    private final long kmers;
    private final long mother;
    private final long father;
    private final String parent;

    @Internal
    public HapmerRow(String id, long length, long kmers, long mother, long father, String parent) {
        this.id = id;
        this.length = length;
        this.kmers = kmers;
        this.mother = mother;
        this.father = father;
        this.parent = parent;
    }

    /** The first word of its header. */
    public String id() {
        return id;
    }

    public long length() {
        return length;
    }

    /** Its windows that hold only bases. */
    public long kmers() {
        return kmers;
    }

    /** How many of those are hap-mers of the mother. */
    public long mother() {
        return mother;
    }

    /** And of the father. */
    public long father() {
        return father;
    }

    /** {@code mother}, {@code father} or {@code unknown}. */
    public String parent() {
        return parent;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HapmerRow that
                && id.equals(that.id)
                && length == that.length
                && kmers == that.kmers
                && mother == that.mother
                && father == that.father
                && parent.equals(that.parent);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, length, kmers, mother, father, parent);
    }

    @Override
    public String toString() {
        return "HapmerRow[id=" + id + ", length=" + length + ", kmers=" + kmers + ", mother=" + mother + ", father="
                + father + ", parent=" + parent + "]";
    }
}
