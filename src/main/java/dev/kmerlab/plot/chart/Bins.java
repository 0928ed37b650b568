package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.Scale;
import dev.kmerlab.plot.axis.Ticks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Edges that part an axis into bins. A bin holds its lower edge, and the last its upper too. Edges between whole
 * numbers lie at the halves.
 */
public final class Bins {
    private final double[] edges;

    private Bins(DoubleStream edges) {
        this.edges = edges.distinct().toArray();
    }

    /** Up to about this many bins, of a round width or an even ratio, which cover the axis. */
    public static Bins of(Scale scale, int wanted) {
        if (scale.isLogarithmic()) {
            double ratio = scale.most() / scale.least();
            DoubleStream even = IntStream.rangeClosed(0, wanted)
                    .mapToDouble(
                            i -> i == wanted ? scale.most() : scale.least() * Math.pow(ratio, (double) i / wanted));
            return new Bins(
                    scale.isWhole()
                            ? DoubleStream.concat(
                                    even.map(edge -> Math.ceil(edge) - 0.5),
                                    DoubleStream.of(Math.floor(scale.most()) + 0.5))
                            : even);
        }
        BigDecimal width = Ticks.step(Math.max((scale.most() - scale.least()) / wanted, scale.isWhole() ? 1 : 0));
        BigDecimal first = BigDecimal.valueOf(scale.least()).divide(width, 0, RoundingMode.FLOOR);
        BigDecimal last = BigDecimal.valueOf(scale.most()).divide(width, 0, RoundingMode.CEILING);
        double shift = scale.isWhole() ? 0.5 : 0;
        return new Bins(IntStream.rangeClosed(0, last.subtract(first).intValue() + (scale.isWhole() ? 1 : 0))
                .mapToDouble(
                        i -> first.add(BigDecimal.valueOf(i)).multiply(width).doubleValue() - shift));
    }

    /** The same, unless the values are fractions some way apart, as the GC of k-mers is. Round bins would stripe those, so the step is theirs. */
    public static Bins around(Scale scale, int wanted, DoubleStream values) {
        double[] few = scale.isWhole()
                ? new double[0]
                : values.filter(scale::holds)
                        .distinct()
                        .limit(wanted + 1L)
                        .sorted()
                        .toArray();
        double step = TableChart.leastStep(few);
        if (few.length < 2 || few[few.length - 1] - few[0] > wanted * step) {
            return of(scale, wanted);
        }
        return new Bins(IntStream.rangeClosed(0, 1 + (int) Math.round((few[few.length - 1] - few[0]) / step))
                .mapToDouble(i -> few[0] + (i - 0.5) * step));
    }

    public int size() {
        return edges.length - 1;
    }

    public double edge(int i) {
        return edges[i];
    }

    /** The bin of a value, or -1 if there is none. */
    public int of(double value) {
        if (!(value >= edges[0] && value <= edges[size()])) {
            return -1;
        }
        int found = Arrays.binarySearch(edges, value + 0.0);
        return Math.min(found >= 0 ? found : -found - 2, size() - 1);
    }

    /** Bars for how many of the values of x lie in each bin. */
    Points count(Points values) {
        double[] counts = new double[size()];
        IntStream.range(0, values.size())
                .map(i -> of(values.x(i)))
                .filter(bin -> bin >= 0)
                .forEach(bin -> counts[bin]++);
        return new Bars(
                counts.length, i -> (edges[i] + edges[i + 1]) / 2, i -> edges[i], i -> edges[i + 1], i -> counts[i]);
    }
}
