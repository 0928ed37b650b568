package dev.kmerlab.plot.tree;

import dev.kmerlab.analysis.Phylogeny;
import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.axis.Extent;
import dev.kmerlab.plot.axis.Frame;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.Ticks;
import dev.kmerlab.plot.canvas.Box;
import dev.kmerlab.plot.canvas.Canvas;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.value.UsageException;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;

/** A tree that grows to the right, with branches to scale. Its x is the distance from the root, and its y the leaves. */
public record Phylogram(Axis x, Axis y, List<String> names, Phylogeny tree, TipColours colours) implements Figure {
    private static final double SMALLEST_TYPE = 7;
    private static final double BAR_ROOM = 34;
    private static final double GAP = 5;

    public Phylogram {
        if (x.isLogarithmic()) {
            throw new UsageException("the branches of a tree cannot be logarithmic");
        }
    }

    /** The names are those of the leaves, and the unit is that of the branches. */
    public static Phylogram of(List<String> names, Phylogeny tree, String unit, TipColours colours) {
        List<String> ordered =
                tree.downwards().stream().filter(tree::isLeaf).map(names::get).toList();
        return new Phylogram(Axis.fromZero(unit), Axis.ofNames("", ordered), names, tree, colours);
    }

    @Override
    public Phylogram on(Axis across, Axis up) {
        return new Phylogram(across, up, names, tree, colours);
    }

    /** Large enough to name every sample, up to 400 of them. */
    @Override
    public int height() {
        int count = rows().shownCategories().size();
        return 100 + Math.max(Math.min(70 + 30 * count, 500), Math.min(12 * count, 4800));
    }

    @Override
    public List<String> text(TextStyle style) {
        return new PhylogramText(this, style).draw();
    }

    @Override
    public void draw(Canvas canvas, Box room) {
        Scale rows = rows();
        Scale distances = distances();
        List<String> shown = rows.shownCategories();
        Box named =
                room.inset(y.name().isEmpty() ? 2 : Frame.NAME_ROOM, 4 + colours.drawLegend(canvas, room), 0, BAR_ROOM);
        double size = Math.clamp(0.85 * named.height() / shown.size(), SMALLEST_TYPE, Frame.LABEL);
        double nameRoom = Math.min(canvas.widest(shown, size), 0.45 * named.width());
        double mark = colours.isEmpty() ? 0 : 0.8 * size;
        double gap = GAP + 1.4 * mark;
        Box box = named.inset(0, 0, nameRoom + gap, 0);

        double[] across = Arrays.stream(tree.depths())
                .map(depth -> box.x(Math.clamp(distances.share(depth), -1, 2)))
                .toArray();
        double[] down = new double[across.length];
        List<Integer> leaves = leaves();
        for (int place = 0; place < leaves.size(); place++) {
            down[leaves.get(place)] = box.y(1 - rows.share(place + 1));
        }
        Path2D path = new Path2D.Double();
        for (int node : tree.downwards().reversed()) {
            List<Integer> children = tree.children(node);
            for (int child : children) {
                down[node] = (down[children.getFirst()] + down[children.getLast()]) / 2;
                path.moveTo(across[node], down[node]);
                path.lineTo(across[node], down[child]);
                path.lineTo(across[child], down[child]);
            }
        }
        if (leaves.size() > 1) {
            canvas.clipped(box.inset(-1, 0, -1, 0), () -> canvas.stroke(path, Canvas.Pen.THIN));
        }

        for (int leaf : leaves.subList((int) rows.least(), (int) rows.most())) {
            double tip = Math.clamp(across[leaf], box.left(), box.right());
            colours.drawMark(canvas, leaf, tip + 0.9 * mark, down[leaf], mark);
        }

        // Where only some are named, a name at its tip would lie over the branches of others.
        List<Ticks.Tick> ticks = Ticks.of(rows, box.height(), _ -> size);
        for (Ticks.Tick tick : ticks) {
            int leaf = leaves.get((int) Math.round(tick.value()) - 1);
            double tip = ticks.size() < shown.size() ? box.right() : Math.clamp(across[leaf], box.left(), box.right());
            canvas.text(
                    canvas.fit(tick.label(), size, named.right() - tip - gap),
                    tip + gap,
                    down[leaf],
                    Canvas.Lettering.level(size, Canvas.Anchor.START));
        }
        Frame.drawNames(canvas, room, box, "", y.name());
        drawBar(canvas, new Box(box.left(), room.bottom() - 16, box.right(), room.bottom() - 8));
    }

    Scale rows() {
        return y.fit(new Extent(), 0);
    }

    Scale distances() {
        Extent extent = new Extent();
        extent.add(0);
        extent.add(tree.height(tree.root()));
        return x.fit(extent, 0);
    }

    /** From the top. */
    List<Integer> leaves() {
        return tree.downwards().stream().filter(tree::isLeaf).toList();
    }

    /** The scale bar's length, as a share of the distances in view. */
    double barShare() {
        Scale distances = distances();
        return bar() / (distances.most() - distances.least());
    }

    String barLabel() {
        return (Ticks.label(bar()) + " " + x.name()).strip();
    }

    private double bar() {
        Scale distances = distances();
        return Ticks.step((distances.most() - distances.least()) / 8).doubleValue();
    }

    private void drawBar(Canvas canvas, Box box) {
        double end = box.x(barShare());
        canvas.line(box.left(), box.y(0.5), end, box.y(0.5), Canvas.Pen.THIN);
        canvas.line(box.left(), box.top(), box.left(), box.bottom(), Canvas.Pen.THIN);
        canvas.line(end, box.top(), end, box.bottom(), Canvas.Pen.THIN);
        canvas.text(
                canvas.fit(barLabel(), Frame.LABEL, box.right() - end - GAP),
                end + GAP,
                box.y(0.5),
                Canvas.Lettering.level(Frame.LABEL, Canvas.Anchor.START));
    }
}
