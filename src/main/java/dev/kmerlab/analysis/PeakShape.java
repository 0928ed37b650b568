package dev.kmerlab.analysis;

/**
 * How the counts of k-mers spread around their mean: a Poisson number of fragments covers each, and each fragment is
 * read one or more times. This is the Poisson-Tweedie family. With a skew of 1 it is GenomeScope's negative binomial;
 * duplicated reads make the skew less, and taking them for a negative binomial makes a shallow genome a fifth too small.
 *
 * @param main the count of the main peak
 * @param bias by how much the variance exceeds the mean there, as a share of the mean
 * @param growth the power of the mean with which the bias grows: 0 if reads are duplicated at random, and 1 if some
 *     sequences are read better than others
 * @param skew the variance of a fragment's further reads is {@code bias * (1 + bias * skew)}
 * @param skirt the share of the k-mers that are read poorly, as with an extreme GC content, and trail below their peak
 */
record PeakShape(double main, double bias, double growth, double skew, double skirt) {
    /** Peaks are taken to end this many standard deviations from their means. */
    private static final int REACH = 9;

    /** Above this count, and among the repeats, the skew no longer matters and the negative binomial serves. */
    private static final int DEEP = 100;

    private static final double REPEATS = 2.7;

    /** The mean and the deviation of a skirt's coverage, as shares of its peak's. */
    private static final double SKIRT_MEAN = 0.75;

    private static final double SKIRT_SPREAD = 0.14;

    double deviation(double mean) {
        return Math.sqrt(mean * (1 + biasAt(mean)));
    }

    /** The share of the k-mers of a peak that have each of some rising counts, which are whole or halves. */
    double[] at(double mean, double[] counts) {
        double top = mean / (1 - skirt * (1 - SKIRT_MEAN));
        double[] shares = withoutSkirt(top, counts);
        double deviation = Math.hypot(deviation(SKIRT_MEAN * top), SKIRT_SPREAD * top);
        for (int i = 0; i < counts.length && skirt > 0; i++) {
            double z = (counts[i] - SKIRT_MEAN * top) / deviation;
            double trailing = Math.abs(z) < REACH ? Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI)) : 0;
            shares[i] += skirt * (trailing - shares[i]);
        }
        return shares;
    }

    private double[] withoutSkirt(double mean, double[] counts) {
        double reach = REACH * deviation(mean);
        double bias = biasAt(mean);
        double[] whole = mean > Math.min(DEEP, REPEATS * main)
                ? null
                : upTo(mean, bias, (int) Math.min(mean + reach, counts[counts.length - 1]) + 1);
        double[] shares = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            double count = counts[i];
            if (Math.abs(count - mean) < reach && (whole != null || count > 0)) {
                shares[i] = whole == null
                        ? negativeBinomial(mean, bias, count)
                        : (whole[(int) count] + whole[(int) Math.ceil(count)]) / 2;
            }
        }
        return shares;
    }

    private double biasAt(double mean) {
        return bias * Math.pow(mean / main, growth);
    }

    /** By Stirling's formula. */
    private static double negativeBinomial(double mean, double bias, double count) {
        double size = mean / bias;
        return Math.exp(count * Math.log(mean / count) + (size + count) * Math.log1p((count - mean) / (size + mean)))
                / Math.sqrt(2 * Math.PI * count * (1 + count / size));
    }

    /** By Panjer's recursion. */
    private double[] upTo(double mean, double bias, int last) {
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
