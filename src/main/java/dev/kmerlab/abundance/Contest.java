package dev.kmerlab.abundance;

import static dev.kmerlab.abundance.Ranking.NONE;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.LargeArray;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides which references a metagenome holds. In each round the references are judged by the k-mers that are still unexplained,
 * and those that pass and that no better one rivals are taken, with all their k-mers. So a relative of one that was taken must show
 * k-mers of its own. At the end each that was taken gets its depth from the k-mers that no other of them has.
 */
final class Contest {
    /** A reference must keep one in so many of its occurrences. Less may be the reading errors of a relative. */
    private static final int KEPT = 20;

    /** A reference has no rival if it is the best holder of this share of its unexplained k-mers that were found. */
    private static final double UNRIVALLED = 0.9;

    /**
     * An unknown strain between two references has up to half of what only the further one holds. With this share of those k-mers,
     * that reference is there itself.
     */
    private static final double NEARLY_ALL = 0.75;

    /** Genomes that share under one in so many k-mers share only conserved genes, and errors cannot spell one from the other. */
    private static final int CONSERVED = 50;

    /** What the bins of a reference take if it has counts up to some thousands. */
    private static final int USUAL_BYTES = 2 << 10;

    private final Selection selection;
    private final SharedKmers shared;
    private final long least;
    private final double errorRate;
    private final double leastPresent;
    private final Job job;

    /** A byte for each colour set, which is 1 once a reference that was taken is known to hold it. */
    private final MemorySegment explained;

    /** For each reference, its k-mers that are unexplained. */
    private final long[] left;

    private final List<Integer> taken = new ArrayList<>();

    /** For each reference, by all its k-mers. */
    private final List<Match> whole;

    /** By those that are unexplained. */
    private List<Match> rest;

    /** A reference that the metagenome holds, by the k-mers that it won. */
    record Winner(int sample, Match match) {}

    /**
     * @param least see {@link Match#of}
     * @param errorRate a bound on the share of the reads' bases that are wrong
     */
    Contest(Selection selection, SharedKmers shared, long least, double errorRate, double minAni, Job job) {
        this.errorRate = errorRate;
        this.selection = selection;
        this.shared = shared;
        this.least = least;
        this.job = job.withRoomFor((long) USUAL_BYTES * selection.size());
        leastPresent = Math.pow(minAni, selection.colourSetNumbers().k());
        explained = LargeArray.zeros(selection.cohort().colourSets().size() / Long.BYTES + 1, job);
        left = IntStream.range(0, selection.size())
                .mapToLong(sample -> selection.cohort().distinct(selection.inCohort(sample)))
                .toArray();
        whole = matchUnexplained();
        rest = whole;
    }

    List<Winner> winners() {
        for (List<Integer> passing = passing(); !passing.isEmpty(); passing = passing()) {
            taken.addAll(unrivalled(passing));
            rest = matchUnexplained();
        }
        return settle();
    }

    /** What a reference has of the k-mers that no winner explains, unless it is a relative of one. */
    Optional<Match> unrelated(int sample) {
        return Optional.of(rest.get(sample))
                .filter(match -> match.kmers() > UNRIVALLED * whole.get(sample).kmers());
    }

    /**
     * The best first. Relatives see the same reads, so the share of their k-mers that was found orders them as their identities do,
     * without the noise of two estimates of one depth.
     */
    private List<Integer> passing() {
        return IntStream.range(0, selection.size())
                .filter(sample -> passes(rest.get(sample), whole.get(sample)))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(
                                sample -> -rest.get(sample).containment())
                        .thenComparingDouble(sample -> -rest.get(sample).occurrences()))
                .toList();
    }

    private boolean passes(Match own, Match all) {
        return own.found() > 0
                && own.present() >= leastPresent
                && (own.present() * own.kmers() >= leastPresent * all.kmers() || own.surelyPresent() >= NEARLY_ALL)
                && isMoreThanErrors(own, all);
    }

    /**
     * A reference that keeps few of its occurrences is still there if it has a fair number of k-mers of its own, and nearly all of
     * them are found, more often than wrong bases in the reads of its relatives would spell them.
     */
    private boolean isMoreThanErrors(Match own, Match all) {
        long lost = all.kmers() - own.kmers();
        double ofRelatives = (all.occurrences() - own.occurrences()) / (double) Math.max(1, lost);
        return KEPT * own.occurrences() >= all.occurrences()
                || (KEPT * own.kmers() >= all.kmers()
                        && own.surelyPresent() >= NEARLY_ALL
                        && (CONSERVED * lost < all.kmers() || own.depth() > 2 * ofRelatives * errorRate / 3));
    }

    /** It has at least the first. */
    private List<Integer> unrivalled(List<Integer> passing) {
        Ranking ranking = new Ranking(passing, selection.size());
        List<Hand> hands = shared.forEach(job, () -> new Hand(passing.size()), (hand, number, counts) -> {
            if (counts.found > 0 && !isExplained(number)) {
                int best = ranking.best(hand.reader.read(number), NONE);
                if (best != NONE) {
                    hand.kmers[best] += counts.found;
                }
            }
        });
        return IntStream.range(0, passing.size())
                .filter(rank -> kmers(hands, rank)
                        >= UNRIVALLED * rest.get(passing.get(rank)).found())
                .mapToObj(passing::get)
                .toList();
    }

    /** Marks the colour sets of those that were taken last, and takes their k-mers from what their holders have left. */
    private List<Match> matchUnexplained() {
        Ranking ranking = new Ranking(taken, selection.size());
        List<Hand> hands = shared.forEach(job, () -> new Hand(selection.size()), (hand, number, counts) -> {
            if (isExplained(number) || (counts.found == 0 && taken.isEmpty())) {
                return;
            }
            ColourSet members = hand.reader.read(number);
            if (ranking.best(members, NONE) != NONE) {
                explained.set(JAVA_BYTE, number, (byte) 1);
                for (int i = 0; i < members.size; i++) {
                    hand.kmers[members.samples[i]] += members.kmers;
                }
            } else if (counts.found > 0) {
                for (int i = 0; i < members.size; i++) {
                    hand.add(members.samples[i], counts);
                }
            }
        });
        Arrays.setAll(left, sample -> left[sample] - kmers(hands, sample));
        return IntStream.range(0, left.length)
                .mapToObj(sample -> match(hands, sample, left[sample]))
                .toList();
    }

    /** Drops, the weakest first, any that those taken after it turn out to explain. */
    private List<Winner> settle() {
        while (true) {
            int size = taken.size();
            List<Match> matches = matchTaken();
            List<Winner> winners = IntStream.range(0, size)
                    .mapToObj(rank ->
                            new Winner(taken.get(rank), matches.get(rank).atDepthOf(matches.get(size + rank))))
                    .toList();
            Optional<Integer> weakest = IntStream.range(0, size)
                    .filter(rank -> winners.get(rank).match.present() < leastPresent
                            || !isMoreThanErrors(matches.get(size + rank), whole.get(taken.get(rank))))
                    .boxed()
                    .min(Comparator.comparingDouble(
                            rank -> matches.get(size + rank).occurrences()
                                    / whole.get(taken.get(rank)).occurrences()));
            if (weakest.isEmpty()) {
                return winners;
            }
            taken.remove(/* index */ (int) weakest.get());
        }
    }

    /** Each that was taken by the k-mers that it won, and then each by the k-mers that no other of them has. */
    private List<Match> matchTaken() {
        Ranking ranking = new Ranking(taken, selection.size());
        List<Hand> hands = shared.forEach(job, () -> new Hand(2 * taken.size()), (hand, number, counts) -> {
            if (!isExplained(number)) {
                return;
            }
            ColourSet members = hand.reader.read(number);
            int best = ranking.best(members, NONE);
            if (best != NONE) {
                hand.add(best, members.kmers, counts);
                if (ranking.best(members, best) == NONE) {
                    hand.add(taken.size() + best, members.kmers, counts);
                }
            }
        });
        return IntStream.range(0, 2 * taken.size())
                .mapToObj(row -> match(hands, row, kmers(hands, row)))
                .toList();
    }

    private boolean isExplained(long colourSet) {
        return explained.get(JAVA_BYTE, colourSet) != 0;
    }

    private static long kmers(List<Hand> hands, int row) {
        return hands.stream().mapToLong(hand -> hand.kmers[row]).sum();
    }

    private Match match(List<Hand> hands, int row, long kmers) {
        long[] sums = new long[1 << CountBins.BITS];
        for (Hand hand : hands) {
            for (int bin = 0; bin < hand.bins[row].length; bin++) {
                sums[bin] += hand.bins[row][bin];
            }
        }
        return Match.of(kmers, sums, least);
    }

    /** One thread's sums for some rows: a number of k-mers, and a histogram of counts. */
    private final class Hand {
        final Selection.Reader reader = selection.reader();
        final long[] kmers;
        final long[][] bins;

        Hand(int rows) {
            kmers = new long[rows];
            bins = new long[rows][0];
        }

        void add(int row, long all, SharedKmers.Counts counts) {
            kmers[row] += all;
            if (counts.size > 0) {
                add(row, counts);
            }
        }

        void add(int row, SharedKmers.Counts counts) {
            if (counts.bins[counts.size - 1] >= bins[row].length) {
                bins[row] = Arrays.copyOf(bins[row], counts.bins[counts.size - 1] + 1);
            }
            long[] own = bins[row];
            for (int i = 0; i < counts.size; i++) {
                own[counts.bins[i]] += counts.kmers[i];
            }
        }
    }
}
