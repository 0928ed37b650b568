package dev.kmerlab.value;

/** A sample of a cohort holds {@code found} of a sequence's {@code kmers}, repeats included. */
public record SearchHit(String query, String sample, long kmers, long found) {
    public double fraction() {
        return (double) found / kmers;
    }
}
