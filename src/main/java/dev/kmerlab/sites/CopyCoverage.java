package dev.kmerlab.sites;

import dev.kmerlab.work.Failures;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds the coverage of one chromosome copy from pairs of alleles alone. Their counts gather at its multiples, so it is their
 * first peak, however small that is beside the others.
 */
final class CopyCoverage {
    /** The least share of the pairs that a peak must have an allele of. */
    private static final double LEAST_SHARE = 0.01;

    /** How far a peak rises above the valley before it: in standard errors, and as a factor. */
    private static final double SIGMAS = 3;

    private static final double LEAST_RISE = 1.1;

    /** A peak is the highest point up to this multiple of its count, which is short of the next peak's flank. */
    private static final double REACH = 1.3;

    private static final int ROUNDS = 10;

    private CopyCoverage() {}

    /** Empty if the counts have no peak above the least solid one. */
    static OptionalDouble of(List<AllelePairs> cells, int solid) {
        long[] alleles = new long[cells.stream().mapToInt(AllelePairs::major).max().orElse(0) + 1];
        long pairs = 0;
        for (AllelePairs cell : cells) {
            alleles[cell.minor()] += cell.pairs();
            alleles[cell.major()] += cell.pairs();
            pairs += cell.pairs();
        }
        double valley = Double.POSITIVE_INFINITY;
        for (int count = solid; count < alleles.length; count = after(count)) {
            Failures.checkInterrupt();
            double height = smoothed(alleles, count, solid);
            valley = Math.min(valley, height);
            if (height > LEAST_RISE * valley
                    && height - valley > SIGMAS * Math.sqrt(height / (2 * width(count)))
                    && 6 * width(count) * height >= LEAST_SHARE * pairs
                    && isTop(alleles, count, solid)) {
                return OptionalDouble.of(refined(cells, count + 0.5));
            }
        }
        return OptionalDouble.empty();
    }

    /** Moves a rough coverage to where the smudges are centred. */
    static double refined(List<AllelePairs> cells, double rough) {
        double coverage = rough;
        for (int round = 0; round < ROUNDS; round++) {
            double counts = 0;
            double copies = 0;
            for (AllelePairs cell : cells) {
                Smudge smudge = Smudge.of(cell, coverage);
                // Smudges of more copies overlap, and would hold the coverage wherever it is.
                if (smudge.minor() > 0 && smudge.copies() <= Smudge.MAX_PLOIDY) {
                    counts += (double) cell.pairs() * cell.sum();
                    copies += (double) cell.pairs() * smudge.copies();
                }
            }
            coverage = copies > 0 ? counts / copies : coverage;
        }
        return coverage;
    }

    private static boolean isTop(long[] alleles, int top, int solid) {
        double height = smoothed(alleles, top, solid);
        for (int count = after(top); count <= REACH * top; count = after(count)) {
            if (smoothed(alleles, count, solid) > height) {
                return false;
            }
        }
        return true;
    }

    /** A weighted mean of the solid counts nearby, so that the end of the errors' slope does not look like a peak. */
    private static double smoothed(long[] alleles, int centre, int solid) {
        double width = width(centre);
        double sum = 0;
        double weights = 0;
        for (int count = Math.max(solid, (int) (centre - 3 * width)); count <= centre + 3 * width; count++) {
            double weight = Math.exp(-Math.pow((count - centre) / width, 2) / 2);
            sum += count < alleles.length ? weight * alleles[count] : 0;
            weights += weight;
        }
        return sum / weights;
    }

    /** Well within the spread of a peak at this count. */
    private static double width(int count) {
        return Math.max(0.4 * Math.sqrt(count), 0.04 * count);
    }

    private static int after(int count) {
        return count + 1 + count / 100;
    }
}
