package dev.kmerlab;

import dev.kmerlab.assessment.AssessmentFolder;
import dev.kmerlab.assessment.Findings;
import dev.kmerlab.assessment.TitledChart;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.value.Internal;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * One assembly, or up to eight haplotypes, judged by the k-mers of reads, with Merqury's definitions. The figures and plots are
 * ready; {@link #bySequence}, {@link #errors} and {@link #save} read the files again, and need the reads to be open.
 */
public final class Assessment implements Report {
    private final Findings findings;

    Assessment(Findings findings) {
        this.findings = findings;
    }

    /** The k-mer occurrences of the assemblies together. */
    public long kmers() {
        return findings.kmers();
    }

    /** Those of them that the reads lack. */
    public long unsupported() {
        return findings.unsupported();
    }

    /** The Phred score of the error rate per base that this implies; infinite if every k-mer is supported. */
    public double qv() {
        return findings.qv();
    }

    /** Whether the reads tell solid k-mers from errors. If not, the methods that need that throw, and say why. */
    public boolean hasCompleteness() {
        return findings.hasCompleteness();
    }

    /** The share of the reads' solid k-mers that the assemblies hold together. */
    public double completeness() {
        return findings.completeness();
    }

    /** The least count of a solid k-mer. */
    public long solidFrom() {
        return findings.solidFrom();
    }

    /** How many k-mers of the reads are solid. */
    public long solidKmers() {
        return findings.solidKmers();
    }

    /** Whether the reads are deep enough to show false duplications. If not, {@link #duplication} throws. */
    public boolean hasDuplication() {
        return findings.hasDuplication();
    }

    /**
     * The share of false duplications: of an assembly's distinct k-mers that have the depth of one copy in the reads,
     * those that it holds more than once. Several assemblies are each judged alone, and their k-mers pooled.
     */
    public double duplication() {
        return findings.duplication();
    }

    /** The thresholds behind {@link #duplication}, or why there is none. */
    @Internal
    public String duplicationNote() {
        return findings.duplicationNote();
    }

    /** The reasons to distrust a figure, or why one is missing. The monitor has had them too. */
    public List<String> warnings() {
        return findings.warnings();
    }

    /**
     * A row for each assembly, and one for both or all. Columns: assembly, kmers, unsupported, qv, completeness,
     * solidFrom, duplication.
     */
    @Override
    public Table table() {
        return findings.table();
    }

    /**
     * Columns: assembly, id, length, kmers, unsupported, qv, duplication, and sharedWith, which is the sequence that
     * has most of the duplicated k-mers too. A sequence with no k-mer to judge by lacks the figure.
     */
    public Table bySequence() {
        return findings.bySequence();
    }

    /** The regions covered by k-mers that the reads lack. With several assemblies, a last column says whose each is. */
    public Intervals errors() {
        return new Intervals(findings.errors());
    }

    /** Those of one assembly, by its name in the table. */
    public Intervals errors(String assembly) {
        return new Intervals(findings.errors(assembly));
    }

    /** Spectra-cn: the reads' histogram split by the copies in the assemblies together. Errors stand at count 0. */
    @Override
    public Plot plot() {
        return plotOf(findings.plot());
    }

    /** The same for one assembly, by its name in the table. */
    public Plot plot(String assembly) {
        return plotOf(findings.plot(assembly));
    }

    /** Spectra-asm: the reads' histogram split by which assemblies hold the k-mers. */
    public Plot plotByAssembly() {
        return plotOf(findings.plotByAssembly());
    }

    /**
     * The plots' data. Columns: count in the reads, the copies in each assembly, and kmers. Any more than 5 copies count
     * as 5, and with more than two assemblies as 1.
     */
    public Table spectra() {
        return findings.spectra();
    }

    /** Writes the tables, plots and errors into a folder, with {@code report.html}, and returns the path of that. */
    public Path save(String folder) {
        return save(InputNames.path(folder), false);
    }

    public Path save(Path folder, boolean overwrite) {
        return AssessmentFolder.write(findings, folder, overwrite);
    }

    @Override
    public String toString() {
        return findings.toString();
    }

    private static Plot plotOf(TitledChart chart) {
        return Plot.of(chart.title(), chart.figure());
    }
}
