package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * One way to explain the peaks of a spectrum: the mixture of a ploidy, and the rows that it was fitted to.
 *
 * @param rivals the ways that give other genome sizes, and fit about as well
 */
record Reading(Mixture mixture, MixtureFitter fitter, List<Ploidy> rivals) {
    /** The rows are fitted up to this many times the main peak, and half as many times the coverage of all sets. */
    static final double SPAN = 4.5;

    /** Haplotypes that differ in fewer of their k-mers are taken as one. */
    static final double LEAST_DIFFERING = 0.004;

    /** A diploid that misses less than this share of the occurrences, with few duplications, leaves no room for more. */
    private static final double CLOSE = 0.015;

    private static final double FEW_DUPLICATED = 0.03;
    private static final double FEW_ABOVE = 0.15;

    /** A cost is no worse than another within this factor. */
    private static final double TIE = 1.25;

    private static final double WIDE = 1.6;
    private static final double NEAR = 1.25;

    /**
     * Tries a diploid first. Besides being quicker, that keeps free weights away from shallow reads, whose peaks run
     * together so that any ladder fits.
     *
     * @param peak the count of the main peak, roughly
     */
    static Reading choose(NavigableMap<Long, Long> rows, int k, double peak, OptionalInt told) {
        MixtureFitter around = new MixtureFitter(rows, peak, SPAN * peak);
        if (told.orElse(0) == 1) {
            return new Reading(around.genotype(1, k, peak, WIDE).mixture(), around, List.of());
        }
        MixtureFitter.Fit diploid = told.orElse(2) == 2 ? diploid(around, k, peak / 2, WIDE) : null;
        if (diploid != null && isPlain(diploid.mixture(), around, rows)) {
            return plainest(diploid, around, k, told, List.of());
        }
        Ladder ladder = Ladder.around(rows, k, peak, told);
        Ploidy ploidy = told.isPresent() ? Ploidy.told(ladder, told.getAsInt()) : Ploidy.choose(ladder);
        double depth = ploidy.depth();
        if (ploidy.sets() > 2 && diploid != null && !ladder.isEven()) {
            return plainest(diploid, around, k, told, List.of(ploidy));
        } else if (ploidy.sets() > 2) {
            return of(rows, k, peak, ploidy, told);
        } else if (diploid != null && Math.abs(depth / diploid.mixture().depth() - 1) < 0.1) {
            return plainest(diploid, around, k, told, ploidy.rivals());
        }
        MixtureFitter fitter = fitterOf(rows, peak, ploidy);
        return plainest(diploid(fitter, k, depth / 2, NEAR), fitter, k, told, ploidy.rivals());
    }

    /** With one set's coverage near a known one. */
    static Reading at(NavigableMap<Long, Long> rows, int k, double coverage, OptionalInt told) {
        Ploidy ploidy = told.isPresent()
                ? new Ploidy(told.getAsInt(), coverage)
                : Ploidy.choose(Ladder.from(rows, k, coverage));
        return of(rows, k, Math.min(2, ploidy.sets()) * coverage, ploidy, told);
    }

    private static Reading of(NavigableMap<Long, Long> rows, int k, double peak, Ploidy ploidy, OptionalInt told) {
        MixtureFitter fitter = fitterOf(rows, peak, ploidy);
        int sets = ploidy.sets();
        double coverage = ploidy.coverage();
        // No peak may move as far as its neighbour.
        double reach = Math.min(NEAR, 1 + 0.8 / sets);
        MixtureFitter.Fit fit = switch (sets) {
            case 1 -> fitter.genotype(1, k, coverage, reach);
            case 2 -> diploid(fitter, k, coverage, reach);
            case 3 -> fitter.genotype(3, k, coverage, reach, 0.3, 0.01);
            // AABB and ABCD together give the peaks of AABC, which the start prefers as the likelier.
            case 4 -> fitter.genotype(4, k, coverage, reach, 0.2, 0.2, 0.02, 0.001);
            default -> fitter.free(sets, coverage, reach, false);
        };
        // The peaks of more sets than were chosen still say which k-mers are solid.
        if (told.isEmpty()
                && sets == Genotype.MOST_PLOIDY
                && ploidy.rivals().stream().anyMatch(rival -> rival.sets() > sets)
                && fitter.misfit(fit.mixture(), coverage / 2, Double.POSITIVE_INFINITY) > 0.1) {
            fit = fitter.free(sets, coverage, reach, false);
        }
        return new Reading(fit.mixture(), fitter, ploidy.rivals());
    }

    private static MixtureFitter fitterOf(NavigableMap<Long, Long> rows, double peak, Ploidy ploidy) {
        return new MixtureFitter(rows, peak, SPAN * Math.max(peak, ploidy.depth() / 2));
    }

    private static MixtureFitter.Fit diploid(MixtureFitter fitter, int k, double coverage, double reach) {
        return DoubleStream.of(0.03, 0.35)
                .mapToObj(differing -> fitter.genotype(2, k, coverage, reach, differing))
                .min(Comparator.comparingDouble(MixtureFitter.Fit::cost))
                .orElseThrow();
    }

    private static boolean isPlain(Mixture diploid, MixtureFitter fitter, NavigableMap<Long, Long> rows) {
        double depth = diploid.depth();
        // If the main peak were the first of a polyploid, the others would lie here.
        double above = SpectrumRows.occurrences(rows.subMap((long) (2.5 * depth), (long) (8.5 * depth)));
        return diploid.peaks().duplicated() < FEW_DUPLICATED
                && above < FEW_ABOVE * diploid.peaks().loci() * depth
                && fitter.misfit(diploid, diploid.coverage() / 2, Double.POSITIVE_INFINITY) < CLOSE;
    }

    /** The diploid, or unless the user says that it is one, a haploid that fits as well. */
    private static Reading plainest(
            MixtureFitter.Fit diploid, MixtureFitter fitter, int k, OptionalInt told, List<Ploidy> rivals) {
        Mixture mixture = diploid.mixture();
        double depth = mixture.depth();
        double differing = mixture.peaks().differing();
        if (told.isEmpty() && differing < 5 * LEAST_DIFFERING) {
            MixtureFitter.Fit haploid = fitter.genotype(1, k, depth, NEAR);
            if (differing < LEAST_DIFFERING || haploid.cost() < TIE * diploid.cost()) {
                mixture = haploid.mixture();
            }
        }
        if (differing < 0.05 && !fitter.reaches(2 * depth)) {
            // Nothing would show a second peak beyond the last row.
            return new Reading(mixture, fitter, List.of(new Ploidy(2, depth)));
        } else if (told.isEmpty() && mixture.peaks().ploidy() == 2) {
            // A first peak that the ladder could not see halves its step.
            rivals = rivals.stream()
                    .map(other -> other.coverage() > 0.75 * depth
                            ? new Ploidy(2 * other.sets(), other.coverage() / 2)
                            : other)
                    .toList();
        }
        return new Reading(mixture, fitter, rivals);
    }
}
