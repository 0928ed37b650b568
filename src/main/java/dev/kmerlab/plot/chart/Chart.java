package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.TextStyle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Series of any styles on two axes, the later over the earlier.
 *
 * @param colours if given, dots are coloured on it by their amounts
 */
public record Chart(
        Axis x,
        Axis y,
        List<Series> series,
        List<Mark> marks,
        @Nullable Axis colours,
        List<Note> notes) implements Figure {
    public Chart(Axis x, Axis y, List<Series> series, List<Mark> marks) {
        this(x, y, series, marks, null, List.of());
    }

    @Override
    public Chart on(Axis across, Axis up) {
        return new Chart(across, up, series, marks, colours, notes);
    }

    public Chart with(List<Note> others) {
        return new Chart(x, y, series, marks, colours, others);
    }

    /** Wider for many names. */
    @Override
    public int width() {
        return Math.clamp(120 + 14L * x.categories().size(), 800, 6000);
    }

    /** Taller for long names, which stand on end. */
    @Override
    public int height() {
        int longest = x.categories().stream().mapToInt(String::length).max().orElse(0);
        return 450 + (longest * x.categories().size() > 80 ? 8 * Math.min(longest, 40) : 0);
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        new ChartImage(Scene.of(this), canvas).draw(room);
    }

    @Override
    public List<String> text(TextStyle style) {
        return new ChartText(Scene.of(this), style).draw();
    }
}
