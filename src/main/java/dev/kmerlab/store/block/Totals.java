package dev.kmerlab.store.block;

import dev.kmerlab.dna.Counts;
import java.io.Serializable;

/**
 * What some blocks add up to.
 *
 * @param total the sum of the counts
 * @param unitigs the number of stored paths
 * @param countWidth the most bits that a block of format 1 spends on a count
 */
public record Totals(long distinct, long total, long unitigs, int countWidth) implements Serializable {
    public static final Totals NONE = new Totals(0, 0, 0, 0);

    public Totals plus(Totals other) {
        return new Totals(
                distinct + other.distinct,
                Counts.sum(total, other.total),
                unitigs + other.unitigs,
                Math.max(countWidth, other.countWidth));
    }
}
