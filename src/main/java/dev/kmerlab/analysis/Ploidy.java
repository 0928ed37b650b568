package dev.kmerlab.analysis;

import java.util.ArrayList;
import java.util.List;

/**
 * Which rung of a ladder is the top: the peak of the k-mers that all chromosome sets share. The k-mers above that peak
 * are repeats, so it is the lowest rung above which there are too few for further sets.
 *
 * @param coverage that of one set, roughly
 * @param rivals the readings of other genome sizes that fit about as well, the likeliest first
 */
record Ploidy(int sets, double coverage, List<Ploidy> rivals) {
    /** The sets of one genome differ in a smaller share of their bases than this, and old duplications in more. */
    private static final double RELATED = 0.07;

    /** From the first of these shares to the second, either may be true. */
    private static final double SURELY_RELATED = 0.052;

    private static final double LIKELY_REPEATS = 0.085;

    /** A ploidy that the user gives tips the balance up to this share. */
    static final double MAYBE_RELATED = 0.08;

    /** The repeats of most genomes look as far apart as this, or further. */
    private static final double SURELY_REPEATS = 0.115;

    /** One more rung with this share of the occurrences is no peak of repeats. */
    private static final double FULL = 0.1;

    /** The top, and the rung that was given up for it, or 0. */
    private record Climb(int top, int below) {
        /** It looks two doublings ahead, since the rungs of a polyploid may have gaps. */
        static Climb of(Ladder ladder, int most, double related) {
            int below = 0;
            int top = ladder.heaviest();
            while (top < most
                    && (ladder.divergenceAbove(top) < related || ladder.divergenceAbove(2 * top) < SURELY_RELATED)) {
                below = top;
                top = ladder.edgeAbove(top);
            }
            return new Climb(top, below);
        }

        /** Whether the last step was less than sure. */
        boolean wasAbove(Ladder ladder, double divergence) {
            return below > 0 && ladder.divergenceAbove(below) > divergence;
        }
    }

    Ploidy(int sets, double coverage) {
        this(sets, coverage, List.of());
    }

    double depth() {
        return sets * coverage;
    }

    /** Of up to four sets. More are a rival. */
    static Ploidy choose(Ladder ladder) {
        Climb climb = Climb.of(ladder, GenomeFit.MOST_PLOIDY, RELATED);
        int top = climb.top;
        // Polyploids that share few k-mers would share too few among twice as many sets to show above the repeats.
        double doubtful = top > 2 && climb.below > 0 ? SURELY_REPEATS : LIKELY_REPEATS;
        List<Integer> rivals = new ArrayList<>();
        if (top > Genotype.MOST_PLOIDY) {
            rivals.add(Math.min(top, GenomeFit.MOST_PLOIDY));
        } else {
            if (climb.wasAbove(ladder, SURELY_RELATED)) {
                rivals.add(climb.below);
            }
            if (ladder.divergenceAbove(top) < doubtful) {
                rivals.add(ladder.edgeAbove(top));
            }
        }
        return new Ploidy(
                Math.min(top, Genotype.MOST_PLOIDY),
                ladder.step(),
                rivals.stream().map(sets -> new Ploidy(sets, ladder.step())).toList());
    }

    /** A rung may stand for several sets, since those of an inbred genome come in equal pairs. */
    static Ploidy told(Ladder ladder, int sets) {
        Climb climb = Climb.of(ladder, sets, MAYBE_RELATED);
        int top = climb.top;
        double step = ladder.step();
        if (top > sets) {
            // A top that is a little too high is the noise of wide peaks.
            boolean isRival = top <= GenomeFit.MOST_PLOIDY && 2 * top >= 3 * sets;
            return new Ploidy(
                    sets,
                    Math.max(sets, ladder.heaviest()) * step / sets,
                    isRival ? List.of(new Ploidy(top, step)) : List.of());
        } else if (top < sets && reaches(ladder, top, sets)) {
            return new Ploidy(sets, step);
        }
        List<Ploidy> rivals = List.of();
        if (climb.below == 1 && climb.wasAbove(ladder, RELATED)) {
            rivals = List.of(new Ploidy(sets, step / sets));
        } else if (2 * top <= sets && ladder.divergenceAbove(top) < LIKELY_REPEATS) {
            rivals = List.of(new Ploidy(sets, 2 * top * step / sets));
        }
        // The ladder of one or two rungs may have missed the weak peaks of an odd ploidy.
        int setsInRung = sets / top;
        return new Ploidy(sets, top > 2 ? step / setsInRung : top * step / sets, rivals);
    }

    /**
     * Whether there is a rung for each set after all. A first rung below a taller one is likelier of one set than of
     * several, so little is asked of the top then.
     */
    private static boolean reaches(Ladder ladder, int top, int sets) {
        return sets < 2 * top
                ? ladder.shareAbove(top, sets) > FULL
                : ladder.kmers(1) < ladder.kmers(2) && ladder.divergenceAbove(sets / 2) < SURELY_REPEATS;
    }
}
