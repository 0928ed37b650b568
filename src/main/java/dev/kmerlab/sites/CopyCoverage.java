package dev.kmerlab.sites;

import java.util.stream.IntStream;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds the coverage of one chromosome copy from pairs of alleles alone. Their counts gather at its multiples, so it is their
 * first peak, however small that is beside the others.
 */
final class CopyCoverage {
    /** The least share of the pairs that a peak must have an allele of. */
    private static final double LEAST_SHARE = 0.01;

    /** How far from a smudge's centre, in copies, the sums of its pairs are taken to lie. */
    private static final double REACH = 0.6;

    private static final int ROUNDS = 20;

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
        double least = LEAST_SHARE * pairs;
        return FirstPeak.in(alleles, solid, _ -> least).stream()
                .mapToDouble(peak -> refined(cells, peak.top() + 0.5))
                .findFirst();
    }

    /** Moves a rough coverage until the pairs of the commonest number of copies lie evenly around that many times it. */
    static double refined(List<AllelePairs> cells, double rough) {
        long[] byCopies = new long[Smudge.MAX_COPIES + 1];
        for (AllelePairs cell : cells) {
            Smudge smudge = Smudge.of(cell, rough);
            byCopies[smudge.isListed() ? smudge.copies() : 0] += cell.pairs();
        }
        int copies = IntStream.range(2, byCopies.length)
                .reduce((best, other) -> byCopies[other] > byCopies[best] ? other : best)
                .orElseThrow();
        double coverage = rough;
        for (int round = 0; round < ROUNDS; round++) {
            double sums = 0;
            double pairs = 0;
            for (AllelePairs cell : cells) {
                // A whole sum stands for all that rounds to it, so it may be partly within reach.
                double inside = Math.clamp(REACH * coverage + 0.5 - Math.abs(cell.sum() - copies * coverage), 0, 1);
                double weight = Smudge.of(cell, coverage).minor() > 0 ? inside * cell.pairs() : 0;
                sums += weight * cell.sum();
                pairs += weight;
            }
            coverage = pairs > 0 ? sums / pairs / copies : coverage;
        }
        return coverage;
    }
}
