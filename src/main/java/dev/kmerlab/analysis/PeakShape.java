package dev.kmerlab.analysis;

import org.hipparchus.special.Gamma;

/**
 * How the counts of k-mers spread around their mean: a Poisson number of fragments covers each, and each fragment is
 * read one or more times. This is the Poisson-Tweedie family. With a skew of 1 it is GenomeScope's negative binomial;
 * duplicated reads make the skew less, and taking them for a negative binomial makes a shallow genome a fifth too small.
 *
 * @param bias by how much the variance exceeds the mean, as a share of the mean
 * @param skew the variance of a fragment's further reads is {@code bias * (1 + bias * skew)}
 * @param isDeep whether the peaks are so high that the skew no longer matters, and the negative binomial serves
 */
record PeakShape(double bias, double skew, boolean isDeep) {
    /** Peaks are taken to end this many standard deviations from their means. */
    private static final int REACH = 9;

    /** The share of the k-mers of a peak that have each of some rising counts, which are whole or halves. */
    double[] at(double mean, double[] counts) {
        double reach = REACH * Math.sqrt(mean * (1 + bias));
        double[] whole = isDeep ? null : upTo(mean, (int) Math.min(mean + reach, counts[counts.length - 1]) + 1);
        double[] shares = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            double count = counts[i];
            if (Math.abs(count - mean) < reach) {
                shares[i] = whole == null
                        ? negativeBinomial(mean, count)
                        : (whole[(int) count] + whole[(int) Math.ceil(count)]) / 2;
            }
        }
        return shares;
    }

    private double negativeBinomial(double mean, double count) {
        double size = mean / bias;
        return Math.exp(Gamma.logGamma(count + size)
                - Gamma.logGamma(size)
                - Gamma.logGamma(count + 1)
                - (size + count) * Math.log1p(bias)
                + count * Math.log(bias));
    }

    /** By Panjer's recursion. */
    private double[] upTo(double mean, int last) {
        // The share of reads whose fragment has j further reads, and the fragments for each read.
        double[] further = new double[(int) Math.min(4000, 12 + 5 * bias + 14 * bias * skew)];
        double odds = bias * skew;
        further[0] = Math.pow(1 + odds, -1 / skew);
        double fragments = further[0];
        for (int j = 1; j < further.length; j++) {
            further[j] = further[j - 1] * (j - 1 + 1 / skew) / j * odds / (1 + odds);
            fragments += further[j] / (j + 1);
        }
        // The share at count 0 can be too small for a double, so its root is applied twice.
        double root = Math.exp(-mean * fragments / 2);
        double[] shares = new double[last + 1];
        shares[0] = root;
        for (int count = 1; count <= last; count++) {
            double sum = 0;
            for (int j = Math.min(count, further.length) - 1; j >= 0; j--) {
                sum += further[j] * shares[count - 1 - j];
            }
            shares[count] = mean / count * sum;
        }
        for (int count = 0; count <= last; count++) {
            shares[count] *= root;
        }
        return shares;
    }
}
