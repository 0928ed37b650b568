package dev.kmerlab.value;

/** What a collection keeps to tell members from other k-mers. */
public enum Evidence {
    /** The k-mers themselves, as unitigs. */
    EXACT,
    /** A b-bit fingerprint of each: no false negatives, false positives at 2^-b, and nothing to list. */
    APPROXIMATE;

    public static Evidence of(String name) {
        return Choices.parse(values(), "a kind of evidence", name);
    }

    @Override
    public String toString() {
        return Choices.name(this);
    }
}
