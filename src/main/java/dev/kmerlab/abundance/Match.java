package dev.kmerlab.abundance;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.special.Gamma;

/**
 * What the counts of some of a reference's k-mers in a metagenome say.
 *
 * @param found those that the metagenome has, less any that are taken for reading errors
 * @param occurrences the sum of the counts
 * @param depth the Poisson mean behind the counts, or NaN if they cannot tell it
 * @param evidence the number of k-mers that the depth rests on
 * @param least the least count that the metagenome has kept
 */
record Match(long kmers, long found, double occurrences, double depth, long evidence, long least) {
    /** With fewer k-mers above the least count, one chance overlap of two reads would decide the depth. */
    private static final int LEAST_EVIDENCE = 30;

    /** From here on the median is the depth. */
    private static final int HIGH = 32;

    /** The counts that are fitted lie within so many standard deviations of the median: only 1 and 2 if that is 1. */
    private static final double SPREAD = 1.9;

    /** Counts this many times below those of most occurrences can be the errors of those. */
    private static final int ERROR_RATIO = 50;

    /** Errors find at most four times as many k-mers as a relative at 90% holds. */
    private static final int ERRORS_PER_TRUE = 4;

    /** Neighbouring k-mers come from the same reads, so a figure from n of them can be off by this over the root of n. */
    private static final double NOISE = 10;

    /**
     * @param bins how many of the k-mers are in each of the {@link CountBins}
     * @param least 0 if the metagenome has no counts
     */
    static Match of(long kmers, long[] bins, long least) {
        double occurrences = 0;
        for (int bin = 1; bin < bins.length; bin++) {
            occurrences += bins[bin] * CountBins.middle(bin);
        }
        int first = firstAboveErrors(bins);
        long found = sum(bins, first, bins.length);
        Match untold = new Match(kmers, found, occurrences, Double.NaN, found, least);
        if (found == 0 || least == 0) {
            return untold;
        }
        int median = middleBin(bins.length, first, bin -> bins[bin]);
        int reach = (int) (SPREAD * Math.sqrt(median));
        int low = (int) Math.min(median, Math.max(Math.max(first, least), median - reach));
        long evidence = median > least ? found : sum(bins, low + 1, median + reach + 1);
        if (evidence < LEAST_EVIDENCE) {
            return untold;
        }
        double depth = median >= HIGH ? CountBins.middle(median) : fit(bins, low, median + reach);
        Match match = new Match(kmers, found, occurrences, depth, evidence, least);
        // An assembly has nearly all the k-mers once, which reads at no depth would give.
        if (match.present() > 1.25 + 2 * NOISE / Math.sqrt((double) evidence)) {
            return untold;
        }
        // Few reads overlap at a low depth, and even a perfect match needs some depth to give the k-mers that were
        // found.
        double needed = median == 1 && match.containment() < 0.5 ? -Math.log1p(-match.containment()) : 0;
        return new Match(kmers, found, occurrences, Math.max(depth, needed), evidence, least);
    }

    boolean hasDepth() {
        return !Double.isNaN(depth);
    }

    /** Whether chance can have put its depth off by half. */
    boolean isRough() {
        return hasDepth() && NOISE / Math.sqrt((double) evidence) > 0.5;
    }

    /** The same k-mers at the depth that some of them show, if they do. */
    Match atDepthOf(Match some) {
        return some.hasDepth() ? new Match(kmers, found, occurrences, some.depth, some.evidence, least) : this;
    }

    /** The share of the k-mers that were found. */
    double containment() {
        return (double) found / Math.max(1, kmers);
    }

    /** The share that enough reads would find. Chance can take it above 1. Without a depth it is a lower bound. */
    double present() {
        return hasDepth() ? containment() / Gamma.regularizedGammaP((double) least, depth) : containment();
    }

    /** The same, less what chance could have added. */
    double surelyPresent() {
        return present() / (1 + NOISE / Math.sqrt((double) Math.max(1, evidence)));
    }

    /**
     * In a deep sample, reading errors spell k-mers of a relative that the sample does not hold. Repeats look alike, in that
     * they have most of the occurrences, but they are far fewer than the other k-mers.
     */
    private static int firstAboveErrors(long[] bins) {
        int usual = middleBin(bins.length, 1, bin -> bins[bin] * CountBins.middle(bin));
        int first = Math.max(1, CountBins.of((long) (CountBins.middle(usual) / ERROR_RATIO)));
        return sum(bins, 1, first) <= ERRORS_PER_TRUE * sum(bins, first, bins.length) ? first : 1;
    }

    private static int middleBin(int bins, int first, IntToDoubleFunction weight) {
        double left = 0;
        for (int bin = first; bin < bins; bin++) {
            left += weight.applyAsDouble(bin) / 2;
        }
        int bin = first;
        for (; bin < bins - 1 && left > weight.applyAsDouble(bin); bin++) {
            left -= weight.applyAsDouble(bin);
        }
        return bin;
    }

    /** The likeliest mean of a Poisson law, of which only the counts from low to high are seen. */
    private static double fit(long[] bins, int low, int high) {
        double mean = 0;
        for (int count = low; count <= Math.min(high, bins.length - 1); count++) {
            mean += (double) count * bins[count];
        }
        mean /= (double) sum(bins, low, high + 1);
        double below = 0;
        double above = high;
        while (above - below > 1e-9 * above) {
            double depth = (below + above) / 2;
            if (meanWithin(depth, low, high) < mean) {
                below = depth;
            } else {
                above = depth;
            }
        }
        return above;
    }

    private static double meanWithin(double depth, int low, int high) {
        double weights = 0;
        double sum = 0;
        double weight = 1;
        for (int count = low; count <= high; weight *= depth / ++count) {
            weights += weight;
            sum += weight * count;
        }
        return sum / weights;
    }

    private static long sum(long[] bins, int from, int to) {
        long sum = 0;
        for (int bin = from; bin < Math.min(to, bins.length); bin++) {
            sum += bins[bin];
        }
        return sum;
    }
}
