package dev.kmerlab.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** A tree with branch lengths. Its first nodes are the leaves, and its last is the root. Nothing here recurses. */
public final class Phylogeny {
    private final int leaves;
    private final int[] parents;
    private final double[] lengths;
    private final List<List<Integer>> children = new ArrayList<>();
    private final double[] heights;

    /** For each node its parent, and the length of the branch to it; those of the root are not read. */
    Phylogeny(int leaves, int[] parents, double[] lengths) {
        this.leaves = leaves;
        this.parents = parents;
        this.lengths = lengths;
        heights = new double[parents.length];
        IntStream.range(0, parents.length).forEach(_ -> children.add(new ArrayList<>()));
        IntStream.range(0, root()).forEach(node -> children.get(parents[node]).add(node));
        int[] sizes = new int[parents.length];
        for (int node : downwards().reversed()) {
            sizes[node] = 1;
            for (int child : children.get(node)) {
                sizes[node] += sizes[child];
                heights[node] = Math.max(heights[node], reach(child));
            }
            children.get(node).sort(Comparator.comparingInt(child -> sizes[child]));
        }
    }

    /** Each merge stands at half its distance above the leaves. */
    public static Phylogeny of(Clustering clustering) {
        int node = clustering.size();
        int[] parents = new int[2 * node - 1];
        double[] lengths = new double[parents.length];
        double[] heights = new double[parents.length];
        for (Clustering.Merge merge : clustering.merges()) {
            heights[node] = merge.distance() / 2;
            for (int child : List.of(merge.left(), merge.right())) {
                parents[child] = node;
                lengths[child] = heights[node] - heights[child];
            }
            node++;
        }
        return new Phylogeny(clustering.size(), parents, lengths);
    }

    public int root() {
        return parents.length - 1;
    }

    public boolean isLeaf(int node) {
        return node < leaves;
    }

    public int parent(int node) {
        return parents[node];
    }

    /** That of the branch above a node. */
    public double length(int node) {
        return lengths[node];
    }

    /** The distance down to its furthest leaf. */
    public double height(int node) {
        return heights[node];
    }

    /** The smallest clade first. */
    public List<Integer> children(int node) {
        return Collections.unmodifiableList(children.get(node));
    }

    /** All nodes, each followed by its clade. */
    public List<Integer> downwards() {
        List<Integer> order = new ArrayList<>();
        Deque<Integer> waiting = new ArrayDeque<>(List.of(root()));
        while (!waiting.isEmpty()) {
            order.add(waiting.pop());
            children.get(order.getLast()).reversed().forEach(waiting::push);
        }
        return order;
    }

    /** Each node's distance from the root. */
    public double[] depths() {
        double[] depths = new double[parents.length];
        downwards().stream().skip(1).forEach(node -> depths[node] = depths[parents[node]] + lengths[node]);
        return depths;
    }

    /** With a new root in the middle of the longest path between leaves. */
    public Phylogeny rootedAtMidpoint() {
        if (leaves < 3) {
            return this;
        }
        int below = IntStream.rangeClosed(leaves, root())
                .boxed()
                .max(Comparator.comparingDouble(this::span))
                .orElseThrow();
        double half = span(below) / 2;
        do {
            below = Collections.max(children.get(below), Comparator.comparingDouble(this::reach));
        } while (heights[below] > half);

        int[] newParents = Arrays.copyOf(parents, parents.length + 1);
        double[] newLengths = Arrays.copyOf(lengths, parents.length + 1);
        for (int node = below; node != root(); node = parents[node]) {
            newParents[parents[node]] = node;
            newLengths[parents[node]] = lengths[node];
        }
        newParents[below] = parents.length;
        newParents[parents[below]] = parents.length;
        newLengths[below] = Math.min(half - heights[below], lengths[below]);
        newLengths[parents[below]] = lengths[below] - newLengths[below];
        return new Phylogeny(leaves, newParents, newLengths);
    }

    private double reach(int node) {
        return lengths[node] + heights[node];
    }

    /** The longest path that turns at an inner node. */
    private double span(int node) {
        double[] reaches =
                children.get(node).stream().mapToDouble(this::reach).sorted().toArray();
        return reaches[reaches.length - 1] + reaches[reaches.length - 2];
    }
}
