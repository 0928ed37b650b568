package dev.kmerlab.plot.tree;

import dev.kmerlab.analysis.Phylogeny;
import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.canvas.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/** Draws a tree in text. If it has more leaves than there are lines, its shallowest clades are folded into one line each. */
final class PhylogramText {
    private static final int LEFT = 1;
    private static final int RIGHT = 2;
    private static final int UP = 4;
    private static final int DOWN = 8;
    private static final int FOLD = 16;

    /** By the sum of the directions in which lines leave a character. */
    private static final String UNICODE = " ───│┘└┴│┐┌┬│┤├┼═";

    private static final String ASCII = " ---|+++|+++|+++=";

    private final Phylogram figure;
    private final Phylogeny tree;
    private final TextStyle style;

    /** For each node, how many of its leaves are in view, and the first of those. */
    private final int[] sizes;

    private final int[] firsts;

    PhylogramText(Phylogram figure, TextStyle style) {
        this.figure = figure;
        this.style = style;
        tree = figure.tree();
        sizes = new int[tree.root() + 1];
        firsts = IntStream.range(0, sizes.length).toArray();
        Scale rows = figure.rows();
        figure.leaves().subList((int) rows.least(), (int) rows.most()).forEach(leaf -> sizes[leaf] = 1);
        for (int node : tree.downwards().reversed()) {
            for (int child : shownChildren(node).reversed()) {
                sizes[node] += sizes[child];
                firsts[node] = firsts[child];
            }
        }
    }

    List<String> draw() {
        List<String> lines = new ArrayList<>();
        if (!figure.y().name().isEmpty()) {
            lines.add(TextStyle.fit(figure.y().name(), style.columns()));
        }
        int room = style.lines() - 2 - lines.size();
        Set<Integer> ends = ends(room);
        List<Integer> tips = tree.downwards().stream().filter(ends::contains).toList();
        int columns = Math.min(style.columns(), 100);
        int nameRoom = tips.stream()
                .mapToInt(tip -> label(tip, columns / 2).length())
                .max()
                .orElseThrow();
        int width = columns - nameRoom - 2;
        Scale distances = figure.distances();
        double[] depths = tree.depths();
        DoubleToIntFunction column = at -> Math.clamp(Math.round(distances.share(at) * width), 0, width);

        int stride = 2 * tips.size() - 1 <= Math.min(room, 15) ? 2 : 1;
        int[][] grid = new int[stride * (tips.size() - 1) + 1][width + 1];
        int[] rows = new int[sizes.length];
        Arrays.fill(rows, -1);
        IntStream.range(0, tips.size()).forEach(i -> rows[tips.get(i)] = stride * i);
        for (int node : tree.downwards().reversed()) {
            List<Integer> children = tree.children(node).stream()
                    .filter(child -> rows[child] >= 0)
                    .toList();
            for (int child : children) {
                rows[node] = (rows[children.getFirst()] + rows[children.getLast()]) / 2;
                int fork = column.applyAsInt(depths[node]);
                branch(grid, rows[node], fork, rows[child], column.applyAsInt(depths[child]));
            }
        }
        String[] labels = new String[grid.length];
        Arrays.fill(labels, "");
        for (int tip : tips) {
            int from = column.applyAsInt(depths[tip]);
            int to = column.applyAsInt(depths[tip] + tree.height(tip));
            grid[rows[tip]][from] |= to > from ? RIGHT : 0;
            Arrays.fill(grid[rows[tip]], from + 1, to + 1, FOLD);
            labels[rows[tip]] = " " + label(tip, nameRoom);
        }
        String glyphs = style.unicode() ? UNICODE : ASCII;
        for (int row = 0; row < grid.length; row++) {
            StringBuilder line = new StringBuilder();
            Arrays.stream(grid[row]).forEach(cell -> line.append(glyphs.charAt(cell)));
            lines.add(line.toString().stripTrailing() + labels[row]);
        }
        String bar = glyphs.substring(LEFT, LEFT + 1).repeat((int) Math.round(figure.barShare() * width) - 1);
        lines.add(TextStyle.fit(
                (style.unicode() ? "├" + bar + "┤ " : "|" + bar + "| ") + figure.barLabel(), style.columns()));
        return lines;
    }

    /** The leaves and folded clades that get a line each. */
    private Set<Integer> ends(int room) {
        Set<Integer> ends = new HashSet<>();
        Queue<Integer> folded = new PriorityQueue<>(Comparator.<Integer>comparingDouble(tree::height)
                .thenComparingInt(node -> sizes[node])
                .reversed());
        folded.add(tree.root());
        while (!folded.isEmpty()) {
            int node = folded.remove();
            List<Integer> children = shownChildren(node);
            if (children.isEmpty() || ends.size() + folded.size() + children.size() > room) {
                ends.add(node);
            } else {
                folded.addAll(children);
            }
        }
        return ends;
    }

    private List<Integer> shownChildren(int node) {
        return tree.children(node).stream().filter(child -> sizes[child] > 0).toList();
    }

    private String label(int node, int room) {
        String others = sizes[node] == 1
                ? TextStyle.fit(figure.colours().suffix(firsts[node]), 16)
                : " and " + (sizes[node] - 1) + " more";
        return TextStyle.fit(figure.names().get(firsts[node]), room - others.length()) + others;
    }

    /** From a fork up or down to a child's row, and along that. */
    private static void branch(int[][] grid, int forkRow, int fork, int row, int end) {
        for (int at = Math.min(forkRow, row); at < Math.max(forkRow, row); at++) {
            grid[at][fork] |= DOWN;
            grid[at + 1][fork] |= UP;
        }
        for (int at = fork; at < end; at++) {
            grid[row][at] |= RIGHT;
            grid[row][at + 1] |= LEFT;
        }
    }
}
