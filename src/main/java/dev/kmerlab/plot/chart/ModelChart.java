package dev.kmerlab.plot.chart;

import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.plot.axis.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws a genome's model over its spectrum. */
public final class ModelChart {
    private static final int MOST_POINTS = 600;

    private ModelChart() {}

    /** The axes fit the genome's peaks and its first repeats, and cut off the errors. */
    public static Chart of(NavigableMap<Long, Long> rows, GenomeFit fit) {
        double depth = fit.coverage() * fit.ploidy();
        long last = (long) (4 * depth) + 10;
        long step = 1 + last / MOST_POINTS;
        double[] counts = LongStream.iterate(
                        Math.min(rows.firstKey(), last), count -> count <= last, count -> count + step)
                .asDoubleStream()
                .toArray();
        List<GenomeFit.Part> parts = Stream.of(GenomeFit.Part.values())
                .filter(part -> fit.ploidy() > 1 || part != GenomeFit.Part.HETEROZYGOUS)
                .toList();
        List<Series> series = new ArrayList<>();
        series.add(Series.of("observed", Series.Style.AREA, new SpectrumChart.Counts("", rows, 0, 1).points()));
        double[] sums = new double[counts.length];
        for (GenomeFit.Part part : parts) {
            String name = fit.ploidy() == 1 && part == GenomeFit.Part.HOMOZYGOUS
                    ? "single copy"
                    : part.name().toLowerCase(Locale.ROOT);
            double[] kmers = fit.kmers(part, counts);
            Arrays.setAll(sums, i -> sums[i] + kmers[i]);
            series.add(curve(name, Series.Style.DASHED, counts, kmers));
        }
        series.add(1, curve("model", Series.Style.LINE, counts, sums));
        return new Chart(
                Axis.linear("count", 0, Math.max(10, (fit.ploidy() > 2 ? 1.75 : 2.75) * depth)),
                Axis.fromZero("distinct k-mers"),
                series.stream().map(one -> one.fittedFrom((double) fit.solid())).toList(),
                List.of(Mark.atX("solid from " + fit.solid(), (double) fit.solid())));
    }

    /** Less than one k-mer is none, which keeps a logarithmic axis to the range of the data. */
    private static Series curve(String name, Series.Style style, double[] counts, double[] kmers) {
        return Series.of(
                name,
                style,
                Points.of(
                        counts,
                        Arrays.stream(kmers)
                                .map(height -> height < 1 ? 0 : height)
                                .toArray()));
    }
}
