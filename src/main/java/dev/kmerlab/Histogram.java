package dev.kmerlab;

import dev.kmerlab.algebra.CoveragePeak;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.analysis.SpectrumFit;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.plot.chart.SpectrumChart;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.table.HistogramFile;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** How many k-mers have each count. */
public final class Histogram {
    private final String label;
    private final NavigableMap<Long, Long> byCount;
    private final Spectrum spectrum;
    private final @Nullable CoveragePeak coveragePeak;
    private static final String COMPRESSED =
            "the k-mers are homopolymer-compressed, so sizes and rates are those of the"
                    + " compressed genome, which is about a quarter shorter";

    private final Origin origin;
    private volatile @Nullable GenomeModel model;

    /**
     * How the k-mers were counted, and who hears of doubts.
     *
     * @param warnings those that the monitor has had already
     */
    private record Origin(
            OptionalInt k, boolean isStranded, List<String> warnings, List<String> notes, Monitor monitor) {}

    Histogram(NamedSet set, Spectrum spectrum) {
        this(
                set.name(),
                spectrum,
                new Origin(
                        OptionalInt.of(set.k()),
                        set.stranded(),
                        set.expression().compressed() ? List.of(COMPRESSED) : List.of(),
                        List.of(),
                        set.monitor()));
    }

    private Histogram(String name, Spectrum spectrum, Origin origin) {
        label = name;
        this.origin = origin;
        this.spectrum = spectrum;
        byCount = Collections.unmodifiableNavigableMap(spectrum.rows());
        coveragePeak = CoveragePeak.find(byCount);
    }

    static Histogram read(String file, OptionalInt k) {
        Input input = InputNames.single(file);
        HistogramFile read = HistogramFile.read(input, k);
        Monitor monitor = Resources.defaults().monitor();
        read.warnings().forEach(warning -> monitor.warning(input.name() + ": " + warning));
        Spectrum spectrum = new Spectrum();
        read.rows().forEach(spectrum::add);
        return new Histogram(
                input.file().map(Path::getFileName).map(Path::toString).orElse(input.name()),
                spectrum,
                new Origin(read.k(), false, read.warnings(), read.notes(), monitor));
    }

    /** That of its set or file. */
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

    /** That of {@link #fit()}: the bases of one haplotype. */
    public long genomeSize() {
        return fit().genomeSize();
    }

    /**
     * The genome that these are the reads of. Its warnings also go to the monitor.
     *
     * @throws KmerlabException if the spectrum cannot tell, with the reason
     */
    public GenomeModel fit() {
        GenomeModel known = model;
        if (known == null) {
            model = known = fit(FitOptions.defaults());
        }
        return known;
    }

    public GenomeModel fit(FitOptions options) {
        if (origin.warnings().contains(COMPRESSED)) {
            origin.monitor().warning(label + ": " + COMPRESSED);
        }
        if (origin.k().isEmpty()) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    label + ": does not say what k it was counted with; give the option k (-k in a command)");
        }
        GenomeFit fit = SpectrumFit.of(
                label, byCount, origin.k().getAsInt(), origin.isStranded(), options.knownPloidy, options.knownCoverage);
        fit.warnings().forEach(warning -> origin.monitor().warning(label + ": " + warning));
        return new GenomeModel(
                label,
                byCount,
                fit,
                Stream.concat(origin.warnings().stream(), fit.warnings().stream())
                        .toList(),
                Stream.concat(origin.notes().stream(), fit.notes().stream()).toList());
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
        String shape =
                coveragePeak == null ? "no peak" : String.format(Locale.ROOT, "trough %d, peak %d", trough(), peak());
        String counts = byCount.isEmpty() ? "" : ", counts " + byCount.firstKey() + " to " + byCount.lastKey();
        return String.format(Locale.ROOT, "Histogram of %s: %,d distinct%s, %s", label, distinct(), counts, shape);
    }

    private CoveragePeak requirePeak() {
        if (coveragePeak == null) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    "the spectrum of " + label + " has no peak, as happens with low coverage, a"
                            + " metagenome or an assembly; so it has no trough");
        }
        return coveragePeak;
    }
}
