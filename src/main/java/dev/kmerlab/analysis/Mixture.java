package dev.kmerlab.analysis;

import java.util.Arrays;

/**
 * A spectrum as the sum of a falling curve of errors and peaks at the multiples of one haplotype's
 * coverage. The first four peaks are weighted as in GenomeScope 2, and the rest fall off as a power. A haploid is a
 * diploid whose haplotypes are equal, so its peaks are the even ones.
 *
 * @param coverage that of one of the two haplotypes
 * @param loci the k-mers of one haplotype that lie in one or two copies
 * @param differing the share of them in which the haplotypes differ
 * @param duplicated the share of them in two copies
 * @param tail the weight of the fifth and sixth peaks, as a share of the loci
 * @param tailPower how fast the later peaks fall
 */
record Mixture(
        double coverage,
        PeakShape shape,
        double loci,
        double differing,
        double duplicated,
        double tail,
        double tailPower,
        Errors errors) {
    static final int PEAKS = 12;

    /** A stretched exponential times a power, which has this height at the count {@code from}. */
    record Errors(double from, double height, double rate, double stretch, double power) {
        double at(double count) {
            double beyond = Math.max(0, count - from);
            return height * Math.exp(-rate * Math.pow(beyond, stretch) - power * Math.log1p(beyond / from));
        }
    }

    /** The k-mers of the peak at this multiple of the coverage. */
    double weight(int peak) {
        double same = 1 - differing;
        return loci
                * switch (peak) {
                    case 1 -> 2 * differing;
                    case 2 -> (1 - duplicated) * same + duplicated * differing * differing;
                    case 3 -> 2 * duplicated * same * differing;
                    case 4 -> duplicated * same * same;
                    default -> tail * Math.pow(peak / 6.0, -tailPower) * (peak % 2 == 0 ? same : differing);
                };
    }

    /** The k-mers with each of some rising counts in the peaks from one multiple to another. */
    double[] peaks(int first, int last, double[] counts) {
        double[] sums = new double[counts.length];
        for (int peak = first; peak <= last; peak++) {
            double weight = weight(peak);
            double[] shares = shape.at(peak * coverage, counts);
            Arrays.setAll(sums, i -> sums[i] + weight * shares[i]);
        }
        return sums;
    }

    double[] genome(double[] counts) {
        return peaks(1, PEAKS, counts);
    }
}
