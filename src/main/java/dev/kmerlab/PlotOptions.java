package dev.kmerlab;

import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.chart.Series.Style;
import dev.kmerlab.plot.chart.TableChart;
import dev.kmerlab.plot.heat.Density;
import dev.kmerlab.value.UsageException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Which columns of a table to plot, and how; see {@link Plot#of(Table, PlotOptions)}. Immutable. */
public final class PlotOptions {
    /** Null for a density. */
    private final @Nullable Style style;

    private final String x;
    private final List<String> ys;
    private final @Nullable String colour;

    private PlotOptions(@Nullable Style style, String x, List<String> ys, @Nullable String colour) {
        this.style = style;
        this.x = x;
        this.ys = ys;
        this.colour = colour;
    }

    /** A dot for each row. */
    public static PlotOptions scatter(String x, String y) {
        return new PlotOptions(Style.DOTS, x, List.of(y), null);
    }

    /** A line in order of x, with a gap where y is missing. */
    public static PlotOptions line(String x, String y) {
        return new PlotOptions(Style.LINE, x, List.of(y), null);
    }

    /** A bar for each value of x, as high as the sum of y in its rows. */
    public static PlotOptions bar(String x, String y) {
        return new PlotOptions(Style.BARS, x, List.of(y), null);
    }

    /** A bar for each value of x, as high as the number of its rows. */
    public static PlotOptions bar(String x) {
        return new PlotOptions(Style.BARS, x, List.of(), null);
    }

    /** The number of rows in bins of x. */
    public static PlotOptions histogram(String x) {
        return new PlotOptions(Style.HISTOGRAM, x, List.of(), null);
    }

    /** The number of rows in bins of x and y, as colours. It shows what a scatter of many rows hides. */
    public static PlotOptions density(String x, String y) {
        return new PlotOptions(null, x, List.of(y), null);
    }

    /** Another series, in a colour of its own. Bars are stacked. */
    public PlotOptions andY(String y) {
        return new PlotOptions(
                style, x, Stream.concat(ys.stream(), Stream.of(y)).toList(), colour);
    }

    /** A colour for each of a column's values, up to 24. Dots take a scale of colours for more than 8 numbers. In a density, the colours show this column's sum. */
    public PlotOptions colour(String column) {
        return new PlotOptions(style, x, ys, column);
    }

    /** For a table that has no name of its own. */
    String title() {
        return (ys.isEmpty() ? "rows" : String.join(" and ", ys)) + " by " + x;
    }

    Figure figureOf(Table table) {
        List<Column<?>> up = ys.stream().<Column<?>>map(y -> column(table, y)).toList();
        Column<?> shade = colour == null ? null : column(table, colour);
        if (up.size() > 1 && (style == null || style == Style.HISTOGRAM || shade != null)) {
            throw new UsageException(
                    "several columns for y each get a colour, in a scatter, line or bar plot with no other colour");
        } else if (style == null) {
            return Density.of(column(table, x), up.getFirst(), shade);
        }
        return up.size() > 1
                ? TableChart.ofSeveral(style, column(table, x), up)
                : TableChart.of(style, column(table, x), up.isEmpty() ? null : up.getFirst(), shade);
    }

    private static Column<?> column(Table table, String name) {
        if (!table.containsColumn(name)) {
            throw new UsageException(
                    "unknown column '" + name + "'; choose from " + String.join(", ", table.columnNames()));
        }
        return table.column(name);
    }
}
