package dev.kmerlab.plot.heat;

import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.axis.ColourBar;
import dev.kmerlab.plot.axis.Extent;
import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.TextFrame;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.plot.chart.Bins;
import dev.kmerlab.plot.chart.TableChart;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.columns.Column;

/**
 * How many things have each pair of numbers, as colours on a logarithmic scale, in bins that follow the axes.
 *
 * @param unit what the things are
 */
public record Density(Axis x, Axis y, String unit, List<Cell> cells) implements Figure {
    private static final int BINS = 150;

    public record Cell(double x, double y, double amount) {}

    /** Of a table's rows, each of which counts 1 or its weight. Those that lack a value are left out. */
    public static Density of(Column<?> x, Column<?> y, @Nullable Column<?> weight) {
        double[] across = TableChart.numbers(x);
        double[] up = TableChart.numbers(y);
        double[] amounts = weight == null ? DoubleStream.of(up).map(_ -> 1).toArray() : TableChart.numbers(weight);
        List<Cell> cells = IntStream.range(0, across.length)
                .filter(row -> Axis.admits(across[row]) && Axis.admits(up[row]) && Axis.admits(amounts[row]))
                .mapToObj(row -> new Cell(across[row], up[row], amounts[row]))
                .toList();
        return new Density(
                Axis.fitted(x.name()), Axis.fitted(y.name()), weight == null ? "rows" : weight.name(), cells);
    }

    @Override
    public Density on(Axis across, Axis up) {
        return new Density(across, up, unit, cells);
    }

    @Override
    public int height() {
        return 640;
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        Grid grid = grid(BINS, BINS);
        ColourBar bar = new ColourBar(grid.colours);
        Frame frame = new Frame(canvas, room.inset(0, 0, bar.width(canvas), 0), grid.across, grid.up, 0);
        Box box = frame.inside();
        canvas.clipped(box, () -> {
            for (int row = 0; row < grid.rows.size(); row++) {
                for (int column = 0; column < grid.columns.size(); column++) {
                    if (grid.sums[row][column] > 0) {
                        // Each cell reaches under the next, so that no seam shows.
                        Box cell = grid.cell(row, column, box).inset(0, -0.6, -0.6, 0);
                        canvas.fill(cell.shape(), Palette.ramp(grid.colours.share(grid.sums[row][column])), 1);
                    }
                }
            }
        });
        frame.drawAxes();
        bar.draw(canvas, room, box);
    }

    @Override
    public List<String> text(TextStyle style) {
        TextFrame frame = new TextFrame(scale(x, Cell::x), scale(y, Cell::y), style, 1);
        Grid grid = grid(frame.width(), frame.height());
        // A character shows the fullest of the bins whose middles lie in it, or else the bin that it lies in.
        double[][] shown = new double[frame.height()][frame.width()];
        Box box = new Box(0, 0, frame.width(), frame.height());
        for (int row = 0; row < grid.rows.size(); row++) {
            for (int column = 0; column < grid.columns.size(); column++) {
                Box cell = grid.cell(row, column, box);
                for (int line : covered(cell.top(), cell.bottom(), frame.height())) {
                    for (int place : covered(cell.left(), cell.right(), frame.width())) {
                        shown[line][place] = Math.max(shown[line][place], grid.sums[row][column]);
                    }
                }
            }
        }
        List<String> lines = frame.around(row -> DoubleStream.of(shown[row])
                .mapToObj(sum -> sum == 0 ? " " : style.shade(grid.colours.share(sum), 1))
                .collect(Collectors.joining()));
        return Stream.concat(lines.stream(), Stream.of(new ColourBar(grid.colours).text(style)))
                .toList();
    }

    private static int[] covered(double from, double to, int size) {
        int first = Math.min((int) Math.round(from), size - 1);
        return IntStream.range(first, to > from ? Math.max(first + 1, (int) Math.round(to)) : first)
                .toArray();
    }

    /** For whole numbers it is half a step wider than the axis, to hold the cells at its ends. */
    private Scale scale(Axis axis, ToDoubleFunction<Cell> value) {
        Extent extent = new Extent();
        cells.stream().mapToDouble(value).forEach(extent::add);
        Scale fitted = axis.fit(extent, 0);
        if (!fitted.isWhole()) {
            return fitted;
        }
        double least = Math.max(Math.ceil(fitted.least()), axis.isLogarithmic() ? 1 : fitted.least());
        double most = Math.max(least, Math.floor(fitted.most()));
        return new Scale(axis.name(), least - 0.5, most + 0.5, axis.isLogarithmic(), true, List.of());
    }

    private Grid grid(int columns, int rows) {
        return new Grid(this, scale(x, Cell::x), scale(y, Cell::y), columns, rows);
    }

    private static final class Grid {
        final Scale across;
        final Scale up;
        final Bins columns;
        final Bins rows;
        final double[][] sums;
        final Scale colours;

        Grid(Density density, Scale across, Scale up, int mostColumns, int mostRows) {
            this.across = across;
            this.up = up;
            columns = Bins.around(across, mostColumns, density.cells.stream().mapToDouble(Cell::x));
            rows = Bins.around(up, mostRows, density.cells.stream().mapToDouble(Cell::y));
            sums = new double[rows.size()][columns.size()];
            double most = 10;
            for (Cell cell : density.cells()) {
                if (across.holds(cell.x()) && up.holds(cell.y())) {
                    double[] row = sums[rows.of(cell.y())];
                    int column = columns.of(cell.x());
                    row[column] += cell.amount();
                    most = Math.max(most, row[column]);
                }
            }
            colours = new Scale(density.unit(), 1, most, true, true, List.of());
        }

        Box cell(int row, int column, Box box) {
            return new Box(
                    box.x(Math.clamp(across.share(columns.edge(column)), 0, 1)),
                    box.y(Math.clamp(up.share(rows.edge(row + 1)), 0, 1)),
                    box.x(Math.clamp(across.share(columns.edge(column + 1)), 0, 1)),
                    box.y(Math.clamp(up.share(rows.edge(row)), 0, 1)));
        }
    }
}
