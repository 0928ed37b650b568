package dev.kmerlab.algebra;

import static dev.kmerlab.algebra.SpectrumRows.kmers;
import static dev.kmerlab.algebra.SpectrumRows.occurrences;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The trough and peak of a spectrum, and what follows from them.
 *
 * <p>Rows are averaged over a window that widens with the count. The trough is the lowest point before the first rise
 * that chance would not explain, and the peak is the highest point after it. A bump that has only a sliver of the
 * k-mers, such as the repeats of an assembly, is no peak.
 */
public record CoveragePeak(long trough, long peak, double coverage) {
    /** One error or one repeat moves about k k-mers at once, so rows vary this many times more than Poisson counts. */
    private static final double OVERDISPERSION = 15;

    private static final double SIGMAS = 4;
    private static final double LEAST_RISE = 1.1;
    private static final double LEAST_SHARE = 0.1;
    private static final int WINDOW_DIVISOR = 20;

    public static @Nullable CoveragePeak find(NavigableMap<Long, Long> rows) {
        if (rows.size() < 3) {
            return null;
        }
        Window lowest = new Window(rows, rows.firstKey());
        Window highest = null;
        long last = Math.min(rows.lastKey(), Long.MAX_VALUE / 4);
        for (long count = lowest.centre; count <= last; count += 1 + count / (2 * WINDOW_DIVISOR)) {
            Window here = new Window(rows, count);
            if (highest != null ? here.height() > highest.height() : here.risesFrom(lowest)) {
                highest = here;
            } else if (highest == null && here.height() < lowest.height()) {
                lowest = here;
            }
        }
        return highest == null ? null : around(rows, lowest.centre, highest);
    }

    private static @Nullable CoveragePeak around(NavigableMap<Long, Long> rows, long trough, Window top) {
        long peak = Collections.max(top.rows.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        NavigableMap<Long, Long> near = rows.subMap(Math.max(trough, peak / 2), false, peak + peak / 2 + 1, true);
        if (peak <= trough || occurrences(near) < LEAST_SHARE * occurrences(rows)) {
            return null;
        }
        double coverage = occurrences(near) / kmers(near);
        return new CoveragePeak(trough, peak, coverage);
    }

    private static final class Window {
        final long centre;
        final NavigableMap<Long, Long> rows;
        final long width;
        final double kmers;

        Window(NavigableMap<Long, Long> all, long centre) {
            this.centre = centre;
            long reach = Math.min(centre / WINDOW_DIVISOR, centre - all.firstKey());
            rows = all.subMap(centre - reach, true, centre + reach, true);
            width = 2 * reach + 1;
            kmers = kmers(rows);
        }

        double height() {
            return kmers / width;
        }

        boolean risesFrom(Window low) {
            double noise = Math.sqrt(OVERDISPERSION * (height() / width + low.height() / low.width));
            return height() > LEAST_RISE * low.height() && height() - low.height() > SIGMAS * noise;
        }
    }
}
