package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.BitSet;

/**
 * Counts, for each pair of samples, how often one was in a first group and the other in a second. With the samples in
 * their {@link #places}, a group is a few runs and the pairs of two groups are a few rectangles. Only their corners are
 * noted, in a table of differences whose running sums are taken at the end.
 */
public final class CrossSums {
    private final Triangle cells;
    private final int[] firstEdges;
    private final int[] secondEdges;

    public CrossSums(int samples, Job job) {
        cells = new Triangle(samples, job);
        firstEdges = new int[samples + 1];
        secondEdges = new int[samples + 1];
    }

    /** Each sample's place in a line where relatives stand together. Only speed depends on it. */
    public static int[] places(Selection selection) {
        return Kinship.places(selection);
    }

    /** Two samples that are in both groups count twice, as does such a sample with itself. */
    public void add(BitSet first, BitSet second) {
        if (first.isEmpty() || second.isEmpty()) {
            return;
        }
        int firsts = listEdges(first, firstEdges);
        int seconds = listEdges(second, secondEdges);
        addCorners(firstEdges, firsts, secondEdges, seconds);
        addCorners(secondEdges, seconds, firstEdges, firsts);
    }

    public CrossSums plus(CrossSums other) {
        cells.addAll(other.cells);
        return this;
    }

    /** The counts, by place. Nothing can be added after this. */
    public Triangle settle() {
        for (int a = 0; a < cells.size(); a++) {
            Failures.checkInterrupt();
            for (int b = 0; b <= a; b++) {
                cells.add(Triangle.row(a) + b, sum(a - 1, b) + sum(a, b - 1) - sum(a - 1, b - 1));
            }
        }
        return cells;
    }

    private long sum(int a, int b) {
        return a < 0 || b < 0 ? 0 : cells.whole(Triangle.cell(a, b));
    }

    /** Starts and ends by turns. An end after the last place changes no sum, and is left out. */
    private int listEdges(BitSet group, int[] edges) {
        int size = 0;
        for (int start = group.nextSetBit(0); start >= 0; start = group.nextSetBit(edges[size - 1])) {
            edges[size++] = start;
            edges[size++] = group.nextClearBit(start);
        }
        return edges[size - 1] == cells.size() ? size - 1 : size;
    }

    /** Those on and below the diagonal. Two starts or two ends add, and one of each subtracts. */
    private void addCorners(int[] rows, int rowCount, int[] columns, int columnCount) {
        Failures.checkInterrupt();
        for (int a = 0; a < rowCount; a++) {
            long row = Triangle.row(rows[a]);
            int sign = a % 2 == 0 ? 1 : -1;
            for (int b = 0; b < columnCount && columns[b] <= rows[a]; b++, sign = -sign) {
                cells.add(row + columns[b], sign);
            }
        }
    }
}
