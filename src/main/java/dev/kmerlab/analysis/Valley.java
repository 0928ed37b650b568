package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Finds where a deep spectrum's errors end. Across a wide, empty valley the model's two curves cross only at the foot of the
 * peak, and a least count there would drop a low-copy plasmid, or any stretch that is read thinly.
 */
final class Valley {
    /** Errors have ended at a count that has fewer than this share of the genome's k-mers. */
    private static final double ENDED = 1e-5;

    /** More than this share in the valley is another genome or more errors, and stays out. */
    private static final double MOST_KEPT = 0.05;

    /** In standard deviations of a row. */
    private static final double CLEAR_RISE = 5;

    private Valley() {}

    /** The least count at which the errors have ended, or else that at which the curves cross. */
    static long below(long crossing, NavigableMap<Long, Long> rows, double genomeKmers) {
        if (crossing <= rows.firstKey()) {
            return crossing;
        }
        NavigableMap<Long, Long> weak = rows.headMap(crossing, false);
        double left = SpectrumRows.kmers(weak);
        long lowest = crossing;
        double fewest = Double.MAX_VALUE;
        for (Map.Entry<Long, Long> row : weak.entrySet()) {
            double kmers = (double) row.getValue();
            if (risesFrom(fewest, kmers)) {
                return lowest;
            } else if (left <= MOST_KEPT * genomeKmers && kmers < fewest) {
                lowest = row.getKey();
                fewest = kmers;
            }
            left -= kmers;
            if (fewest <= ENDED * genomeKmers) {
                return lowest;
            } else if (left <= MOST_KEPT * genomeKmers && !rows.containsKey(row.getKey() + 1)) {
                return row.getKey() + 1;
            }
        }
        return crossing;
    }

    /** Errors only grow rarer with their count, so the k-mers from a clear rise on are something else. */
    static long underLesserPeak(NavigableMap<Long, Long> weak) {
        double fewest = Double.MAX_VALUE;
        for (Map.Entry<Long, Long> row : weak.entrySet()) {
            if (risesFrom(fewest, (double) row.getValue())) {
                return (long) SpectrumRows.kmers(weak.tailMap(row.getKey()));
            }
            fewest = Math.min(fewest, (double) row.getValue());
        }
        return 0;
    }

    private static boolean risesFrom(double fewest, double kmers) {
        return kmers - fewest > CLEAR_RISE * Math.sqrt(fewest);
    }
}
