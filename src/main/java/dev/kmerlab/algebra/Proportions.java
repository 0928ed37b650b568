package dev.kmerlab.algebra;

import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;

/**
 * What pairs of samples share once each count is divided by its sample's total: the sum of the lesser proportions, and that of
 * their geometric means. Sums are in fixed point, so they do not depend on the order. Only what counts above 1 add is kept, so
 * k-mers that are seen once cost nothing. One thread adds at a time.
 */
public final class Proportions {
    /** Stands for 1, which no sum can pass by more than rounding. */
    private static final double ONE = 0x1p61;

    private final long[] totals;
    private final Triangle lesser;
    private final Triangle means;

    // By sample, for a count of 1.
    private final long[] unitShares;
    private final double[] unitRoots;

    // For the holders of the k-mers that are being added.
    private final long[] shares;
    private final double[] roots;

    /** Without counts, all are 1, and nothing may be added. */
    public Proportions(long[] totals, boolean hasCounts, Job job) {
        this.totals = totals;
        lesser = new Triangle(hasCounts ? totals.length : 0, job);
        means = new Triangle(lesser.size(), job);
        unitShares = new long[totals.length];
        unitRoots = new double[totals.length];
        shares = new long[totals.length];
        roots = new double[totals.length];
        for (int sample = 0; sample < totals.length; sample++) {
            double share = 1.0 / (double) Math.max(1, totals[sample]) * ONE;
            unitShares[sample] = (long) share;
            unitRoots[sample] = Math.sqrt(share);
        }
    }

    /** Adds so many k-mers, which the first {@code size} samples hold with these counts. */
    public void add(int[] samples, long[] counts, int size, long kmers) {
        boolean hasSurplus = false;
        for (int i = 0; i < size; i++) {
            hasSurplus |= counts[i] > 1;
        }
        if (!hasSurplus) {
            return;
        }
        for (int i = 0; i < size; i++) {
            double share = (double) counts[i] / (double) totals[samples[i]] * ONE;
            shares[i] = (long) share;
            roots[i] = Math.sqrt(share);
        }
        for (int i = 0; i < size; i++) {
            if (counts[i] > 1) {
                addPairs(i, samples, counts, size, kmers);
            }
        }
    }

    public Proportions plus(Proportions other) {
        lesser.addAll(other.lesser);
        means.addAll(other.means);
        return this;
    }

    /** 1 less the sum of the lesser proportions. */
    public double brayCurtis(int a, int b, Overlaps overlaps) {
        return totals[a] == 0 || totals[b] == 0
                ? 1
                : apart(lesser(a, a, overlaps), lesser(b, b, overlaps), lesser(a, b, overlaps));
    }

    /** The Euclidean distance between the roots of the proportions. */
    public double hellinger(int a, int b, Overlaps overlaps) {
        return totals[a] == 0 || totals[b] == 0
                ? Math.sqrt(2)
                : Math.sqrt(2 * apart(means(a, a, overlaps), means(b, b, overlaps), means(a, b, overlaps)));
    }

    /** A sample's sum with itself stands for 1, so that samples which are alike are exactly 0 apart. */
    private static double apart(long first, long second, long shared) {
        return Math.clamp((double) (first + second - 2 * shared) / (double) (first + second), 0, 1);
    }

    /** The pairs of one holder that has a surplus: with those that have none, and with the others that come no later. */
    private void addPairs(int i, int[] samples, long[] counts, int size, long kmers) {
        if (size > 1) {
            Failures.checkInterrupt();
        }
        int a = samples[i];
        for (int j = 0; j < size; j++) {
            if (j <= i || counts[j] == 1) {
                int b = samples[j];
                long cell = Triangle.cell(a, b);
                lesser.add(cell, kmers * (Math.min(shares[i], shares[j]) - Math.min(unitShares[a], unitShares[b])));
                means.add(cell, kmers * ((long) (roots[i] * roots[j]) - (long) (unitRoots[a] * unitRoots[b])));
            }
        }
    }

    private long lesser(int a, int b, Overlaps overlaps) {
        return overlaps.shared(a, b) * Math.min(unitShares[a], unitShares[b]) + surplus(lesser, a, b);
    }

    private long means(int a, int b, Overlaps overlaps) {
        return overlaps.shared(a, b) * (long) (unitRoots[a] * unitRoots[b]) + surplus(means, a, b);
    }

    private static long surplus(Triangle sums, int a, int b) {
        return sums.size() == 0 ? 0 : sums.whole(Triangle.cell(a, b));
    }
}
