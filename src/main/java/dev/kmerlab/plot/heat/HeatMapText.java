package dev.kmerlab.plot.heat;

import dev.kmerlab.plot.axis.ColourBar;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.Ticks;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.canvas.TextStyle;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws a heat map in text: as numbers where they fit, and otherwise as shades, with the mean of several cells in one if
 * need be. Columns go by the numbers of the rows.
 */
final class HeatMapText {
    private final HeatMap map;
    private final TextStyle style;
    private final double[][] means;
    private final Scale colours;
    private final List<String> names;
    private final int nameWidth;
    private final int margin;
    private final int rowStride;
    private final int columnStride;
    private final int cellWidth;
    private final boolean hasNumbers;

    HeatMapText(HeatMap map, TextStyle style) {
        this.map = map;
        this.style = style;
        names = map.rows().shownCategories();
        nameWidth =
                Math.min(names.stream().mapToInt(String::length).max().orElse(0), Math.min(24, style.columns() / 3));
        margin = nameWidth
                + 1
                + Math.max(3, Integer.toString((int) map.rows().most()).length());
        int room = style.columns() - margin - 2;
        int captions = (map.x().name().isEmpty() ? 0 : 1) + (map.y().name().isEmpty() ? 0 : 1);
        int samples = map.columns().shownCategories().size();
        rowStride = Math.ceilDiv(names.size(), style.lines() - 3 - captions);
        columnStride = Math.ceilDiv(samples, room);
        HeatMap.View view = map.view(rowStride, columnStride);
        means = view.cells();
        colours = view.colours();
        int fitting = room / means[0].length;
        hasNumbers = fitting >= map.numberWidth() && rowStride == 1;
        cellWidth = hasNumbers ? map.numberWidth() : Math.min(fitting, 3);
    }

    List<String> draw() {
        List<String> lines = new ArrayList<>();
        if (!map.y().name().isEmpty()) {
            lines.add(TextStyle.fit(map.y().name(), style.columns()));
        }
        for (int row = 0; row < names.size(); row += rowStride) {
            String number = TextStyle.padLeft("" + ((int) map.rows().least() + row + 1), margin - nameWidth);
            StringBuilder line = new StringBuilder(
                    TextStyle.padLeft(TextStyle.fit(names.get(row), nameWidth) + number, margin) + " ");
            for (double mean : means[row / rowStride]) {
                line.append(cell(mean));
            }
            lines.add(line.toString());
        }
        StringBuilder labels = new StringBuilder(" ".repeat(means[0].length * cellWidth + 1));
        Scale columns = map.columns();
        Scale places = new Scale("", columns.least(), columns.most(), false, true, List.of());
        for (Ticks.Tick tick : Ticks.of(places, labels.length() - 1, label -> label.length() + 2)) {
            int column = (int) (tick.value() - columns.least()) / columnStride;
            TextStyle.place(labels, tick.label(), column * cellWidth + cellWidth / 2);
        }
        lines.add(" ".repeat(margin + 1) + labels);
        if (!map.x().name().isEmpty()) {
            lines.add(" ".repeat(margin + 1) + TextStyle.fit(map.x().name(), style.columns() - margin - 1));
        }
        if (!hasNumbers) {
            lines.add(new ColourBar(colours).text(style));
        }
        return lines;
    }

    private String cell(double value) {
        double share = colours.share(value);
        if (!hasNumbers) {
            return style.shade(share, cellWidth);
        }
        String text = TextStyle.padLeft(map.number(value), cellWidth);
        return style.colour()
                ? "\033[48;5;" + Palette.terminalRamp(share) + ";38;5;" + (share < 0.5 ? 231 : 16) + "m" + text
                        + "\033[0m"
                : text;
    }
}
