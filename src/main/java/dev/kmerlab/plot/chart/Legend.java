package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Names with their keys, in rows above a chart, where they hide no data. */
public record Legend(List<Entry> entries) {
    private static final double KEY = 22;
    private static final double GAP = 18;
    private static final double ROW = 19;

    /** A name, and what draws its sample in the box given. */
    public record Entry(String name, Consumer<Box> key) {}

    /** Draws it at the top of the room, of which it takes at most a third, and returns its height. */
    public double draw(Canvas canvas, Box room) {
        List<List<Entry>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (Entry entry : entries) {
            Entry fitted = new Entry(canvas.fit(entry.name(), Frame.LABEL, room.width() - KEY - GAP), entry.key());
            if (used + width(canvas, fitted) > room.width() + GAP) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.getLast().add(fitted);
            used += width(canvas, fitted);
        }
        int most = Math.max(2, (int) (room.height() / 3 / ROW));
        if (rows.size() > most) {
            List<List<Entry>> rest = rows.subList(most - 1, rows.size());
            int left = rest.stream().mapToInt(List::size).sum();
            rest.clear();
            rows.add(List.of(new Entry("and " + left + " more", key -> {})));
        }
        for (int row = 0; row < rows.size(); row++) {
            double width = rows.get(row).stream()
                    .mapToDouble(entry -> width(canvas, entry))
                    .sum();
            double x = room.x(0.5) - (width - GAP) / 2;
            double y = room.top() + (row + 0.5) * ROW;
            for (Entry entry : rows.get(row)) {
                entry.key().accept(new Box(x, y - 5, x + KEY, y + 5));
                canvas.text(entry.name(), x + KEY + 6, y, Canvas.Lettering.level(Frame.LABEL, Canvas.Anchor.START));
                x += width(canvas, entry);
            }
        }
        return rows.size() * ROW;
    }

    private static double width(Canvas canvas, Entry entry) {
        return KEY + 6 + canvas.width(entry.name(), Frame.LABEL) + GAP;
    }
}
