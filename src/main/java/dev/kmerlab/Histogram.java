package dev.kmerlab;

import dev.kmerlab.algebra.CoveragePeak;
import dev.kmerlab.plot.SpectrumChart;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** How many k-mers have each count. */
public final class Histogram {
    private final String label;
    private final NavigableMap<Long, Long> byCount;
    private final Spectrum spectrum;
    private final @Nullable CoveragePeak coveragePeak;

    Histogram(String name, Spectrum spectrum) {
        label = name;
        this.spectrum = spectrum;
        byCount = Collections.unmodifiableNavigableMap(spectrum.rows());
        coveragePeak = CoveragePeak.find(byCount);
    }

    /** That of its set. */
    public String name() {
        return label;
    }

    /** The counts that some k-mer has, and how many have each. */
    public NavigableMap<Long, Long> rows() {
        return byCount;
    }

    /** How many k-mers have this count. */
    public long kmers(long count) {
        return byCount.getOrDefault(count, 0L);
    }

    public long distinct() {
        return spectrum.distinct();
    }

    public long total() {
        return spectrum.total();
    }

    /** Whether it has the peak of a genome sequenced at some depth. If not, the methods that need one throw. */
    public boolean hasPeak() {
        return coveragePeak != null;
    }

    /** The first valley, which parts the k-mers of sequencing errors from the solid ones above it. */
    public long trough() {
        return requirePeak().trough();
    }

    /** The most common count above the trough. */
    public long peak() {
        return requirePeak().peak();
    }

    /** The mean count of the k-mers around the peak: the depth of k-mer coverage. */
    public double coverage() {
        return requirePeak().coverage();
    }

    /**
     * The k-mer occurrences above the trough, divided by the coverage. This takes the highest peak for that of
     * single-copy k-mers, so for a very heterozygous diploid it is the size of both haplotypes.
     */
    public long genomeSize() {
        return requirePeak().genomeSize();
    }

    /** Columns: count, kmers. */
    public Table table() {
        return Tables.ofHistogram("histogram of " + label, byCount);
    }

    /** A plot of this histogram, over any others. */
    public Plot plot(Histogram... others) {
        return plotOf(Stream.concat(Stream.of(this), Stream.of(others)).toList());
    }

    static Plot plotOf(List<Histogram> histograms) {
        String title = histograms.size() == 1 ? "k-mer spectrum of " + histograms.getFirst().label : "k-mer spectra";
        return Plot.of(
                title,
                SpectrumChart.of(histograms.stream()
                        .map(one -> new SpectrumChart.Counts(
                                one.label,
                                one.byCount,
                                one.hasPeak() ? one.trough() : 0,
                                one.hasPeak() ? one.peak() : 0))
                        .toList()));
    }

    @Override
    public String toString() {
        String shape = coveragePeak == null
                ? "no peak"
                : String.format(Locale.ROOT, "trough %d, peak %d, genome size %,d", trough(), peak(), genomeSize());
        String counts = byCount.isEmpty() ? "" : ", counts " + byCount.firstKey() + " to " + byCount.lastKey();
        return String.format(Locale.ROOT, "Histogram of %s: %,d distinct%s, %s", label, distinct(), counts, shape);
    }

    private CoveragePeak requirePeak() {
        if (coveragePeak == null) {
            throw new KmerlabException("the spectrum of " + label + " has no peak, as happens with low coverage, a"
                    + " metagenome or an assembly; so it has no trough and gives no genome size");
        }
        return coveragePeak;
    }
}
