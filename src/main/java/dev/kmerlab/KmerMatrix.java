package dev.kmerlab;

import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.cohort.PresenceMatrix;
import dev.kmerlab.cohort.PresenceMatrix.Style;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.io.output.Fields;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The count of every k-mer in each of several samples. It is computed each time that it is written or tabulated. */
public final class KmerMatrix {

    private static final Pattern RTAB = Pattern.compile("(?is).*\\.rtab(\\.\\w+)?");

    private final List<String> names;
    private final CountMatrix.Columns columns;
    private final Supplier<Job> jobs;
    private final @Nullable PresenceMatrix ofCohort;
    private final @Nullable String format;
    private final boolean byUnitig;

    KmerMatrix(NamedSets samples) {
        this(samples.names("kmer"), CountMatrix.Columns.of(samples.expressions()), samples::job);
    }

    KmerMatrix(List<String> names, CountMatrix.Columns columns, Supplier<Job> jobs) {
        this(names, columns, jobs, null, null, false);
    }

    KmerMatrix(PresenceMatrix ofCohort, Supplier<Job> jobs) {
        this(
                Labels.of(ofCohort.selection().table().names(), List.of("kmer")),
                ofCohort.selection().columns(ofCohort.least(), ofCohort.most()),
                jobs,
                ofCohort,
                null,
                false);
    }

    private KmerMatrix(
            List<String> names,
            CountMatrix.Columns columns,
            Supplier<Job> jobs,
            @Nullable PresenceMatrix ofCohort,
            @Nullable String format,
            boolean byUnitig) {
        this.names = names;
        this.columns = columns;
        this.jobs = jobs;
        this.ofCohort = ofCohort;
        this.format = format;
        this.byUnitig = byUnitig;
    }

    /**
     * A cohort's matrix that is saved as {@code tsv}, or for pyseer as {@code rtab} (its {@code --pres}) or {@code pyseer}
     * (its {@code --kmers}). Those two have no counts. A file named {@code .Rtab} gets its format without this.
     */
    public KmerMatrix format(String name) {
        if (!List.of("tsv", "rtab", "pyseer").contains(name)) {
            throw new UsageException("the format of a matrix is tsv, rtab or pyseer, not '" + name + "'");
        }
        return new KmerMatrix(names, columns, jobs, name.equals("tsv") ? ofCohort : presence(), name, byUnitig);
    }

    /**
     * A cohort's matrix with a row for each longest stretch of a unitig that the same samples hold, and cells of 0 and 1. The
     * unitigs are those of the matrix's own k-mers.
     */
    public KmerMatrix unitigs() {
        return new KmerMatrix(names, columns, jobs, presence(), format, true);
    }

    /** Streams it to a new TSV file, or CSV if the name says so, with a header; rows are in storage order. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    public Path save(Path file, boolean overwrite) {
        char separator = OutputName.of(file).separator();
        String chosen = requireNonNullElse(
                format, ofCohort != null && RTAB.matcher(file.toString()).matches() ? "rtab" : "tsv");
        if (separator == ',' && !chosen.equals("tsv")) {
            throw new UsageException(file + ": the format " + chosen + " is not CSV; choose another name");
        } else if (byUnitig || !chosen.equals("tsv")) {
            Style style = separator == ',' ? Style.CSV : Style.valueOf(chosen.toUpperCase(Locale.ROOT));
            OutputFile.write(file, overwrite, sink -> presence().write(style, byUnitig, sink, jobs.get()));
            return file;
        }
        TextBuffer header = new TextBuffer().append("kmer");
        names.forEach(name -> header.append(separator).append(Fields.quote(name, separator)));
        OutputFile.write(file, overwrite, sink -> {
            sink.append(header.append('\n'));
            CountMatrix.write(columns, separator, sink, jobs.get());
        });
        return file;
    }

    /** The rows in alphabetical order, if there are at most five million cells. Columns: kmer, then one per sample. */
    public Table table() {
        if (byUnitig) {
            throw new UsageException("a matrix of unitigs is streamed; save it as TSV, which readTable reads");
        }
        return Tables.ofMatrix(columns.sets().getFirst().k(), names, CountMatrix.sortedRows(columns, jobs.get()));
    }

    @Override
    public String toString() {
        return "KmerMatrix of " + Plural.of(names.size(), "sample") + "; use table() or save(FILE)";
    }

    private PresenceMatrix presence() {
        if (ofCohort == null) {
            throw new UsageException(
                    "unitigs, Rtab and pyseer's format are for the matrix of a cohort; make one of these");
        }
        return ofCohort;
    }
}
