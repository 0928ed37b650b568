package dev.kmerlab;

import dev.kmerlab.plot.Axis;
import dev.kmerlab.plot.Lines;
import java.util.ArrayList;
import java.util.List;

/** Chooses the axes and marks for spectra. */
final class HistogramPlot {
    private static final int MAX_POINTS = 400;

    private HistogramPlot() {}

    /** With peaks, the axes are linear and fitted to them, cutting off the errors; without, both are logarithmic. */
    static Plot of(List<Histogram> histograms) {
        if (histograms.isEmpty()) {
            throw new IllegalArgumentException("there is no histogram to plot");
        }
        boolean peaks = histograms.stream().allMatch(Histogram::hasPeak);
        long lastCount = 10;
        double top = 0;
        for (Histogram histogram : histograms) {
            long last = histogram.rows().isEmpty() ? 0 : histogram.rows().lastKey();
            lastCount = Math.max(lastCount, peaks ? 5 * histogram.peak() / 2 : last);
            top = Math.max(top, peaks ? 1.25 * histogram.kmers(histogram.peak()) : 0);
        }
        List<Lines.Series> series = new ArrayList<>();
        List<Lines.Mark> marks = new ArrayList<>();
        for (Histogram histogram : histograms) {
            series.add(series(histogram, lastCount, !peaks));
            if (histogram.hasPeak()) {
                if (histograms.size() == 1) {
                    marks.add(new Lines.Mark("trough " + histogram.trough(), histogram.trough(), true));
                }
                marks.add(new Lines.Mark("peak " + histogram.peak(), histogram.peak(), true));
            }
        }
        return Plot.of(new Lines(
                histograms.size() == 1
                        ? "k-mer spectrum of " + histograms.getFirst().name()
                        : "k-mer spectra",
                peaks ? Axis.linear("count", 0, (double) lastCount) : Axis.logarithmic("count", 1, (double) lastCount),
                peaks ? Axis.linear("distinct k-mers", 0, top) : Axis.fitLogarithmic("distinct k-mers", series),
                series,
                marks));
    }

    /** Where there are more counts than points, a point is the mean of a bin. */
    private static Lines.Series series(Histogram histogram, long lastCount, boolean logarithmic) {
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
