package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.axis.Extent;
import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.Ticks;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.value.UsageException;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sequences as bars, with their phase blocks in the colour of each parent and a tick below each switch error.
 *
 * @param rows from the bottom up
 */
public record PhaseFigure(Axis x, Axis y, List<Row> rows) implements Figure {
    public static final int MOST_ROWS = 30;

    private static final int LONGEST_NAME = 24;
    private static final int UNPHASED = 0xd8d8d8;

    /** The series of the palette for the mother and the father. */
    private static final List<Integer> SERIES = List.of(1, 0);

    /** A sequence. Its slips are where the short runs of the other parent start, in order. */
    public record Row(String id, long length, List<Span> blocks, LongList slips) {}

    /** A block, whose parent is 0 for the mother and 1 for the father. */
    public record Span(long start, long end, int parent) {}

    /** The first row is drawn at the top. */
    public static PhaseFigure of(List<Row> rows) {
        List<Row> upwards = List.copyOf(rows.reversed());
        return new PhaseFigure(
                Axis.linear("position", 0, (double)
                        rows.stream().mapToLong(Row::length).max().orElse(1)),
                Axis.ofNames("", upwards.stream().map(row -> shortened(row.id)).toList()),
                upwards);
    }

    @Override
    public Figure on(Axis across, Axis up) {
        if (across.isLogarithmic()) {
            throw new UsageException("positions along a sequence cannot be logarithmic");
        }
        return new PhaseFigure(across, up, rows);
    }

    @Override
    public int height() {
        return Math.max(200, 130 + 33 * rows.size());
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        double legend = new Legend(List.of(
                        key(canvas, "mother", Palette.colour(SERIES.getFirst())),
                        key(canvas, "father", Palette.colour(SERIES.getLast())),
                        key(canvas, "in no block", UNPHASED),
                        new Legend.Entry(
                                "switch error",
                                box -> canvas.line(box.x(0.8), box.top(), box.x(0.8), box.bottom(), Canvas.Pen.THIN))))
                .draw(canvas, room);
        Scale across = scale(x);
        Scale up = scale(y);
        Frame frame = new Frame(canvas, room.inset(0, legend, 0, 0), across, up, 0);
        Box inside = frame.inside();
        canvas.clipped(inside, () -> {
            for (int i = (int) up.least(); i < (int) up.most(); i++) {
                Box bar = new Box(
                        inside.left(), inside.y(up.share(i + 1.25)), inside.right(), inside.y(up.share(i + 0.8)));
                drawRow(canvas, rows.get(i), across, bar);
            }
        });
        frame.drawAxes();
    }

    @Override
    public List<String> text(TextStyle style) {
        Scale across = scale(x);
        Scale up = scale(y);
        List<Row> shown = rows.subList((int) up.least(), (int) up.most()).reversed();
        shown = shown.subList(0, Math.min(shown.size(), style.lines() - 3));
        int margin =
                shown.stream().mapToInt(row -> shortened(row.id).length()).max().orElse(0);
        int width = Math.min(style.columns(), 100) - margin - 1;
        List<String> lines = new ArrayList<>();
        for (Row row : shown) {
            StringBuilder line = new StringBuilder(TextStyle.padLeft(shortened(row.id), margin) + " ");
            int[] parents = parents(row, across, width);
            for (int i = 0; i < width && across.share((double) row.length) * width > i; i++) {
                line.append(parents[i] < 0 ? "." : style.paint(parents[i] == 0 ? "m" : "F", SERIES.get(parents[i])));
            }
            lines.add(line.toString());
        }
        String first = Ticks.label(across.least());
        lines.add(
                " ".repeat(margin + 1) + first + TextStyle.padLeft(Ticks.label(across.most()), width - first.length()));
        lines.add("m mother  F father  . in no block");
        return lines;
    }

    /** Blocks and ticks are drawn by the half pixel, so that a file stays small however many there are. */
    private static void drawRow(Canvas canvas, Row row, Scale across, Box bar) {
        double end = bar.x(Math.clamp(across.share((double) row.length), 0, 1));
        canvas.fill(new Box(bar.left(), bar.top(), end, bar.bottom()).shape(), UNPHASED, 1);
        int[] parents = parents(row, across, Math.max(1, (int) (2 * bar.width())));
        double step = 1.0 / parents.length;
        for (int from = 0, to = 1; from < parents.length; from = to++) {
            while (to < parents.length && parents[to] == parents[from]) {
                to++;
            }
            if (parents[from] >= 0) {
                Box block = new Box(bar.x(from * step), bar.top(), bar.x(to * step), bar.bottom());
                canvas.fill(block.shape(), Palette.colour(SERIES.get(parents[from])), 1);
            }
        }
        row.slips
                .longStream()
                .filter(slip -> across.holds((double) slip))
                .mapToDouble(slip -> bar.x(Math.rint(across.share((double) slip) / step) * step))
                .distinct()
                .forEach(at -> canvas.line(at, bar.bottom(), at, bar.bottom() + 0.4 * bar.height(), Canvas.Pen.THIN));
    }

    /** The parent with more bases in each of some equal cells, or -1 where there is no block. */
    private static int[] parents(Row row, Scale across, int cells) {
        double[][] covered = new double[2][cells];
        for (Span block : row.blocks) {
            double from = cells * Math.clamp(across.share((double) block.start), 0, 1);
            double to = cells * Math.clamp(across.share((double) block.end), 0, 1);
            for (int cell = (int) from; cell < to; cell++) {
                covered[block.parent][cell] += Math.min(to, cell + 1) - Math.max(from, cell);
            }
        }
        int[] parents = new int[cells];
        Arrays.setAll(parents, cell -> covered[1][cell] > covered[0][cell] ? 1 : covered[0][cell] > 0 ? 0 : -1);
        return parents;
    }

    private static Legend.Entry key(Canvas canvas, String name, int colour) {
        return new Legend.Entry(name, box -> canvas.fill(box.shape(), colour, 1));
    }

    private static Scale scale(Axis axis) {
        return axis.fit(new Extent(), 0);
    }

    private static String shortened(String id) {
        return TextStyle.fit(id, LONGEST_NAME);
    }
}
