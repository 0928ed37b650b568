package dev.kmerlab.abundance;

import dev.kmerlab.cohort.ColourSet;
import java.util.Arrays;
import java.util.List;

/** Some samples in an order, with ranks from 0, and which of them comes first in a colour set. */
final class Ranking {
    static final int NONE = Integer.MAX_VALUE;

    /** Searching a colour set for one sample costs as much as going through this many of its members. */
    private static final int SEARCH_COST = 30;

    private final int[] order;
    private final int[] ranks;

    Ranking(List<Integer> order, int samples) {
        this.order = order.stream().mapToInt(sample -> sample).toArray();
        ranks = new int[samples];
        Arrays.fill(ranks, NONE);
        for (int rank = 0; rank < order.size(); rank++) {
            ranks[order.get(rank)] = rank;
        }
    }

    /** The lowest rank among the members, other than one that is passed over; or {@link #NONE}. */
    int best(ColourSet members, int passedOver) {
        int searched = Math.min(order.length, members.size / SEARCH_COST);
        for (int rank = 0; rank < searched; rank++) {
            if (rank != passedOver && members.countOf(order[rank]) > 0) {
                return rank;
            }
        }
        int best = NONE;
        for (int i = 0; searched < order.length && i < members.size; i++) {
            int rank = ranks[members.samples[i]];
            best = rank == passedOver ? best : Math.min(best, rank);
        }
        return best;
    }
}
