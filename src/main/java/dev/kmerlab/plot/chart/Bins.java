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

    /** The same, unless the values are few fractions, such as the GC of k-mers. Even bins would stripe those, so each gets its own. */
    public static Bins around(Scale scale, int wanted, DoubleStream values) {
        double[] few = scale.isWhole() ? new double[0] : values.filter(scale::holds).distinct().limit(wanted + 1L).sorted().toArray();
        if (few.length < 2 || few.length > wanted) {
            return of(scale, wanted);
        }
        return new Bins(IntStream.rangeClosed(0, few.length)
                .mapToDouble(i -> i == 0 ? 1.5 * few[0] - few[1] / 2 : i == few.length ? 1.5 * few[i - 1] - few[i - 2] / 2 : (few[i - 1] + few[i]) / 2));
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
