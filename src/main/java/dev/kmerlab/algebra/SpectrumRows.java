package dev.kmerlab.algebra;

import java.util.Map;

/** Sums over rows of a spectrum, which map a count to the number of k-mers that have it. */
public final class SpectrumRows {
    private SpectrumRows() {}

    /** A double, since the rows of a user's histogram may add up to more than a long holds. */
    public static double kmers(Map<Long, Long> rows) {
        double sum = 0;
        for (long kmers : rows.values()) {
            sum += (double) kmers;
        }
        return sum;
    }

    /** Each k-mer as often as it was counted. */
    public static double occurrences(Map<Long, Long> rows) {
        double sum = 0;
        for (Map.Entry<Long, Long> row : rows.entrySet()) {
            sum += (double) row.getKey() * row.getValue();
        }
        return sum;
    }
}
