package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.ColourBar;
import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.Canvas.Pen;
import dev.kmerlab.plot.canvas.Palette;
import dev.kmerlab.plot.chart.Layer.Spot;
import dev.kmerlab.plot.chart.Series.Style;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Draws a chart on a canvas. */
record ChartImage(Scene scene, Canvas canvas) {
    private static final double RADIUS = 3.2;

    /** The size of a note's letters. */
    private static final double NOTE = 11;

    /** Fewer points than this are marked on their line. */
    private static final int FEW = 8;

    void draw(Box room) {
        Legend legend = legend();
        Box below = room.inset(0, legend.draw(canvas, room), 0, 0);
        ColourBar bar = scene.colours() == null ? null : new ColourBar(scene.colours());
        // A line at 0 is kept off the axis, where it would look like a gap.
        boolean stands =
                scene.layers().stream().anyMatch(layer -> layer.series().style().isFilled());
        Box framed = below.inset(0, 0, bar == null ? 0 : bar.width(canvas), 0);
        Frame frame = new Frame(canvas, framed, scene.x(), scene.y(), stands ? 0 : 5);
        Box box = frame.inside();
        frame.drawGrid();
        canvas.clipped(box.inset(0, -1, 0, stands ? 0 : -1), () -> {
            for (Layer layer : scene.layers()) {
                switch (layer.series().style()) {
                    case LINE, DASHED -> line(layer, box);
                    case AREA -> area(layer, box);
                    case BARS, HISTOGRAM -> bars(layer, box);
                    case DOTS -> {}
                }
            }
        });
        frame.drawAxes();
        // Dots come last and unclipped, so that one on an axis is whole.
        for (Layer layer : scene.layers()) {
            Series series = layer.series();
            if (series.style() == Style.DOTS
                    || (series.style() == Style.LINE && series.points().size() < FEW)) {
                dots(layer, box);
            }
        }
        for (Mark mark : scene.marks()) {
            if (mark.isVertical()) {
                double at = box.x(scene.x().share(mark.at()));
                canvas.line(at, box.bottom(), at, box.top(), pen(mark));
            } else {
                double at = box.y(scene.y().share(mark.at()));
                canvas.line(box.left(), at, box.right(), at, pen(mark));
            }
        }
        notes(box);
        if (bar != null) {
            bar.draw(canvas, below, box);
        }
    }

    /** Each goes on the side of its point that faces the middle, or else on the other. */
    private void notes(Box box) {
        List<Rectangle2D> taken = new ArrayList<>();
        List<Note> shown = scene.notes().stream()
                .filter(note -> scene.x().holds(note.x()) && scene.y().holds(note.y()))
                .toList();
        shown.forEach(note -> taken.add(new Rectangle2D.Double(across(note, box) - 3, up(note, box) - 3, 6, 6)));
        for (Note note : shown) {
            String text = canvas.fit(note.text(), NOTE, box.width() / 4);
            double width = canvas.width(text, NOTE);
            double at = across(note, box);
            Stream.of(at + NOTE / 2, at - NOTE / 2 - width)
                    .sorted(Comparator.comparingDouble(left -> Math.abs(left + width / 2 - box.x(0.5))))
                    .map(left -> new Rectangle2D.Double(left, up(note, box) - NOTE / 2, width, NOTE))
                    .filter(room -> room.x > box.left()
                            && room.getMaxX() < box.right()
                            && taken.stream().noneMatch(room::intersects))
                    .findFirst()
                    .ifPresent(room -> {
                        taken.add(room);
                        canvas.text(text, room.x, room.getCenterY(), Canvas.Lettering.level(NOTE, Canvas.Anchor.START));
                    });
        }
    }

    private double across(Note note, Box box) {
        return box.x(scene.x().share(note.x()));
    }

    private double up(Note note, Box box) {
        return box.y(scene.y().share(note.y()));
    }

    private Legend legend() {
        List<Legend.Entry> entries = new ArrayList<>();
        for (Layer layer : scene.named()) {
            int index = layer.index();
            entries.add(new Legend.Entry(layer.series().name(), key -> {
                switch (layer.series().style()) {
                    case LINE, DASHED -> canvas.line(key.left(), key.y(0.5), key.right(), key.y(0.5), pen(layer));
                    case DOTS -> canvas.fill(dot(index, key.x(0.7), key.y(0.5), 4), Palette.colour(index), 1);
                    case AREA, BARS, HISTOGRAM -> canvas.fill(key.shape(), Palette.tint(index), opacity(layer));
                }
            }));
        }
        for (Mark mark : scene.marks()) {
            entries.add(new Legend.Entry(
                    mark.label(), key -> canvas.line(key.left(), key.y(0.5), key.right(), key.y(0.5), pen(mark))));
        }
        return new Legend(entries);
    }

    private void line(Layer layer, Box box) {
        for (List<Spot> run : layer.runs(scene.x(), scene.y(), (int) (2 * box.width()))) {
            Path2D path = path(run, box);
            Rectangle2D extent = path.getBounds2D();
            if (extent.getWidth() + extent.getHeight() < 1) {
                canvas.fill(dot(0, extent.getX(), extent.getY(), 1.5), Palette.colour(layer.index()), 1);
            } else {
                canvas.stroke(path, pen(layer));
            }
        }
    }

    private void area(Layer layer, Box box) {
        for (List<Spot> run : layer.runs(scene.x(), scene.y(), (int) (2 * box.width()))) {
            Path2D path = path(run, box);
            run.reversed().forEach(spot -> path.lineTo(box.x(spot.x()), box.y(spot.base())));
            path.closePath();
            canvas.fill(path, Palette.tint(layer.index()), opacity(layer));
        }
    }

    /** As one shape, so that bars which touch show no seam. */
    private void bars(Layer layer, Box box) {
        Path2D path = new Path2D.Double();
        for (Layer.Bar bar : layer.bars(scene.x(), scene.y(), (int) box.width())) {
            double width = (bar.right() - bar.left()) * box.width();
            double drawn = width > 6 ? width - 1 : Math.max(1, width);
            double left = box.x(bar.left()) + (width - drawn) / 2;
            path.append(new Box(left, box.y(bar.high()), left + drawn, box.y(bar.low())).shape(), false);
        }
        if (path.getCurrentPoint() != null) {
            canvas.fill(path, Palette.tint(layer.index()), opacity(layer));
        }
    }

    /** The more there are, the smaller and fainter. */
    private void dots(Layer layer, Box box) {
        Points points = layer.series().points();
        Scale colours = scene.colours();
        int[] shown = layer.dots(scene.x(), scene.y(), (int) box.width(), (int) box.height());
        boolean isCrowded = scene.layers().stream()
                        .filter(other -> other.series().style() == Style.DOTS)
                        .mapToLong(other -> other.series().points().size())
                        .sum()
                > 2000;
        for (int i : shown) {
            Spot spot = layer.spot(i, scene.x(), scene.y());
            double radius = (isCrowded ? 0.6 : 1) * RADIUS * Math.sqrt(points.weight(i));
            canvas.fill(
                    dot(layer.index(), box.x(spot.x()), box.y(spot.y()), radius),
                    colours == null ? Palette.colour(layer.index()) : Palette.ramp(colours.share(points.amount(i))),
                    isCrowded ? 0.6 : 0.85);
        }
    }

    private static Shape dot(int series, double x, double y, double radius) {
        Rectangle2D square = new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        return switch (Palette.variant(series)) {
            case 0 -> new Ellipse2D.Double(square.getX(), square.getY(), 2 * radius, 2 * radius);
            case 1 -> square;
            default -> AffineTransform.getRotateInstance(Math.PI / 4, x, y).createTransformedShape(square);
        };
    }

    private static Path2D path(List<Spot> run, Box box) {
        Path2D path = new Path2D.Double();
        path.moveTo(box.x(run.getFirst().x()), box.y(run.getFirst().y()));
        run.stream().skip(1).forEach(spot -> path.lineTo(box.x(spot.x()), box.y(spot.y())));
        return path;
    }

    /** What other series may lie behind or over is faint. */
    private double opacity(Layer layer) {
        return layer.series().isStacked() || scene.layers().size() == 1 ? 1 : 0.45;
    }

    private static Pen pen(Layer layer) {
        int variant = layer.series().style() == Style.DASHED ? 1 : Palette.variant(layer.index());
        return new Pen(Palette.colour(layer.index()), 1.6, variant == 0 ? 0 : variant == 1 ? 8 : 2);
    }

    /** Grey marks differ in their dashes. */
    private Pen pen(Mark mark) {
        return mark.series() < 0
                ? new Pen(Palette.GREY, 1.2, 2 + 4 * (scene.marks().indexOf(mark) % 3))
                : new Pen(Palette.colour(mark.series()), 1.2, 4);
    }
}
