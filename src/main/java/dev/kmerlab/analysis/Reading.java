package dev.kmerlab.analysis;

import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One way to explain the peaks of a spectrum. The main peak may be that of one haplotype or of two, so both are tried,
 * and where both fit the plainer is taken.
 *
 * @param isInDoubt whether the other way is about as plain
 */
record Reading(Mixture mixture, int ploidy, boolean isInDoubt) {
    /** A second peak with fewer k-mers than this share of the first is a haploid's repeats, not shared sequence. */
    private static final double LEAST_SHARED = 0.1;

    /** Within this factor of that share, either may be true. */
    private static final double DOUBT = 2;

    /** Haplotypes that differ in fewer of their k-mers are taken as one. */
    static final double LEAST_DIFFERING = 0.004;

    /** A cost is no worse than another within this factor. */
    private static final double TIE = 1.25;

    private static final double WIDE = 1.6;
    private static final double NEAR = 1.25;

    /** @param peak the count of the main peak, roughly */
    static Reading choose(MixtureFitter fitter, double peak, OptionalInt ploidy) {
        if (ploidy.orElse(2) == 1) {
            return new Reading(fitter.fit(peak / 2, WIDE, 0).mixture(), 1, false);
        }
        // Nothing would limit a second peak beyond the last row.
        boolean isCut = !fitter.reaches(2 * peak);
        MixtureFitter.Fit best = Stream.concat(
                        Stream.of(fitter.fit(peak / 2, WIDE, 0.03), fitter.fit(peak / 2, WIDE, 0.3)),
                        isCut ? Stream.empty() : Stream.of(fitter.fit(peak, WIDE, 0.5)))
                .min(Comparator.comparingDouble(MixtureFitter.Fit::cost))
                .orElseThrow();
        Mixture found = best.mixture();
        if (isCut) {
            return plainest(fitter, best, ploidy, found.differing() < 0.05);
        }
        // The lowest peak of any weight, and the one at twice its count.
        int lowest = found.weight(1) < Math.min(0.05 * found.weight(2), found.weight(4) / 5) ? 2 : 1;
        double shared = found.weight(2 * lowest) / found.weight(lowest);
        boolean isInDoubt = shared > LEAST_SHARED / DOUBT && shared < LEAST_SHARED * DOUBT;
        if (lowest == 1 && shared < LEAST_SHARED) {
            best = fitter.fit(found.coverage() / 2, NEAR, 0.01);
        } else if (lowest == 2 && shared >= LEAST_SHARED) {
            best = fitter.fit(found.coverage() * 2, NEAR, 1 / (1 + 2 * shared));
        }
        return plainest(fitter, best, ploidy, isInDoubt);
    }

    /** With one haplotype's coverage near a known one. */
    static Reading at(MixtureFitter fitter, double coverage, OptionalInt ploidy) {
        if (ploidy.orElse(2) == 2) {
            Mixture diploid = fitter.fit(coverage, NEAR, 0.2).mixture();
            if (ploidy.isPresent() || diploid.weight(2) >= LEAST_SHARED * diploid.weight(1)) {
                return new Reading(diploid, 2, false);
            }
        }
        return new Reading(fitter.fit(coverage / 2, NEAR, 0).mixture(), 1, false);
    }

    private static Reading plainest(
            MixtureFitter fitter, MixtureFitter.Fit diploid, OptionalInt ploidy, boolean isInDoubt) {
        double differing = diploid.mixture().differing();
        if (ploidy.isEmpty() && differing < 5 * LEAST_DIFFERING) {
            MixtureFitter.Fit haploid = fitter.fit(diploid.mixture().coverage(), NEAR, 0);
            if (differing < LEAST_DIFFERING || haploid.cost() < TIE * diploid.cost()) {
                return new Reading(haploid.mixture(), 1, isInDoubt);
            }
        }
        return new Reading(diploid.mixture(), 2, isInDoubt);
    }
}
