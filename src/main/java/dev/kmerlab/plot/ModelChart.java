package dev.kmerlab.plot;

import dev.kmerlab.analysis.GenomeFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws a genome's model over its spectrum. */
public final class ModelChart {
    private static final int MOST_POINTS = 600;

    private ModelChart() {}

    /** The axes fit the peaks up to two copies, and cut off the errors. */
    public static Chart of(NavigableMap<Long, Long> rows, GenomeFit fit) {
        double depth = fit.coverage() * fit.ploidy();
        long last = (long) (4 * depth) + 10;
        long step = 1 + last / MOST_POINTS;
        long[] counts = LongStream.iterate(
                        Math.min(rows.firstKey(), last), count -> count <= last, count -> count + step)
                .toArray();
        List<GenomeFit.Part> parts = Stream.of(GenomeFit.Part.values())
                .filter(part -> fit.ploidy() == 2 || part != GenomeFit.Part.HETEROZYGOUS)
                .toList();
        List<Series> series = new ArrayList<>();
        series.add(Series.of("observed", Series.Style.AREA, new SpectrumChart.Counts("", rows, 0, 1).points()));
        series.add(curve(
                "model",
                Series.Style.LINE,
                counts,
                count -> parts.stream()
                        .mapToDouble(part -> fit.kmers(part, count))
                        .sum()));
        for (GenomeFit.Part part : parts) {
            String name = fit.ploidy() == 1 && part == GenomeFit.Part.HOMOZYGOUS
                    ? "single copy"
                    : part.name().toLowerCase(Locale.ROOT);
            series.add(curve(name, Series.Style.DASHED, counts, count -> fit.kmers(part, count)));
        }
        return new Chart(
                Axis.linear("count", 0, Math.max(10, 2.75 * depth)),
                Axis.fromZero("distinct k-mers"),
                series.stream().map(one -> one.fittedFrom((double) fit.solid())).toList(),
                List.of(Mark.atX("solid from " + fit.solid(), (double) fit.solid())));
    }

    /** Less than one k-mer is none, which keeps a logarithmic axis to the range of the data. */
    private static Series curve(String name, Series.Style style, long[] counts, LongToDoubleFunction kmers) {
        return Series.of(
                name,
                style,
                Points.of(
                        LongStream.of(counts).asDoubleStream().toArray(),
                        LongStream.of(counts)
                                .mapToDouble(kmers)
                                .map(height -> height < 1 ? 0 : height)
                                .toArray()));
    }
}
