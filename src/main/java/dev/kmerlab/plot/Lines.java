package dev.kmerlab.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A line chart. */
public record Lines(String title, Axis x, Axis y, List<Series> series, List<Mark> marks) implements Figure {
    /** A point whose y is NaN is a gap. */
    public record Point(double x, double y) {}

    /** A labelled line across the chart. */
    public record Mark(String label, double at, boolean vertical) {}

    public record Series(String name, List<Point> points) {
        private static final int MAX_BINS = 1000;

        /** Values at positions 0, 1 and so on. Of very many, each bin keeps its lowest and highest, so no spike is lost. */
        public static Series along(String name, int size, IntToDoubleFunction value) {
            List<Point> points = new ArrayList<>();
            int width = Math.max(1, Math.ceilDiv(size, MAX_BINS));
            for (long from = 0; from < size; from += width) {
                int low = (int) from;
                int high = low;
                for (int i = low; i < Math.min(size, from + width); i++) {
                    double here = value.applyAsDouble(i);
                    low = here < value.applyAsDouble(low) || Double.isNaN(value.applyAsDouble(low)) ? i : low;
                    high = here > value.applyAsDouble(high) || Double.isNaN(value.applyAsDouble(high)) ? i : high;
                }
                IntStream.of(low, high)
                        .sorted()
                        .distinct()
                        .forEach(i -> points.add(new Point(i, value.applyAsDouble(i))));
            }
            return new Series(name, points);
        }
    }

    @Override
    public Lines titled(String title) {
        return new Lines(title, x, y, series, marks);
    }

    @Override
    public String text(TextStyle style) {
        return new LinesText(this, style).draw();
    }
}
