package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The evenly spaced peaks of a spectrum, found with free weights and so before any ploidy is assumed. Its rungs are
 * numbered from 1, and each has the occurrences of its peak.
 */
final class Ladder {
    /** The peaks are fitted up to this many rungs, and at least up to the next number of times the main peak. */
    private static final int FITTED_RUNGS = 13;

    private static final double FITTED_MAINS = 3.5;
    private static final double REACH = 1.25;

    /** A peak with fewer k-mers than this share of the main peak's is not counted on. */
    private static final double FAINT = 0.02;

    /** Unless the user expects them, the peaks that call for a finer ladder must have this share. */
    private static final double PLAIN = 0.08;

    /** They must have this share if there are further sets above the main peak, since then it is not the last. */
    private static final double STRONG = 0.2;

    /** A finer ladder must explain this share of the occurrences more. */
    private static final double LEAST_GAIN = 0.01;

    /** One that misses this share is poor enough to try more than four rungs. */
    private static final double POOR = 0.04;

    /** The most that an even ladder misses, times the squared ratio of its first peak's deviation to its step. */
    private static final double SHARP = 0.0025;

    /** Repeats hardly share longer k-mers than this any less. */
    private static final int LONGEST_K = 31;

    private final NavigableMap<Long, Long> rows;
    private final int k;
    private final Mixture mixture;
    private final double[] weights;
    private final double misfit;
    /** The last peak that lies well within the fitted rows. */
    private final int fitted;

    /** The fitted peaks in a rung: 2 where every other one is not seen. */
    private final int stride;

    /** The rung of the main peak. */
    private final int main;

    private Ladder(NavigableMap<Long, Long> rows, int k, double peak, int rung, double reach, boolean mayHalve) {
        this.rows = rows;
        this.k = k;
        double end = peak * Math.max(FITTED_MAINS, (double) FITTED_RUNGS / rung);
        MixtureFitter fitter = new MixtureFitter(rows, peak, end);
        mixture = fitter.free(1, peak / rung, reach, rung == 2).mixture();
        weights = mixture.peaks().weights();
        misfit = fitter.misfit(mixture, peak / 6, 1.5 * peak);
        fitted = Math.max(Math.min(rung, weights.length), weights.length - 3);
        stride = mayHalve && !isFirstSeen(rung) ? 2 : 1;
        main = rung / stride;
    }

    /**
     * Tries the main peak as the second rung, and as each higher one while that leaves something to explain. It is the
     * first rung if nothing is seen at half its count.
     */
    static Ladder around(NavigableMap<Long, Long> rows, int k, double peak, OptionalInt ploidy) {
        Ladder best = new Ladder(rows, k, peak, 2, REACH, true);
        for (int rung = 3; rung <= GenomeFit.MOST_PLOIDY; rung++) {

            boolean isTold = ploidy.orElse(0) == rung;
            double gain = isTold ? LEAST_GAIN / 4 : LEAST_GAIN;
            if (best.misfit > (isTold || rung <= Genotype.MOST_PLOIDY ? gain : POOR) && best.bendsNear(peak / rung)) {
                Ladder finer = new Ladder(rows, k, peak, rung, 1 + 0.6 / rung, false);
                double least = best.divergenceAbove(best.main) < Ploidy.MAYBE_RELATED ? STRONG : isTold ? FAINT : PLAIN;
                if (finer.isPaired(least)
                        && finer.misfit < Math.min(best.misfit - gain, (best.misfit + finer.mixture.noise()) / 2)) {
                    best = finer;
                }
            }
        }
        return best;
    }

    /** With its first rung near a known coverage. */
    static Ladder from(NavigableMap<Long, Long> rows, int k, double coverage) {
        return new Ladder(rows, k, 2 * coverage, 2, REACH, false);
    }

    /**
     * Whether the fit shows that the peaks are evenly spaced. The more they run together, the closer it must be, since
     * wide peaks at small steps fit a metagenome too.
     */
    boolean isEven() {
        double blur = mixture.shape().deviation(step()) / step();
        return misfit < Math.hypot(Math.min(2 * POOR, SHARP / (blur * blur)), mixture.noise());
    }

    /** The count of the first rung. */
    double step() {
        return stride * mixture.coverage();
    }

    /** The k-mers of a rung. */
    double kmers(int rung) {
        return occurrences(rung, rung) / (rung * step());
    }

    /** Of the first eight rungs, that with the most occurrences. */
    int heaviest() {
        return IntStream.rangeClosed(1, GenomeFit.MOST_PLOIDY)
                .boxed()
                .max(Comparator.comparingDouble(rung -> occurrences(rung, rung)))
                .orElseThrow();
    }

    /** Of the rungs above one and up to its double, that after which the occurrences fall most. */
    int edgeAbove(int rung) {
        return IntStream.rangeClosed(rung + 1, 2 * rung)
                .boxed()
                .max(Comparator.comparingDouble(one -> occurrences(one, one) - occurrences(one + 1, one + 1)))
                .orElseThrow();
    }

    /** The share that the rungs above one have of the occurrences up to a higher one. */
    double shareAbove(int rung, int last) {
        return occurrences(rung + 1, last) / occurrences(1, last);
    }

    /**
     * Takes the k-mers above a rung, up to its double, for those that two halves of the genome share, and gives the
     * share of bases in which the halves would differ. Repeats have about as many occurrences from one doubling of the
     * count to the next, so up to half of those k-mers are put down to repeats, as the next doubling suggests.
     */
    double divergenceAbove(int rung) {
        double above = occurrences(rung + 1, 2 * rung);
        double repeats = Math.min(above, occurrences(2 * rung + 1, 4 * rung)) / 2;
        return 1 - Math.pow((above - repeats) / occurrences(1, 2 * rung), 1.0 / Math.min(k, LONGEST_K));
    }

    /** A fitted peak between two rungs is shared by them, and beyond the fitted peaks the rows are taken as they are. */
    private double occurrences(int first, int last) {
        double from = first == 1 ? 0.5 : stride * (first - 0.5);
        double to = stride * (last + 0.5);
        double sum = 0;

        for (int peak = 1; peak <= fitted; peak++) {
            double overlap = Math.min(to, peak + 0.5) - Math.max(from, peak - 0.5);
            sum += Math.max(0, overlap) * peak * mixture.coverage() * weights[peak - 1];
        }
        long start = Math.round(Math.max(from, fitted + 0.5) * mixture.coverage());
        long end = Math.min(Math.round(to * mixture.coverage()), rows.lastKey());
        return sum + (start < end ? SpectrumRows.occurrences(rows.subMap(start, end)) : 0);
    }

    /** Whether the rows themselves bend down near a count, without which a ladder that starts there is not worth fitting. */
    private boolean bendsNear(double count) {
        long side = side(count);
        return DoubleStream.of(0.9, 1, 1.1)
                .mapToLong(factor -> Math.round(factor * count))
                .anyMatch(top -> Math.pow(row(top), 2) > row(top - side) * row(top + side));
    }

    private double row(long count) {
        return (double) rows.getOrDefault(count, 0L);
    }

    /** How far from the top of a peak its bend is measured. */
    private long side(double top) {
        return (long) Math.ceil(0.7 * mixture.shape().deviation(top));
    }

    /** Whether the first peak has a third of the k-mers at its top, and bends the spectrum as errors never do. */
    private boolean isFirstSeen(int mainPeak) {
        double top = Math.rint(mixture.coverage());
        double side = (double) side(top);
        if (top <= side || mixture.weight(1) < FAINT * mixture.weight(mainPeak)) {
            return false;
        }
        double[] counts = {top - side, top, top + side};
        double[] kmers = mixture.genome(counts);
        Arrays.setAll(kmers, i -> kmers[i] + mixture.errors().at(counts[i]));
        return kmers[1] * kmers[1] > kmers[0] * kmers[2] && 3 * mixture.kmers(1, 1, counts)[1] > kmers[1];
    }

    /**
     * A k-mer that all copies but one share leaves another in that one. So the rung below the main peak comes with a
     * first rung at least as large, which tells both from a contaminant, and from the skirt of the main peak.
     */
    private boolean isPaired(double least) {
        double below = mixture.weight(main - 1);
        return isFirstSeen(main)
                && Math.min(below, mixture.weight(1)) > least * mixture.weight(main)
                && mixture.weight(1) > below / 2;
    }
}
