package dev.kmerlab.plot.heat;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.axis.ColourBar;
import dev.kmerlab.plot.axis.Extent;
import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.Ticks;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.Canvas.Anchor;
import dev.kmerlab.plot.canvas.Canvas.Lettering;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.work.Failures;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A measure between samples, as a square of colours in the order of their clustering, whose tree stands beside it. */
public final class HeatMap implements Figure {
    private static final int MOST_WITH_NUMBERS = 12;

    /** Counts are shorter, and are what a reader of such a map looks for. */
    private static final int MOST_WITH_COUNTS = 40;

    /** Beyond this many cells, the square is an image rather than shapes. */
    private static final int MOST_SHAPES = 2500;

    /** Beyond this many samples a side, a cell of the image is the mean of several. */
    private static final int MOST_CELLS = 2000;

    private static final double SMALLEST_TYPE = 7;

    private final Axis x;
    private final Axis y;
    private final Triangle.Measure values;
    private final Clustering clustering;
    private final int[] order;

    /** For counts, the digits of the greatest that is written; otherwise 0. */
    private final int digits;

    /** The cells to draw, from the top, and the scale of their colours. */
    @SuppressWarnings("ArrayRecordComponent")
    record View(double[][] cells, Scale colours) {}

    private HeatMap(Axis x, Axis y, Triangle.Measure values, Clustering clustering, int digits) {
        this.digits = digits;
        this.x = x;
        this.y = y;
        this.values = values;
        this.clustering = clustering;
        order = clustering.leafOrder();
    }

    /** The names, the values and the clustering's items are in the same order. */
    public static HeatMap of(List<String> names, Triangle.Measure values, Clustering clustering) {
        return of(names, values, clustering, 0);
    }

    /** Of whole numbers, or NaN for a blank. The colours are logarithmic, so that 2 and 20 differ beside 2,000. */
    public static HeatMap ofCounts(List<String> names, Triangle.Measure counts, Clustering clustering) {
        Extent extent = new Extent();
        extent.cover(1);
        for (int a = 0; a < names.size(); a++) {
            Failures.checkInterrupt();
            for (int b = 0; b < a; b++) {
                extent.cover(counts.of(a, b));
            }
        }
        return of(names, counts, clustering, Long.toString((long) extent.most()).length());
    }

    private static HeatMap of(List<String> names, Triangle.Measure values, Clustering clustering, int digits) {
        Axis axis = Axis.ofNames(
                "", IntStream.of(clustering.leafOrder()).mapToObj(names::get).toList());
        return new HeatMap(axis, axis, values, clustering, digits);
    }

    @Override
    public Axis x() {
        return x;
    }

    @Override
    public Axis y() {
        return y;
    }

    @Override
    public HeatMap on(Axis across, Axis up) {
        return new HeatMap(across, up, values, clustering, digits);
    }

    /** Large enough to name every sample, up to 400 of them. */
    @Override
    public int width() {
        return side(columns()) + (int) treeWidth(side(columns())) + nameRoom(rows()) + 110;
    }

    @Override
    public int height() {
        return side(rows()) + nameRoom(columns()) + 40 + Math.max(26, side(rows()) / 36);
    }

    @Override
    public List<String> text(TextStyle style) {
        return new HeatMapText(this, style).draw();
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        List<String> columns = columns().shownCategories();
        List<String> rows = rows().shownCategories();
        View view = view(Math.ceilDiv(rows.size(), MOST_CELLS), Math.ceilDiv(columns.size(), MOST_CELLS));
        ColourBar bar = new ColourBar(view.colours);
        Box named = room.inset(
                y.name().isEmpty() ? 0 : Frame.NAME_ROOM,
                6,
                bar.width(canvas),
                x.name().isEmpty() ? 0 : Frame.NAME_ROOM);
        double size = Math.clamp(
                0.9 * Math.min(named.width() / (columns.size() + 20), named.height() / (rows.size() + 14)),
                SMALLEST_TYPE,
                Frame.LABEL);
        double right = Math.min(canvas.widest(rows, size), 0.35 * named.width());
        double tree = treeWidth(0.75 * named.width());
        double widest = canvas.widest(columns, size);
        boolean isTurned = (widest + 8) * columns.size() > named.width() - tree - right - 6;
        double below = isTurned ? Math.min(widest, 0.4 * named.height()) : size;
        Box grid = named.inset(tree, 0, right + 6, below + 6);
        drawCells(canvas, grid, view.cells, bar.scale());
        drawTree(canvas, new Box(named.left(), grid.top(), grid.left() - 3, grid.bottom()));
        for (Ticks.Tick tick : Ticks.of(rows(), grid.height(), label -> size)) {
            double at = grid.y(1 - rows().share(tick.value()));
            canvas.text(
                    canvas.fit(tick.label(), size, right), grid.right() + 6, at, Lettering.level(size, Anchor.START));
        }
        for (Ticks.Tick tick : Ticks.of(columns(), grid.width(), label -> size)) {
            double at = grid.x(columns().share(tick.value()));
            if (isTurned) {
                canvas.text(
                        canvas.fit(tick.label(), size, below),
                        at,
                        grid.bottom() + 6,
                        Lettering.turned(size, Anchor.END));
            } else {
                String name = TextStyle.printable(tick.label());
                canvas.text(name, at, grid.bottom() + 6 + size / 2, Lettering.level(size, Anchor.MIDDLE));
            }
        }
        Frame.drawNames(canvas, room, grid, x.name(), y.name());
        bar.draw(canvas, room, grid);
    }

    Scale columns() {
        return x.fit(new Extent(), 0);
    }

    Scale rows() {
        return y.fit(new Extent(), 0);
    }

    /**
     * The means of the values in view, in blocks of so many rows and columns. Where no numbers are written, the colours
     * are spent on the pairs, and the diagonal takes the nearer end.
     */
    View view(int blockRows, int blockColumns) {
        int[] rows = samplesOn(rows());
        int[] columns = samplesOn(columns());
        boolean isSmall = Math.max(rows.length, columns.length) <= MOST_WITH_NUMBERS;
        double[][] means = new double[Math.ceilDiv(rows.length, blockRows)][Math.ceilDiv(columns.length, blockColumns)];
        Extent extent = new Extent();
        for (int row = 0; row < rows.length; row++) {
            Failures.checkInterrupt();
            double[] line = means[row / blockRows];
            int height = Math.min(blockRows, rows.length - row / blockRows * blockRows);
            for (int block = 0, column = 0; block < line.length; block++) {
                int width = Math.min(blockColumns, columns.length - column);
                double sum = 0;
                for (int end = column + width; column < end; column++) {
                    double value = values.of(rows[row], columns[column]);
                    sum += value;
                    if (isSmall || rows[row] != columns[column]) {
                        extent.cover(value);
                    }
                }
                line[block] += sum / width / height;
            }
        }
        if (digits > 0) {
            // From a half, so that 0 and 1 differ.
            return new View(means, new Scale("", 0.5, Math.max(10, extent.most()), true, true, List.of()));
        }
        boolean isVaried = !isSmall && extent.least() < extent.most();
        double most = extent.most() > 0 ? extent.most() : 1;
        return new View(means, new Scale("", isVaried ? extent.least() : 0, most, false, false, List.of()));
    }

    private int[] samplesOn(Scale axis) {
        return Arrays.copyOfRange(order, (int) axis.least(), (int) axis.most());
    }

    private boolean hasNumbers(double[][] shown) {
        return Math.max(shown.length, shown[0].length) <= (digits > 0 ? MOST_WITH_COUNTS : MOST_WITH_NUMBERS);
    }

    private void drawCells(Canvas canvas, Box grid, double[][] shown, Scale colours) {
        int columns = shown[0].length;
        if (shown.length * columns > MOST_SHAPES) {
            canvas.image(image(shown, colours), grid);
            return;
        }
        double width = grid.width() / columns;
        double height = grid.height() / shown.length;
        double size = Math.min(
                Frame.LABEL,
                Math.min(height, (width - 4) / canvas.width(digits > 0 ? "0".repeat(digits) : "0.000", 1)));
        for (int row = 0; row < shown.length; row++) {
            for (int column = 0; column < columns; column++) {
                double left = grid.left() + column * width;
                double top = grid.top() + row * height;
                double share = colours.share(shown[row][column]);
                // Each cell reaches under the next, so that no seam shows.
                Box cell = new Box(
                        left, top, Math.min(grid.right(), left + width + 1), Math.min(grid.bottom(), top + height + 1));
                canvas.fill(cell.shape(), Palette.ramp(share), 1);
                if (hasNumbers(shown) && size >= SMALLEST_TYPE) {
                    Lettering type =
                            new Lettering(size, share < 0.5 ? Palette.PAPER : Palette.INK, Anchor.MIDDLE, false);
                    canvas.text(number(shown[row][column]), left + width / 2, top + height / 2, type);
                }
            }
        }
    }

    /** The characters that a number needs, with a space before it. */
    int numberWidth() {
        return digits > 0 ? Math.max(3, digits + 1) : 6;
    }

    /** A count in full. A share in five characters, where what is not quite 0 does not look like it. */
    String number(double value) {
        if (digits > 0) {
            return Double.isNaN(value) ? "" : Long.toString(Math.round(value));
        } else if (value > 0 && value < 0.0095) {
            // Close strains differ in the fourth place, for which the first zero makes room.
            return value < 0.00005
                    ? "<.0001"
                    : String.format(Locale.ROOT, "%.4f", value).substring(1);
        }
        return String.format(Locale.ROOT, "%.3f", value);
    }

    /** A cell has several pixels, for the viewers that blur an image as they stretch it. */
    private static BufferedImage image(double[][] shown, Scale colours) {
        int cell = Math.max(1, 1600 / Math.max(shown.length, shown[0].length));
        BufferedImage image =
                new BufferedImage(cell * shown[0].length, cell * shown.length, BufferedImage.TYPE_INT_RGB);
        int[] pixels = new int[image.getWidth()];
        for (int row = 0; row < shown.length; row++) {
            Failures.checkInterrupt();
            for (int column = 0; column < shown[row].length; column++) {
                Arrays.fill(
                        pixels, column * cell, (column + 1) * cell, Palette.ramp(colours.share(shown[row][column])));
            }
            image.setRGB(0, row * cell, pixels.length, cell, pixels, 0, 0);
        }
        return image;
    }

    private void drawTree(Canvas canvas, Box box) {
        List<Clustering.Merge> merges = clustering.merges();
        if (merges.isEmpty()) {
            return;
        }
        double deepest = Math.max(merges.getLast().distance(), Double.MIN_NORMAL);
        double[] across = new double[order.length + merges.size()];
        double[] down = new double[across.length];
        Scale rows = rows();
        for (int place = 0; place < order.length; place++) {
            across[order[place]] = box.right();
            down[order[place]] = box.y(1 - rows.share(place + 1));
        }
        Path2D path = new Path2D.Double();
        int node = order.length;
        for (Clustering.Merge merge : merges) {
            across[node] = box.right() - (box.width() - 1) * merge.distance() / deepest;
            down[node] = (down[merge.left()] + down[merge.right()]) / 2;
            path.moveTo(across[merge.left()], down[merge.left()]);
            path.lineTo(across[node], down[merge.left()]);
            path.lineTo(across[node], down[merge.right()]);
            path.lineTo(across[merge.right()], down[merge.right()]);
            node++;
        }
        canvas.clipped(box, () -> canvas.stroke(path, new Canvas.Pen(Palette.GREY, 1, 0)));
    }

    private static double treeWidth(double side) {
        return side / 8;
    }

    private int side(Scale samples) {
        int count = samples.shownCategories().size();
        int cell = digits > 0 && count <= MOST_WITH_COUNTS ? 10 + 7 * digits : 10;
        return Math.max(Math.min(160 + 50 * count, 560), Math.min(cell * count, 4000));
    }

    private static int nameRoom(Scale samples) {
        return 8
                * Math.min(
                        40,
                        samples.shownCategories().stream()
                                .mapToInt(String::length)
                                .max()
                                .orElse(0));
    }
}
