package dev.kmerlab.cohort;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Operation;
import dev.kmerlab.query.Median;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Explains a set by a cohort's samples: takes the one that holds most of its k-mers that are still unexplained, the first
 * on a tie, removes those, and goes on. It works on the classes of the shared k-mers.
 */
public final class Gather {
    private Gather() {}

    /**
     * One sample that was taken.
     *
     * @param found the k-mers of the set that it holds
     * @param gained those of them that no earlier sample holds
     * @param depth the median count of the gained ones in the set
     */
    public record Step(int sample, long found, long gained, double depth) {}

    /** The k-mers of one class that have one count in the set. */
    private record Cell(long number, long count, long kmers) {}

    public static List<Step> of(Selection selection, Expression set, long minKmers, Job job) {
        List<Cell> left = cells(selection, set, job);
        Selection.Reader classes = selection.reader();
        long[] gains = new long[selection.size()];
        for (Cell cell : left) {
            add(classes.read(cell.number), cell.kmers, gains);
        }
        long[] found = gains.clone();
        List<Step> steps = new ArrayList<>();
        for (int best = best(gains); gains[best] >= Math.max(1, minKmers); best = best(gains)) {
            Failures.checkInterrupt();
            Median depths = new Median();
            left = explain(left, best, classes, gains, depths);
            steps.add(new Step(best, found[best], depths.size(), depths.value()));
        }
        return steps;
    }

    /** In order of class, so that each page of classes is read once a round. */
    private static List<Cell> cells(Selection selection, Expression set, Job job) {
        List<Expression> both = List.of(selection.classNumbers(), set);
        return CountMatrix.jointHistogram(
                        Expression.Combined.of(new Operation(Operation.Kind.INTERSECTION, CountRule.LEFT), both),
                        Expression.Combined.of(new Operation(Operation.Kind.INTERSECTION, CountRule.RIGHT), both),
                        job)
                .entrySet()
                .stream()
                .map(entry -> new Cell(entry.getKey().first(), entry.getKey().second(), entry.getValue()))
                .sorted(Comparator.comparingLong(Cell::number))
                .toList();
    }

    /** Takes out the cells that a sample holds, and returns the others. */
    private static List<Cell> explain(
            List<Cell> cells, int sample, Selection.Reader classes, long[] gains, Median depths) {
        List<Cell> left = new ArrayList<>();
        Members members = null;
        long number = 0;
        for (Cell cell : cells) {
            members = members != null && cell.number == number ? members : classes.read(cell.number);
            number = cell.number;
            if (members.countOf(sample) > 0) {
                add(members, -cell.kmers, gains);
                depths.add(cell.count, cell.kmers);
            } else if (members.size > 0) {
                left.add(cell);
            }
        }
        return left;
    }

    private static void add(Members members, long kmers, long[] gains) {
        for (int i = 0; i < members.size; i++) {
            gains[members.samples[i]] += kmers;
        }
    }

    private static int best(long[] gains) {
        int best = 0;
        for (int sample = 1; sample < gains.length; sample++) {
            best = gains[sample] > gains[best] ? sample : best;
        }
        return best;
    }
}
