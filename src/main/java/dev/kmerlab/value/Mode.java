package dev.kmerlab.value;

/** Whether a collection stores counts. */
public enum Mode {
    /** Every k-mer has its exact count. */
    COUNT,
    /** No counts are stored; a member counts 1. */
    PRESENCE;

    public static Mode of(String name) {
        return Choices.parse(values(), "a mode", name);
    }

    @Override
    public String toString() {
        return Choices.name(this);
    }
}
