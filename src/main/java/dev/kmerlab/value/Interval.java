package dev.kmerlab.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stretch of a sequence, counted from 0 and without its end, as in BED: a region, or a step of a track. */
public final class Interval {
    private final String assembly;
    private final String id;
    private final long start;
    private final long end;
    private final long kmers;
    private final boolean isRegion;

    // Groovy reads a field called count as a property, and would give it for a region too.
    private final long commonCount;

    /** As a scan finds it, with one number, and knowing nothing of its file. */
    @Internal
    public Interval(String id, long start, long end, long count) {
        this("", id, start, end, end - start, count, false);
    }

    private Interval(String assembly, String id, long start, long end, long kmers, long count, boolean isRegion) {
        this.assembly = assembly;
        this.id = id;
        this.start = start;
        this.end = end;
        this.kmers = kmers;
        this.isRegion = isRegion;
        commonCount = count;
    }

    /** What a scan found, as a step of a track along an assembly. */
    @Internal
    public static Interval step(String assembly, Interval found) {
        return new Interval(assembly, found.id, found.start, found.end, found.kmers, found.commonCount, false);
    }

    /** Or as a region, for which the scan's number is that of its k-mers. */
    @Internal
    public static Interval region(String assembly, Interval found) {
        return new Interval(assembly, found.id, found.start, found.end, found.commonCount, 0, true);
    }

    /** Where its sequence is: the assembly's name for the errors of an assessment, and otherwise the file as it was named. */
    public String assembly() {
        return assembly;
    }

    /** The first word of the sequence's header. */
    public String id() {
        return id;
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    /** How many k-mers make it. In a track, one starts at each of its bases. */
    public long kmers() {
        return kmers;
    }

    /**
     * In a track, the count of each k-mer that starts here.
     *
     * @throws IllegalStateException for a region, whose k-mers may differ in count
     */
    public long count() {
        if (isRegion) {
            throw new IllegalStateException("a region has no one count; kmers() is the number of its k-mers");
        }
        return commonCount;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interval that
                && assembly.equals(that.assembly)
                && id.equals(that.id)
                && start == that.start
                && end == that.end
                && kmers == that.kmers
                && isRegion == that.isRegion
                && commonCount == that.commonCount;
    }

    @Override
    public int hashCode() {
        return Objects.hash(assembly, id, start, end, kmers, isRegion, commonCount);
    }

    @Override
    public String toString() {
        return "Interval[assembly=" + assembly + ", id=" + id + ", start=" + start + ", end=" + end
                + (isRegion ? ", kmers=" + kmers : ", count=" + commonCount) + "]";
    }
}
