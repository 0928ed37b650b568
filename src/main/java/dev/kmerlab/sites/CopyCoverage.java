package dev.kmerlab.sites;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SequencedMap;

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

    /** From this coverage on, chance makes few pairs of AB look like AAAB at half of it. */
    private static final double LEAST_TO_HALVE = 16;

    private static final double LEAST_LOPSIDED = 0.04;

    private CopyCoverage() {}

    /** Empty if the counts have no peak above the least solid one. */
    static OptionalDouble of(List<AllelePairs> cells, int solid) {
        long[] alleles =
                new long[cells.stream().mapToInt(AllelePairs::major).max().orElse(0) + 1];
        long pairs = 0;
        for (AllelePairs cell : cells) {
            alleles[cell.minor()] += cell.pairs();
            alleles[cell.major()] += cell.pairs();
            pairs += cell.pairs();
        }
        double least = LEAST_SHARE * pairs;
        return FirstPeak.in(alleles, solid, _ -> least).stream()
                .mapToDouble(peak -> refined(cells, peak.top() + 0.5))
                .map(coverage -> hidesHalf(cells, coverage) ? refined(cells, coverage / 2) : coverage)
                .findFirst();
    }

    /**
     * Whether a first peak is only a shoulder of the one at this coverage. Its pairs still show, as AAAB at half the
     * coverage: uneven depth lowers both counts of a pair, and an error's count is lower still.
     */
    private static boolean hidesHalf(List<AllelePairs> cells, double coverage) {
        long lopsided = cells.stream()
                .filter(cell -> cell.minor() < coverage / 2
                        && cell.major() >= 2.2 * cell.minor()
                        && cell.major() <= 5 * cell.minor())
                .mapToLong(AllelePairs::pairs)
                .sum();
        return coverage >= LEAST_TO_HALVE
                && lopsided
                        > LEAST_LOPSIDED
                                * cells.stream().mapToLong(AllelePairs::pairs).sum();
    }

    /** Moves a rough coverage until the pairs with the ratio of the largest smudge lie evenly around its centre. */
    static double refined(List<AllelePairs> all, double rough) {
        SequencedMap<Smudge, Long> sizes = Smudge.sizes(all, rough);
        if (sizes.isEmpty()) {
            return rough;
        }
        Smudge largest = sizes.firstEntry().getKey();
        int copies = largest.copies();
        List<AllelePairs> cells =
                all.stream().filter(cell -> Math.abs(largest.score(cell)) < 1.5).toList();
        double coverage = rough;
        for (int round = 0; round < ROUNDS; round++) {
            double sums = 0;
            double pairs = 0;
            for (AllelePairs cell : cells) {
                // A whole sum stands for all that rounds to it, so it may be partly within reach.
                double inside = Math.clamp(REACH * coverage + 0.5 - Math.abs(cell.sum() - copies * coverage), 0, 1);
                double weight = inside * cell.pairs();
                sums += weight * cell.sum();
                pairs += weight;
            }
            coverage = pairs > 0 ? sums / pairs / copies : coverage;
        }
        return coverage;
    }
}
