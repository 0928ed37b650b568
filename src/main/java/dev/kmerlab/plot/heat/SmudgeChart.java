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
import dev.kmerlab.value.UsageException;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Pairs of counts by the minor's share and their sum, as colours, with a name at the centre of each smudge. */
public record SmudgeChart(Axis x, Axis y, List<Cell> cells, List<Label> labels) implements Figure {
    private static final int BINS = 100;
    private static final int PIXELS_A_BIN = 8;

    public record Cell(long minor, long sum, long pairs) {}

    public record Label(double share, double sum, String text) {}

    public SmudgeChart {
        if (x.isLogarithmic() || y.isLogarithmic()) {
            throw new UsageException("the axes of smudges cannot be logarithmic");
        }
    }

    public static SmudgeChart of(List<Cell> cells, List<Label> labels, double mostSum) {
        return new SmudgeChart(
                Axis.linear("share of the minor allele, B / (A + B)", 0, 0.5),
                Axis.linear("count of the pair, A + B", 0, mostSum),
                cells,
                labels);
    }

    @Override
    public SmudgeChart on(Axis across, Axis up) {
        return new SmudgeChart(across, up, cells, labels);
    }

    @Override
    public int height() {
        return 640;
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        Scale across = x.fit(new Extent(), 0);
        Scale up = y.fit(new Extent(), 0);
        double[][] grid = grid(across, up, BINS, Math.clamp(Math.round(up.most() - up.least()), 1, BINS));
        ColourBar bar = new ColourBar(colours(grid));
        Frame frame = new Frame(canvas, room.inset(0, 0, bar.width(canvas), 0), across, up, 0);
        Box box = frame.inside();
        canvas.image(image(grid, bar.scale()), box);
        for (Label label : labels) {
            if (across.holds(label.share) && up.holds(label.sum)) {
                double half = canvas.width(label.text, Frame.LABEL) / 2 + 4;
                double middle =
                        Math.max(box.left() + half, Math.min(box.x(across.share(label.share)), box.right() - half));
                double level = box.y(up.share(label.sum));
                canvas.fill(new Box(middle - half, level - 9, middle + half, level + 9).shape(), Palette.PAPER, 0.7);
                canvas.text(label.text, middle, level, Canvas.Lettering.level(Frame.LABEL, Canvas.Anchor.MIDDLE));
            }
        }
        frame.drawAxes();
        bar.draw(canvas, room, box);
    }

    @Override
    public List<String> text(TextStyle style) {
        Scale across = x.fit(new Extent(), 0);
        Scale up = y.fit(new Extent(), 0);
        TextFrame frame = new TextFrame(across, up, style, 1);
        double[][] grid = grid(across, up, frame.width(), frame.height());
        Scale colours = colours(grid);
        String[][] shown = Arrays.stream(grid)
                .map(row -> Arrays.stream(row)
                        .mapToObj(pairs -> colours.share(pairs) < 0.02 ? " " : style.shade(colours.share(pairs), 1))
                        .toArray(String[]::new))
                .toArray(String[][]::new);
        for (Label label : labels.reversed()) {
            int length = label.text.length();
            if (across.holds(label.share) && up.holds(label.sum) && length <= frame.width()) {
                int first = Math.clamp(frame.column(label.share) - length / 2L, 0, frame.width() - length);
                System.arraycopy(label.text.split(""), 0, shown[frame.row(label.sum)], first, length);
            }
        }
        List<String> lines =
                new ArrayList<>(frame.around(row -> Arrays.stream(shown[row]).collect(Collectors.joining())));
        lines.add(new ColourBar(colours).text(style));
        return lines;
    }

    /**
     * The pairs in each bin, from the top. Counts are whole, so their ratios would fall in stripes; each cell is therefore
     * spread over all that rounds to its counts.
     */
    private double[][] grid(Scale across, Scale up, int columns, int rows) {
        double[][] grid = new double[rows][columns];
        for (Cell cell : cells) {
            double left = columns * across.share((cell.minor - 0.5) / cell.sum);
            double right = columns * across.share(Math.min(0.5, (cell.minor + 0.5) / cell.sum));
            double top = rows * (1 - up.share(cell.sum + 0.5));
            double bottom = rows * (1 - up.share(cell.sum - 0.5));
            for (int row = (int) Math.max(0, top); row < Math.min(rows, bottom); row++) {
                for (int column = (int) Math.max(0, left); column < Math.min(columns, right); column++) {
                    grid[row][column] += cell.pairs * within(row, top, bottom) * within(column, left, right);
                }
            }
        }
        return grid;
    }

    /** The share of a stretch that lies in a bin. */
    private static double within(int bin, double from, double to) {
        return (Math.min(bin + 1, to) - Math.max(bin, from)) / (to - from);
    }

    private static Scale colours(double[][] grid) {
        double most = Arrays.stream(grid).flatMapToDouble(Arrays::stream).max().orElse(0);
        return new Scale("pairs", 0, Math.max(1, most), false, false, List.of());
    }

    /** A bin has several pixels, for the viewers that blur an image as they stretch it. */
    private static BufferedImage image(double[][] grid, Scale colours) {
        BufferedImage image = new BufferedImage(
                PIXELS_A_BIN * grid[0].length, PIXELS_A_BIN * grid.length, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                image.setRGB(column, row, Palette.ramp(colours.share(grid[row / PIXELS_A_BIN][column / PIXELS_A_BIN])));
            }
        }
        return image;
    }
}
