package dev.kmerlab.sites;

/** How many chromosome copies have each allele of a pair. AAB is 2 and 1. */
public record Smudge(int major, int minor) {
    /** Pairs of more copies are repeats, which form no smudges that can be told apart. */
    static final int MAX_COPIES = 16;

    static Smudge of(AllelePairs cell, double coverage) {
        return new Smudge((int) Math.round(cell.major() / coverage), (int) Math.round(cell.minor() / coverage));
    }

    public int copies() {
        return major + minor;
    }

    public String name() {
        return "A".repeat(major) + "B".repeat(minor);
    }

    /** False for errors, whose minor allele is in no copy, and for repeats. */
    boolean isListed() {
        return minor > 0 && copies() <= MAX_COPIES;
    }
}
