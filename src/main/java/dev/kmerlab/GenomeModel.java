package dev.kmerlab;

import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.plot.chart.ModelChart;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The genome behind a spectrum, from {@link Histogram#fit()}. Rates and shares are fractions, not percentages. */
public final class GenomeModel implements Report {
    private final String label;
    private final NavigableMap<Long, Long> byCount;
    private final GenomeFit fit;
    private final List<String> doubts;
    private final List<String> remarks;

    GenomeModel(String name, NavigableMap<Long, Long> rows, GenomeFit fit, List<String> warnings, List<String> notes) {
        remarks = notes;
        label = name;
        byCount = rows;
        this.fit = fit;
        doubts = warnings;
    }

    /** The bases of one haplotype, with every copy of its repeats. */
    public long genomeSize() {
        return fit.genomeSize();
    }

    /** The share of bases at which the haplotypes are not all alike: 0 for a haploid. */
    public double heterozygosity() {
        return fit.heterozygosity();
    }

    /**
     * The heterozygosity split by the pattern of the haplotypes' bases: AB; AAB and ABC; or AAAB, AABB, AABC and ABCD. An
     * autotetraploid has more AAAB than AABB, and an allotetraploid less. There are none for other ploidies.
     */
    public Map<String, Double> patterns() {
        return fit.patterns();
    }

    /** The mean count of a k-mer that one haplotype has once. */
    public double coverage() {
        return fit.coverage();
    }

    /** The share of the reads' bases that are wrong, or NaN if a count filter has taken the errors away. */
    public double errorRate() {
        return fit.errorRate();
    }

    /** The share of the genome whose k-mers it has more than once. */
    public double repeats() {
        return fit.repeats();
    }

    /** The count from which the genome's k-mers outnumber those of errors. */
    public long solid() {
        return fit.solid();
    }

    /** The number of haplotypes. Unless it was given, those that are equal count as one, so an inbred diploid has 1. */
    public int ploidy() {
        return fit.ploidy();
    }

    /** The share of the solid k-mers' occurrences around the peaks that the model puts at the right count. */
    public double quality() {
        return fit.quality();
    }

    /** The reasons to distrust these numbers, if any. */
    public List<String> warnings() {
        return doubts;
    }

    /** What is worth knowing but casts no doubt, with any {@link #alternative()} last. */
    public List<String> notes() {
        return Stream.concat(remarks.stream(), alternative().stream()).toList();
    }

    /** What the peaks would mean if they were read another way, where that is possible but not likely enough for a warning. */
    public Optional<String> alternative() {
        return fit.alternative().filter(other -> doubts.stream().noneMatch(doubt -> doubt.endsWith(other)));
    }

    /**
     * One row. Columns: genomeSize, heterozygosity, coverage, errorRate, repeats, solid, ploidy, quality, and the
     * {@link #patterns} of a triploid or tetraploid.
     */
    @Override
    public Table table() {
        return Tables.of("model of " + label, columns(), List.of(this));
    }

    /** The columns of {@link #table}. */
    @Internal
    public Schema<GenomeModel> columns() {
        Schema<GenomeModel> columns = Schema.<GenomeModel>of()
                .whole("genomeSize", GenomeModel::genomeSize)
                .real("heterozygosity", model -> rounded(model.heterozygosity()))
                .real("coverage", model -> rounded(model.coverage()))
                .real("errorRate", model -> rounded(model.errorRate()))
                .real("repeats", model -> rounded(model.repeats()))
                .whole("solid", GenomeModel::solid)
                .whole("ploidy", GenomeModel::ploidy)
                .real("quality", model -> rounded(model.quality()));
        for (var pattern : shownPatterns().entrySet()) {
            columns = columns.real(pattern.getKey(), _ -> rounded(Math.rint(1e6 * pattern.getValue()) / 1e6));
        }
        return columns;
    }

    /** The model and its parts over the spectrum. */
    @Override
    public Plot plot() {
        return Plot.of(
                String.format(Locale.ROOT, "%s: %,d bases, %s", label, genomeSize(), haplotypes())
                        + (doubts.isEmpty() ? "" : " (in doubt: see the warnings)"),
                ModelChart.of(byCount, fit));
    }

    @Override
    public String toString() {
        return String.format(
                        Locale.ROOT,
                        "GenomeModel of %s: %,d bases, %s, %.1f%% repeats\ncoverage %.1f a haplotype, %s, solid from"
                                + " count %d, quality %.3f",
                        label,
                        genomeSize(),
                        haplotypes(),
                        100 * repeats(),
                        coverage(),
                        Double.isNaN(errorRate())
                                ? "no error rate"
                                : String.format(Locale.ROOT, "%.2f%% errors", 100 * errorRate()),
                        solid(),
                        quality())
                + shownPatterns().entrySet().stream()
                        .map(one -> String.format(Locale.ROOT, "%s %.2f%%", one.getKey(), 100 * one.getValue()))
                        .collect(Collectors.joining(", ", shownPatterns().isEmpty() ? "" : "\n", ""))
                + Stream.concat(
                                doubts.stream().map(doubt -> "\nwarning: " + doubt),
                                notes().stream().map(note -> "\nnote: " + note))
                        .collect(Collectors.joining());
    }

    /** A diploid's one pattern is its heterozygosity. */
    private Map<String, Double> shownPatterns() {
        return ploidy() > 2 ? patterns() : Map.of();
    }

    private String haplotypes() {
        return ploidy() == 1
                ? "haploid or inbred"
                : String.format(
                        Locale.ROOT,
                        "%s%.2f%% heterozygous",
                        ploidy() > 2 ? "ploidy " + ploidy() + ", " : "",
                        100 * heterozygosity());
    }

    private static double rounded(double value) {
        return Double.isNaN(value)
                ? value
                : BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
    }
}
