package dev.kmerlab;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.SampleNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.plot.chart.ShareChart;
import dev.kmerlab.plot.chart.ShareChart.Share;
import dev.kmerlab.table.Tables;
import dev.kmerlab.taxonomy.Census;
import dev.kmerlab.taxonomy.Classifier;
import dev.kmerlab.taxonomy.Taxonomy;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/** How many reads belong to each taxon of a cohort's samples. A pair counts as one read. Immutable. */
public final class Classification implements Report {
    private final String name;
    private final List<Path> inputs;
    private final Census census;

    private Classification(String name, List<Path> inputs, Census census) {
        this.name = name;
        this.inputs = inputs;
        this.census = census;
    }

    static Classification of(Selection references, ClassifyOptions options, Job job, String... files) {
        List<Input> inputs = InputNames.resolve(List.of(files));
        Taxonomy taxonomy = Taxonomy.of(references.table(), options.dump(), job.monitor());
        Census census = Classifier.run(references, taxonomy, options.rule(), options.settings(), inputs, job);
        List<Path> paths =
                inputs.stream().flatMap(input -> input.file().stream()).toList();
        return new Classification(
                paths.isEmpty()
                        ? inputs.getFirst().name()
                        : SampleNames.grouped(paths).getFirst().name(),
                paths,
                census);
    }

    public long reads() {
        return census.reads();
    }

    /** The reads of a taxon, given by name or taxid, and of all below it. */
    public long reads(String taxon) {
        return census.reads(taxon);
    }

    /** The reads that got a taxon. */
    public long classified() {
        return census.classified();
    }

    /**
     * The unclassified, and each taxon that has reads, followed by those below it. Columns: taxid, rank, name; reads, with those
     * of the taxa below; own, without them; and fraction, the share of all reads.
     */
    @Override
    public Table table() {
        return Tables.of("taxa of " + name, Census.COLUMNS, census.rows());
    }

    /** The rows of one rank, the largest first. */
    public Table table(String rank) {
        return Tables.of("taxa of " + name, Census.COLUMNS, census.rows(rank));
    }

    /** A bar for each taxon's own reads. */
    @Override
    public Plot plot() {
        return plot(census.rows().stream()
                .map(row -> share(row.taxon().name(), row.own()))
                .toList());
    }

    /** A bar for each taxon of a rank, one for the reads that got no taxon so low, and one for the unclassified. */
    public Plot plot(String rank) {
        List<Census.Row> rows = census.rows(rank);
        List<Share> shares = new ArrayList<>();
        rows.forEach(row -> shares.add(share(row.taxon().name(), row.reads())));
        shares.add(share(
                "(no " + rank + ")",
                classified() - rows.stream().mapToLong(Census.Row::reads).sum()));
        shares.add(share("unclassified", reads() - classified()));
        return plot(shares);
    }

    /** As {@link #report(Path, boolean)}, but refuses a file that is there. */
    public Path report(String file) {
        return report(InputNames.path(file), false);
    }

    /** Writes Kraken 2's report, which MultiQC, Krona and Pavian read. */
    public Path report(Path file, boolean overwrite) {
        SeparateOutputs.require(inputs, List.of(file));
        OutputFile.write(file, overwrite, sink -> sink.append(census.report()));
        return file;
    }

    @Override
    public String toString() {
        String unit = census.pairs() == 0 ? "read" : census.pairs() == reads() ? "pair" : "pairs and single read";
        return String.format(
                Locale.ROOT,
                "Classification of %s: %,d of %s have a taxon (%.2f%%)",
                name,
                classified(),
                Plural.of(reads(), unit),
                100.0 * classified() / Math.max(1, reads()));
    }

    private Share share(String taxon, long reads) {
        return new Share(name, taxon, (double) reads / reads());
    }

    private Plot plot(List<Share> shares) {
        return Plot.of("taxa of " + name, ShareChart.of(List.of(name), shares, "share of reads"));
    }
}
