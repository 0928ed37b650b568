package dev.kmerlab.value;

import java.util.List;

/** The samples of a cohort that hold the same k-mers, and how many k-mers those are. */
public final class ColourSetRow {
    private final List<String> holders;
    private final long[] counts;
    private final long kmers;

    @Internal
    public ColourSetRow(List<String> holders, long[] counts, long kmers) {
        this.holders = holders;
        this.counts = counts;
        this.kmers = kmers;
    }

    /** The samples' names, in the cohort's order. */
    public List<String> holders() {
        return holders;
    }

    /** How often each of the holders has each of the k-mers; all 1 in presence mode. */
    public long[] counts() {
        return counts;
    }

    public long kmers() {
        return kmers;
    }

    @Override
    public String toString() {
        return "[holders: " + holders + ", kmers: " + kmers + "]";
    }
}
