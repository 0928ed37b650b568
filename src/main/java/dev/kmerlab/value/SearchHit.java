package dev.kmerlab.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How much of one sequence a sample of a cohort holds. */
public final class SearchHit {
    private final String query;
    private final String sample;
    private final long kmers;
    private final long found;

    @Internal
    public SearchHit(String query, String sample, long kmers, long found) {
        this.query = query;
        this.sample = sample;
        this.kmers = kmers;
        this.found = found;
    }

    /** The first word of the sequence's header. */
    public String query() {
        return query;
    }

    public String sample() {
        return sample;
    }

    /** The sequence's k-mers, repeats included. */
    public long kmers() {
        return kmers;
    }

    /** Those that the sample holds. */
    public long found() {
        return found;
    }

    public double fraction() {
        return (double) found / kmers;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SearchHit that
                && query.equals(that.query)
                && sample.equals(that.sample)
                && kmers == that.kmers
                && found == that.found;
    }

    @Override
    public int hashCode() {
        return Objects.hash(query, sample, kmers, found);
    }

    @Override
    public String toString() {
        return "SearchHit[query=" + query + ", sample=" + sample + ", kmers=" + kmers + ", found=" + found + "]";
    }
}
