package dev.kmerlab.analysis;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.work.Failures;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A binary tree over items. Nodes 0 to n - 1 are the items, and merge i makes node n + i, so the last is the root.
 *
 * @param merges nearest first
 */
public record Clustering(int size, List<Merge> merges) {
    /** Two nodes, of which the left holds the lower item, and the distance between them. */
    public record Merge(int left, int right, double distance) {}

    /**
     * Average linkage (UPGMA), by a chain of nearest neighbours, in quadratic time.
     *
     * @param distances are used up
     */
    public static Clustering byAverageLinkage(Triangle distances) {
        int size = distances.size();
        // A cluster goes by its lowest item; the others have no members.
        int[] members = new int[size];
        Arrays.fill(members, 1);
        double[] heights = new double[size];
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        List<Merge> found = new ArrayList<>();
        Deque<Integer> chain = new ArrayDeque<>();
        while (found.size() < size - 1) {
            Failures.checkInterrupt();
            int last = chain.isEmpty() ? 0 : chain.pop();
            int before = chain.isEmpty() ? -1 : chain.element();
            int nearest = nearest(distances, members, last, before);
            if (nearest != before) {
                chain.push(last);
                chain.push(nearest);
                continue;
            }
            chain.pop();
            int low = Math.min(last, nearest);
            int high = Math.max(last, nearest);
            // Rounding must not put a merge before those that it joins.
            heights[low] = Math.max(distances.real(Triangle.cell(low, high)), Math.max(heights[low], heights[high]));
            found.add(new Merge(low, high, heights[low]));
            double share = (double) members[high] / (members[low] + members[high]);
            for (int other = 0; other < size; other++) {
                if (members[other] > 0 && other != low && other != high) {
                    long cell = Triangle.cell(low, other);
                    double old = distances.real(cell);
                    distances.setReal(cell, old + share * (distances.real(Triangle.cell(high, other)) - old));
                }
            }
            members[low] += members[high];
            members[high] = 0;
        }
        return new Clustering(size, numbered(size, found));
    }

    /**
     * Single linkage: each item's group, numbered from 0 in order of first appearance. Items are of one group if a chain
     * of distances up to a limit joins them. A distance of NaN joins nothing.
     */
    public static int[] groupsWithin(int size, Triangle.Measure distances, double limit) {
        int[] groups = IntStream.range(0, size).toArray();
        for (int a = 0; a < size; a++) {
            Failures.checkInterrupt();
            for (int b = 0; b < a; b++) {
                if (distances.of(a, b) <= limit && groups[a] != groups[b]) {
                    int kept = Math.min(groups[a], groups[b]);
                    int merged = Math.max(groups[a], groups[b]);
                    Arrays.setAll(groups, item -> groups[item] == merged ? kept : groups[item]);
                }
            }
        }
        // So far a group goes by its first item.
        for (int item = 0, found = 0; item < size; item++) {
            groups[item] = groups[item] == item ? found++ : groups[groups[item]];
        }
        return groups;
    }

    /** The items from left to right, so that those of each node stand together. */
    public int[] leafOrder() {
        IntStream.Builder order = IntStream.builder();
        Deque<Integer> waiting = new ArrayDeque<>(size == 0 ? List.of() : List.of(size + merges.size() - 1));
        while (!waiting.isEmpty()) {
            int node = waiting.pop();
            if (node < size) {
                order.add(node);
            } else {
                waiting.push(merges.get(node - size).right());
                waiting.push(merges.get(node - size).left());
            }
        }
        return order.build().toArray();
    }

    /** A tie goes to the cluster before in the chain, so that the chain ends. */
    private static int nearest(Triangle distances, int[] members, int self, int before) {
        int nearest = before;
        double least = before < 0 ? Double.POSITIVE_INFINITY : distances.real(Triangle.cell(self, before));
        for (int other = 0; other < members.length; other++) {
            if (other != self && members[other] > 0 && distances.real(Triangle.cell(self, other)) < least) {
                least = distances.real(Triangle.cell(self, other));
                nearest = other;
            }
        }
        return nearest;
    }

    /** Sorts merges of clusters that go by their lowest items, and makes them merges of nodes. */
    private static List<Merge> numbered(int size, List<Merge> found) {
        found.sort(Comparator.comparingDouble(Merge::distance));
        int[] nodes = IntStream.range(0, size).toArray();
        List<Merge> merges = new ArrayList<>();
        for (Merge merge : found) {
            merges.add(new Merge(nodes[merge.left()], nodes[merge.right()], merge.distance()));
            nodes[merge.left()] = size + merges.size() - 1;
        }
        return List.copyOf(merges);
    }
}
