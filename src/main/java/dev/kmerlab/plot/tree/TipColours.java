package dev.kmerlab.plot.tree;

import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.chart.Legend;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A coloured mark for each leaf of a tree that has a value. The commonest 24 values get one each, and the rest share grey. */
public final class TipColours {
    private static final int MOST = 24;

    /** So that ward 2 comes before ward 10. */
    private static final Comparator<String> NUMBERS_FIRST = Comparator.<String>comparingInt(
                    value -> value.matches("\\d{1,18}") ? value.length() : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    public static final TipColours NONE = new TipColours("", List.of());

    private final String column;
    private final List<String> values;
    private final List<String> kinds;
    private final boolean hasOthers;

    /** @param values one for each leaf; an empty one gets no mark */
    public TipColours(String column, List<String> values) {
        this.column = column;
        this.values = values;
        Map<String, Long> sizes = values.stream()
                .filter(value -> !value.isEmpty())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        kinds = sizes.keySet().stream()
                .sorted(Comparator.<String>comparingLong(value -> -sizes.getOrDefault(value, 0L))
                        .thenComparing(NUMBERS_FIRST))
                .limit(MOST)
                .sorted(NUMBERS_FIRST)
                .toList();
        hasOthers = sizes.size() > MOST;
    }

    boolean isEmpty() {
        return kinds.isEmpty();
    }

    /** A leaf's value in brackets, for text, which has no marks. */
    String suffix(int leaf) {
        return isEmpty() || values.get(leaf).isEmpty() ? "" : " [" + values.get(leaf) + "]";
    }

    void drawMark(Canvas canvas, int leaf, double x, double y, double size) {
        if (!isEmpty() && !values.get(leaf).isEmpty()) {
            draw(canvas, kinds.indexOf(values.get(leaf)), x, y, size);
        }
    }

    /** Draws it at the top of the room, and returns its height. */
    double drawLegend(Canvas canvas, Box room) {
        List<Legend.Entry> entries = new ArrayList<>();
        for (int i = 0; i < kinds.size(); i++) {
            entries.add(entry(canvas, column + " " + kinds.get(i), i));
        }
        if (hasOthers) {
            entries.add(entry(canvas, "others", -1));
        }
        return new Legend(entries).draw(canvas, room);
    }

    private static Legend.Entry entry(Canvas canvas, String name, int kind) {
        return new Legend.Entry(name, key -> draw(canvas, kind, key.right() - 5, key.y(0.5), 10));
    }

    /** Dots, then squares and then rings, as the colours are used up. */
    private static void draw(Canvas canvas, int kind, double x, double y, double size) {
        int variant = kind < 0 ? 0 : Palette.variant(kind);
        int colour = kind < 0 ? Palette.GREY : Palette.colour(kind);
        Shape shape = variant == 1
                ? new Rectangle2D.Double(x - size / 2, y - size / 2, size, size)
                : new Ellipse2D.Double(x - size / 2, y - size / 2, size, size);
        if (variant == 2) {
            canvas.stroke(shape, new Canvas.Pen(colour, 2, 0));
        } else {
            canvas.fill(shape, colour, 1);
        }
    }
}
