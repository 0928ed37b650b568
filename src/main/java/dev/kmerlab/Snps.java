package dev.kmerlab;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.LeastCounts;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.plot.heat.HeatMap;
import dev.kmerlab.sites.SiteTotals;
import dev.kmerlab.sites.SnpAlignment;
import dev.kmerlab.sites.SnpCounts;
import dev.kmerlab.sites.SnpDoubts;
import dev.kmerlab.sites.SnpVcf;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The exact SNP distances between a cohort's samples, which are numbered from 0. A SNP is a site at which two samples each
 * have one k-mer, and those differ only in the middle base. The alignment and the VCF need the cohort to be still open.
 */
public final class Snps {
    private static final Pattern VCF = Pattern.compile("(?i)\\.vcf(\\.\\w+)?$");
    private static final Pattern OTHER_ALIGNMENT =
            Pattern.compile("(?i)\\.(phy|phylip|nex|nexus|sto|maf|clustal)(\\.\\w+)?$");

    private final Selection selection;
    private final Job job;
    private final List<String> labels;
    private final SnpCounts counts;
    private final List<String> doubts;

    Snps(Selection selection, Job job) {
        this.selection = selection;
        this.job = job;
        labels = selection.table().names();
        counts = SnpCounts.of(selection, job);
        doubts = Stream.concat(
                        SnpDoubts.of(labels, counts).stream(),
                        LeastCounts.doubt(selection.table(), "SNPs may be missing").stream())
                .toList();
        doubts.forEach(job.monitor()::warning);
    }

    public List<String> names() {
        return labels;
    }

    /** The sites at which both samples call a base, and the bases differ. */
    public long snps(int a, int b) {
        return counts.snps(checked(a), checked(b));
    }

    /** The sites at which both samples call a base. */
    public long compared(int a, int b) {
        return counts.compared(checked(a), checked(b));
    }

    /** The reasons to distrust some distances, if any. The monitor has had them too. */
    public List<String> warnings() {
        return doubts;
    }

    /** A row for each pair. Columns: a, b, snps, compared. */
    public Table table() {
        long pairs = Triangle.row(labels.size() - 1);
        if (pairs > Tables.MAX_ROWS) {
            throw new KmerlabException(
                    Kind.LIMIT,
                    "there are more than " + Tables.MAX_ROWS + " pairs, too many for a table; use square(), or"
                            + " `kmerlab cohort snps`, which streams them");
        }
        return Tables.of("SNPs", columns(), Tables.collect(this::forEachPair, "cohort snps"));
    }

    /** The columns of {@link #table()}. */
    @Internal
    public Schema<Comparison.Pair> columns() {
        return Schema.<Comparison.Pair>of()
                .text("a", pair -> labels.get(pair.a()))
                .text("b", pair -> labels.get(pair.b()))
                .whole("snps", pair -> counts.snps(pair.a(), pair.b()))
                .whole("compared", pair -> counts.compared(pair.a(), pair.b()));
    }

    /** The rows of {@link #table()}. */
    @Internal
    public void forEachPair(Consumer<Comparison.Pair> sink) {
        for (int a = 0; a < labels.size(); a++) {
            Failures.checkInterrupt();
            for (int b = a + 1; b < labels.size(); b++) {
                sink.accept(new Comparison.Pair(a, b));
            }
        }
    }

    /** The SNPs with a row and a column for each sample. A pair with too few sites in common has an empty cell. */
    public Table square() {
        List<String> headings = Labels.of(labels, List.of("sample"));
        Table table = Table.create("SNPs", Tables.text("sample", labels, name -> name));
        for (int column : numbers()) {
            Failures.checkInterrupt();
            var cells = Tables.whole(headings.get(column), numbers(), row -> counts.snps(row, column));
            numbers().stream().filter(row -> !counts.areComparable(row, column)).forEach(cells::setMissing);
            table.internalAddWithoutValidation(cells);
        }
        return table;
    }

    /** How well each sample is seen. Columns: sample; calls, its sites with one allele; ambiguous, those with several. */
    public Table samples() {
        return Table.create(
                "calls",
                Tables.text("sample", labels, name -> name),
                Tables.whole("calls", numbers(), counts::calls),
                Tables.whole("ambiguous", numbers(), counts::ambiguous));
    }

    /**
     * Joins samples that are so many SNPs apart or fewer, directly or through others. A pair with too few sites in common
     * is no link. Columns: sample, cluster; clusters are numbered from 1 in the order of their first samples.
     */
    public Table clusters(long within) {
        return Distances.clusters(labels, this::distance, (double) within);
    }

    /**
     * The neighbour-joining tree of the SNPs, whose plot can be coloured by a column of the sheet.
     *
     * @throws KmerlabException if two samples have too few sites in common
     */
    public Tree tree() {
        SnpDoubts.incomparable(labels, counts).ifPresent(reason -> {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    "there is no tree of SNPs: " + reason + "; choose samples with --where or --without, or select()");
        });
        return Tree.of(labels, "nj", () -> Triangle.of(labels.size(), this::distance, job))
                .in("SNPs")
                .of(CohortTables.ofSamples(selection));
    }

    /** A clustered heat map, with the numbers of up to 40 samples. A pair with too few sites in common is blank. */
    public Plot plot() {
        double beyond = 2.0
                * numbers().stream()
                        .mapToLong(a -> IntStream.range(0, a)
                                .mapToLong(b -> counts.snps(a, b))
                                .max()
                                .orElse(1))
                        .max()
                        .orElseThrow();
        Triangle order =
                Triangle.of(labels.size(), (a, b) -> counts.areComparable(a, b) ? distance(a, b) : beyond, job);
        return Plot.of("SNPs", HeatMap.ofCounts(labels, this::distance, Clustering.byAverageLinkage(order)));
    }

    /** As {@link #alignment(Path, double, boolean)} with 0.9, and refuses a file that is there. */
    public Path alignment(String file) {
        return alignment(InputNames.path(file), SnpAlignment.DEFAULT_MIN_FRACTION, false);
    }

    /**
     * Writes FASTA with a record for each sample: its call at each site where two bases are called, with N for several
     * alleles and - for none. The sites are in no order of the genome.
     *
     * @param minFraction the least share of the samples that call a base at a site
     */
    public Path alignment(Path file, double minFraction, boolean overwrite) {
        OutputName name = OutputName.of(file);
        if ((name.format() != OutputName.Format.ANY && name.format() != OutputName.Format.FASTA)
                || OTHER_ALIGNMENT.matcher(file.toString()).find()) {
            throw name.misnamed("an alignment is FASTA", ".fa or .aln");
        }
        requireWritable(minFraction);
        OutputFile.write(
                file,
                overwrite,
                sink -> warnOfLeftOut(file, SnpAlignment.write(selection, minFraction, sink, job), minFraction));
        return file;
    }

    /** As {@link #vcf(String, Path, double, boolean)} with 0.9, and refuses a file that is there. */
    public Path vcf(String reference, String file) {
        return vcf(reference, InputNames.path(file), SnpAlignment.DEFAULT_MIN_FRACTION, false);
    }

    /** Writes those sites of the alignment whose flanks a reference holds once, in its order, with haploid genotypes. */
    public Path vcf(String reference, Path file, double minFraction, boolean overwrite) {
        OutputName name = OutputName.of(file);
        if (name.format() != OutputName.Format.ANY
                && !VCF.matcher(file.toString()).find()) {
            throw name.misnamed("these variants are VCF", ".vcf or .vcf.gz");
        }
        requireWritable(minFraction);
        Input fasta = InputNames.single(reference);
        SeparateOutputs.require(fasta.file().stream().toList(), List.of(file));
        OutputFile.write(file, overwrite, sink -> {
            SiteTotals sites = SnpVcf.write(selection, fasta, minFraction, sink, job);
            warnOfLeftOut(file, sites, minFraction);
            if (sites.placed() < 0.9 * sites.aligned()) {
                job.monitor()
                        .warning(String.format(
                                Locale.ROOT,
                                "%s has only %,d of the %,d variable sites: %s lacks the flanks of the others, or has"
                                        + " them twice; a closer reference would place more",
                                file,
                                sites.placed(),
                                sites.aligned(),
                                fasta.name()));
            }
        });
        return file;
    }

    @Override
    public String toString() {
        return "Snps of " + Plural.of(labels.size(), "sample")
                + (doubts.isEmpty() ? "" : " (in doubt: see warnings())")
                + "; use table(), plot(), clusters(within: N) or tree()";
    }

    /** NaN for a pair with too few sites in common. */
    private double distance(int a, int b) {
        return counts.areComparable(a, b) ? (double) counts.snps(a, b) : Double.NaN;
    }

    private List<Integer> numbers() {
        return IntStream.range(0, labels.size()).boxed().toList();
    }

    private int checked(int sample) {
        if (sample < 0 || sample >= labels.size()) {
            throw new UsageException("the samples are numbered from 0 to " + (labels.size() - 1) + ", not " + sample);
        }
        return sample;
    }

    private void requireWritable(double minFraction) {
        if (!(minFraction >= 0 && minFraction <= 1)) {
            throw new UsageException("minFraction must be from 0 to 1, not " + minFraction);
        }
        selection.cohort().union().requireOpen();
    }

    private void warnOfLeftOut(Path file, SiteTotals sites, double minFraction) {
        String remedy = " of them call; --min-fraction (minFraction) sets that share";
        if (sites.aligned() == 0) {
            job.monitor()
                    .warning(file + ": has no sites, since the samples differ at none that " + minFraction + remedy);
        } else if (sites.aligned() < 0.9 * sites.variable()) {
            job.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "%s: the samples differ at %,d sites, but it has only the %,d that %s%s",
                            file,
                            sites.variable(),
                            sites.aligned(),
                            minFraction,
                            remedy));
        }
    }
}
