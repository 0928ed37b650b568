package dev.kmerlab.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a heat map in text: as numbers where they fit, and otherwise as shades, merging cells if need be. */
final class HeatMapText {
    private static final int NUMBER_WIDTH = 6;
    private static final int MAX_LABEL = 24;

    private final HeatMap map;
    private final TextStyle style;
    private final String shades;
    private final double top;

    /** Whether rows and columns are the same samples, so that columns can go by the rows' numbers. */
    private final boolean square;

    private final int margin;
    private final int rowStride;
    private final int columnStride;
    private final int cellWidth;

    HeatMapText(HeatMap map, TextStyle style) {
        this.map = map;
        this.style = style;
        shades = style.unicode() ? " ·░▒▓█" : " .:+*#@";
        top = map.scaled(map.greatest());
        square = map.xName().isEmpty();
        int longest = IntStream.range(0, map.rows().size())
                .map(row -> rowLabel(row).length())
                .max()
                .orElse(0);
        margin = Math.min(longest, MAX_LABEL + 4);
        int room = style.columns() - margin - 2;
        rowStride = Math.ceilDiv(map.rows().size(), style.lines() - (square ? 3 : 5));
        columnStride = Math.ceilDiv(map.columns().size(), room);
        int fitting = room / Math.ceilDiv(map.columns().size(), columnStride);
        cellWidth = Math.min(fitting, fitting >= NUMBER_WIDTH && rowStride == 1 ? NUMBER_WIDTH : 3);
    }

    String draw() {
        List<String> lines = new ArrayList<>(List.of(TextStyle.fit(map.title(), style.columns())));
        if (!square) {
            lines.add(TextStyle.fit(map.yName(), style.columns()));
        }
        StringBuilder labels =
                new StringBuilder(" ".repeat(Math.ceilDiv(map.columns().size(), columnStride) * cellWidth + 1));
        for (int row = 0; row < map.rows().size(); row += rowStride) {
            int lowest = Math.min(row + rowStride, map.rows().size()) - 1;
            StringBuilder line = new StringBuilder(TextStyle.padLeft(rowLabel(square ? row : lowest), margin) + " ");
            for (int column = 0; column < map.columns().size(); column += columnStride) {
                line.append(cell(greatestAt(row, column)));
            }
            lines.add(line.toString());
        }
        for (int column = 0; column < map.columns().size(); column += columnStride) {
            String label = square ? Integer.toString(column + 1) : map.columns().get(column);
            TextStyle.place(labels, label, column / columnStride * cellWidth + cellWidth / 2);
        }
        lines.add(" ".repeat(margin + 1) + labels);
        if (!square) {
            lines.add(" ".repeat(margin + 1) + TextStyle.fit(map.xName(), style.columns() - margin - 1));
        }
        if (cellWidth < NUMBER_WIDTH) {
            lines.add("0 [" + shades + "] " + Axis.label(map.greatest()) + (map.isLogarithmic() ? " (log scale)" : ""));
        }
        return lines.stream().map(String::stripTrailing).collect(Collectors.joining("\n"));
    }

    private String rowLabel(int row) {
        return TextStyle.fit(map.rows().get(row), MAX_LABEL) + (square ? TextStyle.padLeft("" + (row + 1), 4) : "");
    }

    private double greatestAt(int row, int column) {
        return map.values().subList(row, Math.min(row + rowStride, map.rows().size())).stream()
                .flatMap(values -> values.subList(column, Math.min(column + columnStride, values.size())).stream())
                .reduce(0.0, Math::max);
    }

    private String cell(double value) {
        double share = map.scaled(value) / top;
        if (cellWidth < NUMBER_WIDTH) {
            int shade = value == 0 ? 0 : 1 + (int) Math.round(share * (shades.length() - 2));
            return String.valueOf(shades.charAt(shade)).repeat(cellWidth);
        }
        String number = map.isLogarithmic() ? Axis.label(value) : String.format(Locale.ROOT, "%.3f", value);
        String text = TextStyle.padLeft(number, NUMBER_WIDTH);
        // The greys of a 256-colour terminal, darker for more.
        int grey = 255 - (int) Math.round(share * 20);
        return style.colour()
                ? "\033[48;5;" + grey + ";38;5;" + (share > 0.5 ? 231 : 16) + "m" + text + "\033[0m"
                : text;
    }
}
