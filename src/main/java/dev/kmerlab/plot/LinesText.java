package dev.kmerlab.plot;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws a line chart in text: in braille dots, eight to a character, or with a symbol for each series. */
final class LinesText {
    private static final String SYMBOLS = "*o+x#@%&";
    private static final int[][] DOTS = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};
    private static final int MARGIN = 8;
    private static final int MAX_LINES = 16;
    private static final int MAX_COLUMNS = 100;

    private final Lines chart;
    private final TextStyle style;
    private final boolean braille;
    private final int width;
    private final int height;
    private final int[][] dots;
    private final int[][] owners;

    LinesText(Lines chart, TextStyle style) {
        this.chart = chart;
        this.style = style;
        // Without colour, only symbols can tell series apart.
        braille = style.unicode() && (style.colour() || chart.series().size() == 1);
        width = Math.min(style.columns(), MAX_COLUMNS) - MARGIN - 2;
        height = Math.min(style.lines() - 6, MAX_LINES);
        dots = new int[height][width];
        owners = new int[height][width];
    }

    String draw() {
        for (int series = 0; series < chart.series().size(); series++) {
            trace(series);
        }
        List<String> lines = new ArrayList<>();
        lines.add(TextStyle.fit(chart.title(), width + MARGIN));
        lines.add(TextStyle.fit(name(chart.y()), width));
        Map<Integer, String> labels = new HashMap<>();
        chart.y().ticks(height / 3 + 1).forEach(tick -> labels.put(row(tick), Axis.label(tick)));
        for (int row = 0; row < height; row++) {
            String edge = !style.unicode() ? "|" : labels.containsKey(row) ? "┤" : "│";
            lines.add(TextStyle.padLeft(labels.getOrDefault(row, ""), MARGIN - 1) + " " + edge + cells(row));
        }
        lines.add(" ".repeat(MARGIN) + (style.unicode() ? "└" + "─".repeat(width) : "+" + "-".repeat(width)));
        StringBuilder ticks = new StringBuilder(" ".repeat(width));
        chart.x().ticks(width / 10 + 1).forEach(tick -> TextStyle.place(ticks, Axis.label(tick), column(tick)));
        lines.add(" ".repeat(MARGIN + 1) + ticks);
        lines.add(TextStyle.padLeft(
                name(chart.x()), MARGIN + (width + name(chart.x()).length()) / 2));
        lines.add(legend());
        return lines.stream()
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private static String name(Axis axis) {
        return axis.name() + (axis.isLogarithmic() ? " (log scale)" : "");
    }

    private void trace(int series) {
        Lines.Point previous = null;
        for (Lines.Point point : chart.series().get(series).points()) {
            if (!Double.isNaN(point.y())) {
                join(requireNonNullElse(previous, point), point, series);
            }
            previous = Double.isNaN(point.y()) ? null : point;
        }
    }

    private void join(Lines.Point from, Lines.Point to, int series) {
        double x0 = chart.x().share(from.x()) * (2 * width - 1);
        double x1 = chart.x().share(to.x()) * (2 * width - 1);
        double y0 = (1 - Math.min(2, chart.y().share(from.y()))) * (4 * height - 1);
        double y1 = (1 - Math.min(2, chart.y().share(to.y()))) * (4 * height - 1);
        int steps = 1 + (int) Math.min(1000, Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)));
        for (int step = 0; step <= steps; step++) {
            int x = (int) Math.round(x0 + (x1 - x0) * step / steps);
            int y = (int) Math.round(y0 + (y1 - y0) * step / steps);
            if (x >= 0 && x < 2 * width && y >= 0 && y < 4 * height) {
                dots[y / 4][x / 2] |= DOTS[x % 2][y % 4];
                owners[y / 4][x / 2] = series;
            }
        }
    }

    private String cells(int row) {
        StringBuilder cells = new StringBuilder();
        for (int column = 0; column < width; column++) {
            int owner = owners[row][column];
            cells.append(
                    dots[row][column] == 0
                            ? background(row, column)
                            : style.paint(symbol(owner, dots[row][column]), owner));
        }
        return cells.toString();
    }

    private String symbol(int series, int pattern) {
        return Character.toString(braille ? 0x2800 + pattern : SYMBOLS.charAt(series % SYMBOLS.length()));
    }

    private String background(int row, int column) {
        for (Lines.Mark mark : chart.marks()) {
            if (mark.vertical() ? column(mark.at()) == column : row(mark.at()) == row) {
                return mark.vertical() ? ":" : "-";
            }
        }
        return " ";
    }

    private String legend() {
        List<String> items = new ArrayList<>();
        for (int i = 0; i < chart.series().size() && chart.series().size() > 1; i++) {
            items.add(style.paint(symbol(i, 0x36), i) + " "
                    + TextStyle.fit(chart.series().get(i).name(), width / 2));
        }
        chart.marks().forEach(mark -> items.add((mark.vertical() ? ": " : "- ") + mark.label()));
        return " ".repeat(MARGIN + 1) + String.join("   ", items);
    }

    private int column(double value) {
        return (int) Math.round(chart.x().share(value) * (2 * width - 1)) / 2;
    }

    private int row(double value) {
        return (int) Math.round((1 - chart.y().share(value)) * (4 * height - 1)) / 4;
    }
}
