package dev.kmerlab;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.plot.heat.SmudgeChart;
import dev.kmerlab.sites.AllelePairs;
import dev.kmerlab.sites.Smudge;
import dev.kmerlab.sites.SmudgeFit;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * A genome's ploidy, from the pairs of k-mers in its reads that differ only in the middle base. The two counts of a pair
 * tell how many chromosome copies have each allele, as in AB or AAB, and the pairs of one such pattern are a smudge.
 */
public final class Smudges implements Report {
    /** Smaller smudges get no name in the plot. */
    private static final double LEAST_NAMED = 0.05;

    private final String label;
    private final SmudgeFit fit;
    private final long inSmudges;

    Smudges(NamedSet reads, SmudgeOptions options) {
        label = reads.name();
        fit = new SmudgeFit(reads, options.knownSolid, options.knownCoverage);
        inSmudges = fit.sizes().values().stream().mapToLong(Long::longValue).sum();
        fit.warnings().forEach(warning -> reads.monitor().warning(label + ": " + warning));
    }

    /** The copies of the largest smudge. It is a proposal; see {@link #warnings}. */
    public int ploidy() {
        return fit.largest().copies();
    }

    /** The mean count of a k-mer that one chromosome copy has. */
    public double coverage() {
        return fit.coverage();
    }

    /** The least count of an allele. */
    public long solid() {
        return fit.solid();
    }

    /** The reasons to distrust the ploidy, if any. The monitor has had them too. */
    public List<String> warnings() {
        return List.copyOf(fit.warnings());
    }

    /** The smudges of up to 16 copies, the largest first. Columns: smudge; pairs; share, of the pairs in all of them. */
    @Override
    public Table table() {
        return Tables.of(
                "smudges of " + label,
                Schema.<Map.Entry<Smudge, Long>>of()
                        .text("smudge", row -> row.getKey().name())
                        .whole("pairs", Map.Entry::getValue)
                        .real("share", this::share),
                fit.sizes().entrySet());
    }

    /** How many pairs have each two counts, in a smudge or not. Columns: minor, major, pairs. */
    public Table pairs() {
        return Tables.of("pairs of " + label, pairColumns(), fit.cells());
    }

    /** The pairs by the minor allele's share and the sum of the counts, with the names of the smudges. */
    @Override
    public Plot plot() {
        List<SmudgeChart.Label> names = fit.sizes().entrySet().stream()
                .filter(row -> share(row) >= LEAST_NAMED)
                .map(row -> new SmudgeChart.Label(
                        row.getKey().share(),
                        row.getKey().copies() * coverage(),
                        String.format(Locale.ROOT, "%s %.0f%%", row.getKey().name(), 100 * share(row))))
                .toList();
        double highest =
                names.stream().mapToDouble(SmudgeChart.Label::sum).max().orElse(0);
        return Plot.of(
                label + ": " + proposal() + (fit.warnings().isEmpty() ? "" : " (in doubt: see the warnings)"),
                SmudgeChart.of(
                        fit.cells().stream()
                                .map(cell -> new SmudgeChart.Cell(cell.minor(), cell.sum(), cell.pairs()))
                                .toList(),
                        names,
                        Math.ceil(Math.max(highest, Math.max(4, ploidy()) * coverage()) + 2 * coverage())));
    }

    /** As {@link #save(Path, boolean)}, but refuses a file that is there. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    /** Writes the rows of {@link #pairs} as Smudgeplot's {@code .smu}, with tabs and no header. */
    public Path save(Path file, boolean overwrite) {
        OutputName name = OutputName.of(file);
        if (name.format() != OutputName.Format.ANY && name.format() != OutputName.Format.TSV) {
            throw name.misnamed("the pairs are written as Smudgeplot reads them", ".smu");
        }
        Schema<AllelePairs> columns = pairColumns();
        TextBuffer text = new TextBuffer();
        fit.cells().forEach(cell -> columns.append(cell, text));
        OutputFile.write(file, overwrite, sink -> sink.append(text));
        return file;
    }

    @Override
    public String toString() {
        return String.format(
                        Locale.ROOT,
                        "Smudges of %s: %s; %s has %.0f%% of %,d pairs, solid from count %d",
                        label,
                        proposal(),
                        fit.largest().name(),
                        100 * share(fit.sizes().firstEntry()),
                        inSmudges,
                        solid())
                + fit.warnings().stream().map(doubt -> "\nwarning: " + doubt).collect(Collectors.joining());
    }

    private String proposal() {
        return String.format(Locale.ROOT, "ploidy %d, coverage %.1f a copy", ploidy(), coverage());
    }

    private double share(Map.Entry<Smudge, Long> row) {
        return (double) row.getValue() / inSmudges;
    }

    private static Schema<AllelePairs> pairColumns() {
        return Schema.<AllelePairs>of()
                .whole("minor", AllelePairs::minor)
                .whole("major", AllelePairs::major)
                .whole("pairs", AllelePairs::pairs);
    }
}
