package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.chart.Series.Style;
import dev.kmerlab.value.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/** Makes a chart of a table's columns. It copies them, since a table can change and a plot cannot. */
public final class TableChart {
    private static final int MAX_COLOURS = 24;
    private static final int MAX_NAMES = 10_000;

    /** A column of numbers with more values than this colours dots on a scale. */
    private static final int MOST_DISTINCT = 8;

    private TableChart() {}

    /**
     * Rows that lack x are left out. A line is in order of x, and has a gap where y is missing. Bars at one x are
     * stacked.
     *
     * @param y without it, rows are counted
     */
    public static Chart of(Style style, Column<?> x, @Nullable Column<?> y, @Nullable Column<?> colour) {
        Map<String, Integer> names = new LinkedHashMap<>();
        double[] across = x instanceof NumericColumn<?> || style == Style.HISTOGRAM ? numbers(x) : places(x, names);
        double[] up = y == null ? DoubleStream.of(across).map(any -> 1).toArray() : numbers(y);
        Axis xAxis = Axis.ofNames(x.name(), List.copyOf(names.keySet()));
        Axis yAxis = Axis.fitted(y == null ? "rows" : y.name());
        if (style == Style.DOTS && colour instanceof NumericColumn<?> && colour.countUnique() > MOST_DISTINCT) {
            Series dots = Series.of("", style, new Shaded(Points.of(across, up), numbers(colour)));
            return new Chart(xAxis, yAxis, List.of(dots), List.of(), Axis.fitted(colour.name()), List.of());
        }
        double halfWidth = style == Style.BARS ? 0.4 * leastStep(across) : 0;
        List<Series> series = new ArrayList<>();
        groups(across, colour).forEach((name, members) -> {
            int[] rows = members.build().toArray();
            series.add(
                    switch (style) {
                        case BARS ->
                            Series.of(name, style, bars(rows, across, up, halfWidth))
                                    .stacked();
                        case HISTOGRAM ->
                            Series.of(name, style, points(rows, across, up)).stacked();
                        case DOTS -> Series.of(name, style, points(rows, across, up));
                        case LINE, DASHED, AREA -> Series.of(name, style, points(sorted(rows, across), across, up));
                    });
        });
        return new Chart(xAxis, yAxis, series, List.of());
    }

    /** A series for each of several columns, which share the y axis. */
    public static Chart ofSeveral(Style style, Column<?> x, List<Column<?>> ys) {
        if (ys.size() > MAX_COLOURS) {
            throw new UsageException("more than " + MAX_COLOURS + " columns are too many to tell apart by colour");
        }
        List<Chart> charts = ys.stream().map(y -> of(style, x, y, null)).toList();
        List<Series> series = charts.stream()
                .flatMap(chart -> chart.series().stream()
                        .map(own -> new Series(chart.y().name(), style, own.points(), own.isStacked(), own.fitsFrom())))
                .toList();
        return new Chart(
                charts.getFirst().x(),
                Axis.fitted(String.join(", ", ys.stream().map(Column::name).toList())),
                series,
                List.of());
    }

    /** NaN where a value is missing. */
    public static double[] numbers(Column<?> column) {
        if (column instanceof NumericColumn<?> numbers) {
            return IntStream.range(0, column.size())
                    .mapToDouble(row -> column.isMissing(row) ? Double.NaN : numbers.getDouble(row) + 0.0)
                    .toArray();
        }
        throw new UsageException("the column '" + column.name() + "' does not hold numbers; text can be x"
                + " of a scatter, line or bar plot, or the colour");
    }

    /** Numbers the names from 1, as they first appear. */
    private static double[] places(Column<?> column, Map<String, Integer> names) {
        double[] places = new double[column.size()];
        for (int row = 0; row < places.length; row++) {
            places[row] = column.isMissing(row)
                    ? Double.NaN
                    : names.computeIfAbsent(column.getString(row), name -> names.size() + 1);
            if (names.size() > MAX_NAMES) {
                throw new UsageException("the column '" + column.name() + "' has more than " + MAX_NAMES
                        + " names, which is too many for an axis; plot fewer rows");
            }
        }
        return places;
    }

    /** The rows of each colour: numbers in their order, and names as they first appear. */
    private static Map<String, IntStream.Builder> groups(double[] across, @Nullable Column<?> colour) {
        Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
        Map<String, Double> ranks = new HashMap<>();
        for (int row = 0; row < across.length; row++) {
            if (Axis.admits(across[row])) {
                String name = colour == null ? "" : colour.isMissing(row) ? "(missing)" : colour.getString(row);
                groups.computeIfAbsent(name, any -> IntStream.builder()).add(row);
                ranks.putIfAbsent(name, colour instanceof NumericColumn<?> numbers ? numbers.getDouble(row) : 0.0);
            }
            if (colour != null && groups.size() > MAX_COLOURS) {
                throw new UsageException("the column '" + colour.name() + "' has more than " + MAX_COLOURS
                        + " values, which is too many to tell apart by colour");
            }
        }
        Map<String, IntStream.Builder> ordered = new LinkedHashMap<>();
        groups.entrySet().stream()
                .sorted(Comparator.comparingDouble(group -> ranks.getOrDefault(group.getKey(), 0.0)))
                .forEach(group -> ordered.put(group.getKey(), group.getValue()));
        return ordered;
    }

    private static int[] sorted(int[] rows, double[] across) {
        return IntStream.of(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> across[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static Points points(int[] rows, double[] across, double[] up) {
        return Points.of(rows.length, i -> across[rows[i]], i -> up[rows[i]]);
    }

    private static Points bars(int[] rows, double[] across, double[] up, double halfWidth) {
        int[] ordered = sorted(rows, across);
        double[] places =
                IntStream.of(ordered).mapToDouble(row -> across[row]).distinct().toArray();
        double[] sums = new double[places.length];
        for (int row : ordered) {
            sums[Arrays.binarySearch(places, across[row])] += Axis.admits(up[row]) ? up[row] : 0;
        }
        return new Bars(
                places.length, i -> places[i], i -> places[i] - halfWidth, i -> places[i] + halfWidth, i -> sums[i]);
    }

    static double leastStep(double[] values) {
        double[] ordered = DoubleStream.of(values).filter(Axis::admits).sorted().toArray();
        return IntStream.range(1, ordered.length)
                .mapToDouble(i -> ordered[i] - ordered[i - 1])
                .filter(step -> step > 0)
                .min()
                .orElse(1);
    }

    private static final class Shaded implements Points {
        private final Points places;
        private final double[] amounts;

        Shaded(Points places, double[] amounts) {
            this.places = places;
            this.amounts = amounts;
        }

        @Override
        public int size() {
            return amounts.length;
        }

        @Override
        public double x(int i) {
            return places.x(i);
        }

        @Override
        public double y(int i) {
            return places.y(i);
        }

        @Override
        public double amount(int i) {
            return amounts[i];
        }
    }
}
