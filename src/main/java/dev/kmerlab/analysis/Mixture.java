package dev.kmerlab.analysis;

import java.util.Arrays;

/**
 * A spectrum as the sum of a falling curve of errors and peaks at the multiples of a coverage.
 *
 * @param coverage that of one chromosome copy
 */
record Mixture(double coverage, PeakShape shape, Peaks peaks, Errors errors) {
    /** A stretched exponential times a power, which has this height at the count {@code from}. */
    record Errors(double from, double height, double rate, double stretch, double power) {
        double at(double count) {
            double beyond = Math.max(0, count - from);
            return height * Math.exp(-rate * Math.pow(beyond, stretch) - power * Math.log1p(beyond / from));
        }
    }

    /** The coverage of all chromosome sets together. */
    double depth() {
        return coverage * peaks.ploidy();
    }

    /** The share of the occurrences that even the true model misses, since a read moves over a hundred k-mers at once. */
    double noise() {
        return 12 / Math.sqrt(Arrays.stream(peaks.weights()).sum());
    }

    /** The k-mers of the peak at this multiple of the coverage. */
    double weight(int peak) {
        double[] weights = peaks.weights();
        return peak > weights.length ? 0 : weights[peak - 1];
    }

    /** The k-mers with each of some rising counts in the peaks from one multiple to another. */
    double[] kmers(int first, int last, double[] counts) {
        double[] weights = peaks.weights();
        double[] sums = new double[counts.length];
        for (int peak = first; peak <= Math.min(last, weights.length); peak++) {
            double weight = weights[peak - 1];
            double[] shares = shape.at(peak * coverage, counts);
            Arrays.setAll(sums, i -> sums[i] + weight * shares[i]);
        }
        return sums;
    }

    double[] genome(double[] counts) {
        return kmers(1, Integer.MAX_VALUE, counts);
    }
}
