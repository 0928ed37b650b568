package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.axis.Extent;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.chart.Series.Style;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A chart with its axes settled, its values binned and its series stacked: what images and text both draw. */
record Scene(
        Scale x,
        Scale y,
        List<Layer> layers,
        List<Mark> marks,
        @Nullable Scale colours,
        List<Note> notes) {
    private static final double MARGIN = 0.05;

    static Scene of(Chart chart) {
        boolean hasDots = chart.series().stream().anyMatch(series -> series.style() == Style.DOTS);
        Scale x = chart.x().fit(across(chart.series()), hasDots ? MARGIN / 2 : 0);
        List<Series> series = chart.series();
        if (series.stream().anyMatch(one -> one.style() == Style.HISTOGRAM)) {
            series = binned(series, x);
            if (!chart.x().isChosen()) {
                Scale edges = chart.x().fit(across(series), 0);
                x = new Scale(x.name(), edges.least(), edges.most(), x.isLogarithmic(), x.isWhole(), List.of());
            }
        }
        List<Layer> layers = Layer.stack(series);
        Scale y = heights(chart, layers, x);
        return new Scene(x, y, layers, shown(chart.marks(), x, y), colours(chart), chart.notes());
    }

    /** The layers that a legend names: none if there is only one. */
    List<Layer> named() {
        return layers.stream()
                .filter(layer -> layers.size() > 1 && !layer.series().name().isEmpty())
                .toList();
    }

    private static Extent across(List<Series> all) {
        Extent extent = new Extent();
        for (Series series : all) {
            Points points = series.points();
            for (int i = 0; i < points.size(); i++) {
                extent.add(points.x(i));
                if (series.style() == Style.BARS) {
                    extent.cover(points.left(i));
                    extent.cover(points.right(i));
                }
            }
        }
        return extent;
    }

    private static List<Series> binned(List<Series> all, Scale x) {
        long shown = all.stream()
                .filter(series -> series.style() == Style.HISTOGRAM)
                .flatMapToDouble(
                        series -> IntStream.range(0, series.points().size()).mapToDouble(series.points()::x))
                .filter(x::holds)
                .count();
        Bins bins = Bins.of(x, Math.clamp((long) (2 * Math.sqrt((double) shown)), 10, 100));
        return all.stream()
                .map(one -> one.style() == Style.HISTOGRAM
                        ? new Series(one.name(), Style.BARS, bins.count(one.points()), one.isStacked(), one.fitsFrom())
                        : one)
                .toList();
    }

    /** Fits y to what is in view. */
    private static Scale heights(Chart chart, List<Layer> layers, Scale x) {
        Extent extent = new Extent();
        boolean isFilled = false;
        for (Layer layer : layers) {
            Series series = layer.series();
            isFilled |= series.style().isFilled();
            boolean fitsAll = chart.y().isLogarithmic() || x.most() < 2 * series.fitsFrom();
            for (int i = 0; i < series.points().size(); i++) {
                if (layer.isInView(i, x) && (fitsAll || series.points().x(i) >= series.fitsFrom())) {
                    extent.add(layer.top(i));
                }
            }
        }
        chart.marks().stream().filter(mark -> !mark.isVertical()).forEach(mark -> extent.add(mark.at()));
        Axis axis = chart.y();
        if (isFilled && Double.isNaN(axis.least())) {
            extent.cover(0);
            axis = extent.least() < 0 ? axis : Axis.fromZero(axis.name()).logarithmic(axis.isLogarithmic());
        }
        return axis.fit(extent, MARGIN);
    }

    private static List<Mark> shown(List<Mark> marks, Scale x, Scale y) {
        return marks.stream()
                .filter(mark -> (mark.isVertical() ? x : y).holds(mark.at()))
                .toList();
    }

    private static @Nullable Scale colours(Chart chart) {
        Extent extent = new Extent();
        Axis axis = chart.colours();
        if (axis == null) {
            return null;
        }
        for (Series series : chart.series()) {
            IntStream.range(0, series.points().size())
                    .mapToDouble(series.points()::amount)
                    .forEach(extent::add);
        }
        return axis.fit(extent, 0);
    }
}
