package dev.kmerlab.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/** Chooses the axes and marks for spectra. */
public final class SpectrumChart {
    private static final int MAX_POINTS = 400;

    private SpectrumChart() {}

    /** How many k-mers have each count. The trough and peak are 0 if there are none. */
    public record Counts(String name, NavigableMap<Long, Long> rows, long trough, long peak) {
        boolean hasPeak() {
            return peak > 0;
        }
    }

    /** With peaks, the axes are linear and fitted to them, cutting off the errors; without, both are logarithmic. */
    public static Lines of(List<Counts> histograms) {
        if (histograms.isEmpty()) {
            throw new IllegalArgumentException("there is no histogram to plot");
        }
        boolean peaks = histograms.stream().allMatch(Counts::hasPeak);
        long lastCount = 10;
        double top = 0;
        for (Counts histogram : histograms) {
            long last = histogram.rows().isEmpty() ? 0 : histogram.rows().lastKey();
            lastCount = Math.max(lastCount, peaks ? 5 * histogram.peak() / 2 : last);
            top = Math.max(top, peaks ? 1.25 * histogram.rows().getOrDefault(histogram.peak(), 0L) : 0);
        }
        List<Lines.Series> series = new ArrayList<>();
        List<Lines.Mark> marks = new ArrayList<>();
        for (Counts histogram : histograms) {
            series.add(series(histogram, lastCount, !peaks));
            if (histogram.hasPeak()) {
                if (histograms.size() == 1) {
                    marks.add(new Lines.Mark("trough " + histogram.trough(), histogram.trough(), true));
                }
                marks.add(new Lines.Mark("peak " + histogram.peak(), histogram.peak(), true));
            }
        }
        return new Lines(
                histograms.size() == 1
                        ? "k-mer spectrum of " + histograms.getFirst().name()
                        : "k-mer spectra",
                peaks ? Axis.linear("count", 0, (double) lastCount) : Axis.logarithmic("count", 1, (double) lastCount),
                peaks ? Axis.linear("distinct k-mers", 0, top) : Axis.fitLogarithmic("distinct k-mers", series),
                series,
                marks);
    }

    /** Where there are more counts than points, a point is the mean of a bin. */
    private static Lines.Series series(Counts histogram, long lastCount, boolean logarithmic) {
        List<Lines.Point> points = new ArrayList<>();
        long from =
                histogram.rows().isEmpty() ? Long.MAX_VALUE : histogram.rows().firstKey();
        while (from > 0 && from <= lastCount) {
            long width = 1 + (logarithmic ? from / 12 : lastCount / MAX_POINTS);
            double kmers = histogram.rows().tailMap(from).headMap(Math.max(from, from + width)).values().stream()
                    .mapToDouble(Long::doubleValue)
                    .sum();
            if (kmers > 0 || !logarithmic) {
                points.add(new Lines.Point(from + (width - 1) / 2.0, kmers / width));
            }
            from += width;
        }
        return new Lines.Series(histogram.name(), points);
    }
}
