package dev.kmerlab;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.plot.HeatMap;
import dev.kmerlab.table.Tables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** How many k-mers have each pair of counts in two sets. A count of 0 means that a set lacks the k-mer. */
public final class JointHistogram {
    private static final int BINS = 48;

    /** The share of the k-mers that the axes of a plot cover. */
    private static final double COVERED = 0.995;

    private final List<String> names;
    private final Map<CountMatrix.Cell, Long> cells = new TreeMap<>(
            Comparator.comparingLong(CountMatrix.Cell::first).thenComparingLong(CountMatrix.Cell::second));

    JointHistogram(Samples pair) {
        names = pair.names("kmers");
        cells.putAll(CountMatrix.jointHistogram(
                pair.expressions().getFirst(), pair.expressions().getLast(), pair.job()));
    }

    /** How many k-mers have these two counts. */
    public long kmers(long first, long second) {
        return cells.getOrDefault(new CountMatrix.Cell(first, second), 0L);
    }

    /** Columns: the count in each set, under its name, and kmers. */
    public Table table() {
        return Tables.ofCells(names, cells);
    }

    /** A heat map on a logarithmic scale. The last row and column gather the rare higher counts. */
    public Plot plot() {
        Bins x = bins(CountMatrix.Cell::first);
        Bins y = bins(CountMatrix.Cell::second);
        List<List<Double>> values = Stream.<List<Double>>generate(
                        () -> new ArrayList<>(Collections.nCopies(x.size, 0.0)))
                .limit(y.size)
                .toList();
        cells.forEach((cell, kmers) -> {
            List<Double> row = values.get(y.of(cell.second()));
            row.set(x.of(cell.first()), row.get(x.of(cell.first())) + kmers);
        });
        return Plot.of(new HeatMap(
                "distinct k-mers by count",
                "count in " + names.getFirst(),
                x.labels(),
                "count in " + names.getLast(),
                y.labels().reversed(),
                values.reversed(),
                true));
    }

    @Override
    public String toString() {
        return "JointHistogram of " + names.getFirst() + " and " + names.getLast() + "; use table() or plot()";
    }

    private Bins bins(ToLongFunction<CountMatrix.Cell> count) {
        NavigableMap<Long, Long> margin = new TreeMap<>();
        cells.forEach((cell, kmers) -> margin.merge(count.applyAsLong(cell), kmers, Long::sum));
        margin.remove(0L);
        double wanted =
                COVERED * margin.values().stream().mapToLong(Long::longValue).sum();
        long last = 1;
        for (Iterator<Map.Entry<Long, Long>> rows = margin.entrySet().iterator(); wanted > 0; ) {
            Map.Entry<Long, Long> row = rows.next();
            last = row.getKey();
            wanted -= row.getValue();
        }
        long width = Math.ceilDiv(last, BINS);
        return new Bins(width, (int) Math.ceilDiv(last, width) + 1, margin.higherKey(last) != null);
    }

    /** Bin 0 is the count 0 alone. */
    private record Bins(long width, int size, boolean gathers) {
        int of(long count) {
            return (int) Math.min(Math.ceilDiv(count, width), size - 1);
        }

        List<String> labels() {
            return IntStream.range(0, size)
                    .mapToObj(bin -> bin * width + (gathers && bin == size - 1 ? "+" : ""))
                    .toList();
        }
    }
}
