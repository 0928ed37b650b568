package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * A stretch of a spectrum between two valleys of its occurrences on a logarithmic scale of counts. On that scale a
 * genome that is only a shoulder on the slope of the errors still has a top.
 *
 * @param isApart whether the valleys on both sides are far below its top
 */
record Hump(double top, double kmers, double occurrences, boolean isApart) {
    private static final int STEPS = 8;
    private static final double VALLEY = 0.85;
    private static final double DEEP_VALLEY = 0.2;

    private record Step(long from, long to, double height) {}

    /** In order of count. Together they hold every row. */
    static List<Hump> all(NavigableMap<Long, Long> rows) {
        List<Step> steps = new ArrayList<>();
        for (long from = rows.firstKey(), to = 0; to < rows.lastKey(); from = to + 1) {
            to = from + Math.min(from / STEPS, Long.MAX_VALUE - from);
            double middle = from / 2.0 + to / 2.0;
            steps.add(new Step(
                    from, to, middle * SpectrumRows.occurrences(rows.subMap(from, true, to, true)) / (to - from + 1)));
        }
        List<Hump> humps = new ArrayList<>();
        int start = 0;
        int top = 0;
        int valley = 0;
        for (int i = 1; i < steps.size(); i++) {
            double here = steps.get(i).height;
            if (steps.get(valley).height < VALLEY * Math.min(here, steps.get(top).height)) {
                humps.add(of(rows, steps.subList(start, valley + 1), steps.get(top), false));
                start = valley;
                top = valley = i;
            } else if (here > steps.get(top).height) {
                top = valley = i;
            } else if (here <= steps.get(valley).height) {
                valley = i;
            }
        }
        humps.add(of(rows, steps.subList(start, steps.size()), steps.get(top), true));
        return humps;
    }

    /** The steps reach from valley to valley, and the second valley belongs to the next hump. */
    private static Hump of(NavigableMap<Long, Long> rows, List<Step> steps, Step top, boolean isLast) {
        long from = steps.getFirst().from;
        long to = isLast ? rows.lastKey() : steps.getLast().from - 1;
        Map<Long, Long> own = rows.subMap(from, true, to, true);
        double sides = Math.max(steps.getFirst().height, isLast ? 0 : steps.getLast().height);
        return new Hump(
                top.from / 2.0 + top.to / 2.0,
                SpectrumRows.kmers(own),
                SpectrumRows.occurrences(own),
                sides < DEEP_VALLEY * top.height);
    }
}
