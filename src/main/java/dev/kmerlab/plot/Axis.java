package dev.kmerlab.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The name, extent and scale of an axis. */
public record Axis(String name, double least, double most, boolean isLogarithmic) {
    public static Axis linear(String name, double least, double most) {
        return new Axis(name, least, most > least ? most : least + 1, false);
    }

    /** Widened to powers of ten. */
    public static Axis logarithmic(String name, double least, double most) {
        double low = Math.floor(Math.log10(least));
        return new Axis(name, Math.pow(10, low), Math.pow(10, Math.max(low + 1, Math.ceil(Math.log10(most)))), true);
    }

    /** From 0 to a little above the highest point. */
    public static Axis fitLinear(String name, List<Lines.Series> series) {
        return linear(name, 0, 1.05 * heights(series).max().orElse(0));
    }

    public static Axis fitLogarithmic(String name, List<Lines.Series> series) {
        return logarithmic(
                name, heights(series).min().orElse(1), heights(series).max().orElse(1));
    }

    /** Where a value lies, from 0 to 1 if it is on the axis. */
    double share(double value) {
        return isLogarithmic ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);
    }

    /** Round values on the axis, at most this many. */
    List<Double> ticks(int limit) {
        if (isLogarithmic) {
            int low = (int) Math.round(Math.log10(least));
            int high = (int) Math.round(Math.log10(most));
            int stride = Math.ceilDiv(high - low + 1, limit);
            return IntStream.iterate(low, e -> e <= high, e -> e + stride)
                    .mapToObj(e -> Math.pow(10, e))
                    .toList();
        }
        double rough = (most - least) / Math.max(1, limit - 1);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(f -> f * power)
                .filter(s -> s >= rough)
                .min()
                .orElse(10 * power);
        return LongStream.rangeClosed((long) Math.ceil(least / step), (long) (most / step + 1e-9))
                .mapToObj(i -> i * step)
                .toList();
    }

    /** A number in a few characters, such as 0.25, 300 or 1.5M. */
    static String label(double value) {
        int thousands = value < 1000 ? 0 : Math.min(6, (int) (Math.log10(value) / 3 + 1e-9));
        String digits = BigDecimal.valueOf(value / Math.pow(1000, thousands))
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
        return thousands == 0 ? digits : digits + "kMGTPE".charAt(thousands - 1);
    }

    private static DoubleStream heights(List<Lines.Series> series) {
        return series.stream()
                .flatMap(s -> s.points().stream())
                .mapToDouble(Lines.Point::y)
                .filter(y -> y > 0);
    }
}
