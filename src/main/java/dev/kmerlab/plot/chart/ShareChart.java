package dev.kmerlab.plot.chart;

import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.chart.Series.Style;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The largest parts of some wholes: of one whole as a bar each, and of several as a stack for each whole. */
public final class ShareChart {
    private static final int MOST_BARS = 30;
    private static final int MOST_COLOURS = 16;
    private static final double HALF_WIDTH = 0.4;

    /** Shares of one whole and name add up. NaN counts as none. */
    public record Share(String whole, String part, double share) {}

    private ShareChart() {}

    public static Chart of(List<String> wholes, List<Share> shares, String measure) {
        Map<String, double[]> parts = new LinkedHashMap<>();
        for (Share one : shares) {
            if (one.share > 0) {
                parts.computeIfAbsent(one.part, _ -> new double[wholes.size()])[wholes.indexOf(one.whole)] += one.share;
            }
        }
        if (parts.isEmpty()) {
            throw new KmerlabException(Kind.NO_ANSWER, "there is nothing to plot, as nothing has a " + measure);
        }
        Map<String, double[]> shown = largest(parts, wholes.size() == 1 ? MOST_BARS : MOST_COLOURS);
        List<Series> series = new ArrayList<>();
        if (wholes.size() == 1) {
            series.add(
                    bars("", shown.values().stream().mapToDouble(own -> own[0]).toArray()));
        } else {
            shown.forEach((part, heights) -> series.add(bars(part, heights)));
        }
        List<String> names = wholes.size() == 1 ? List.copyOf(shown.keySet()) : wholes;
        return new Chart(Axis.ofNames("", names), Axis.fromZero(measure), series, List.of());
    }

    /** In order of size, with the smallest added up as the last if there are too many. */
    private static Map<String, double[]> largest(Map<String, double[]> parts, int most) {
        Map<String, double[]> shown = new LinkedHashMap<>();
        String others = parts.size() - most + 1 + " others";
        parts.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        part -> -Arrays.stream(part.getValue()).sum()))
                .forEach(part -> shown.merge(
                        parts.size() > most && shown.size() >= most - 1 ? others : part.getKey(),
                        part.getValue(),
                        (sums, more) -> IntStream.range(0, sums.length)
                                .mapToDouble(i -> sums[i] + more[i])
                                .toArray()));
        return shown;
    }

    private static Series bars(String name, double[] heights) {
        Bars bars =
                new Bars(heights.length, i -> i + 1, i -> i + 1 - HALF_WIDTH, i -> i + 1 + HALF_WIDTH, i -> heights[i]);
        return Series.of(name, Style.BARS, bars).stacked();
    }
}
