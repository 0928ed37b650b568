package dev.kmerlab.assessment;

import dev.kmerlab.algebra.CopySpectra;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.query.CountRange;
import dev.kmerlab.query.IntervalQuery;
import dev.kmerlab.query.Screen;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** What reads say of up to eight assemblies: the figures, and the tables, plots and positions that follow from them. */
public final class Findings {
    private static final String NO_DUPLICATION =
            "no false duplications are given, since the k-mers that an assembly holds" + " once must peak at count "
                    + Duplication.LEAST_PEAK + " or more in the reads";

    private final NamedSet reads;
    private final List<Assembly> assemblies;
    private final CopySpectra split;
    private final AssessmentSpectra spectra;
    private final ReadChecks.Solid solid;
    private final List<String> doubts;
    private final List<Duplication> duplications;

    /** The least stored count of a solid k-mer, which is 1 for any member where the reads have no counts. */
    private final long storedSolid;

    /** @param file null if its sequences cannot be read again */
    record Assembly(String name, @Nullable Input file, long kmers) {}

    /** A row of the table. Without a solid threshold the completeness is NaN, and without a peak the duplication. */
    record Score(String name, long kmers, long unsupported, double qv, double completeness, double duplication) {}

    Findings(NamedSet reads, List<Assembly> assemblies, CopySpectra split, ReadChecks.Solid solid, ReadChecks checks) {
        this.reads = reads;
        this.assemblies = assemblies;
        this.split = split;
        this.solid = solid;
        List<String> names = assemblies.stream().map(Assembly::name).toList();
        duplications = checks.duplications(split, names);
        doubts = checks.warnings();
        storedSolid = checks.hasCounts() ? solid.from() : Math.min(1, solid.from());
        spectra = new AssessmentSpectra(reads.name(), names, split, storedSolid);
    }

    public long kmers() {
        return assemblies.stream().mapToLong(Assembly::kmers).sum();
    }

    public long unsupported() {
        return split.unsupported();
    }

    public double qv() {
        return qvOf(unsupported(), kmers());
    }

    public boolean hasCompleteness() {
        return solid.from() > 0;
    }

    public double completeness() {
        requireSolid();
        return scores().getLast().completeness;
    }

    public long solidFrom() {
        requireSolid();
        return solid.from();
    }

    public long solidKmers() {
        requireSolid();
        return split.kmers(CopySpectra.ANY, storedSolid);
    }

    public boolean hasDuplication() {
        return !duplications.contains(Duplication.UNKNOWN);
    }

    public double duplication() {
        if (!hasDuplication()) {
            throw new KmerlabException(Kind.NO_ANSWER, NO_DUPLICATION);
        }
        return Duplication.share(duplications);
    }

    /** The thresholds that the false duplications rest on, or why there are none. */
    public String duplicationNote() {
        return !hasDuplication()
                ? NO_DUPLICATION
                : "false duplications are among the k-mers of a count below "
                        + IntStream.range(0, assemblies.size())
                                .mapToObj(i -> duplications.get(i).below()
                                        + (assemblies.size() > 1 ? " in " + assemblies.get(i).name : ""))
                                .collect(Collectors.joining(", "));
    }

    public List<String> warnings() {
        return doubts;
    }

    public Table table() {
        List<Score> rows = scores();
        LongColumn from = Tables.whole("solidFrom", rows, _ -> solid.from());
        if (!hasCompleteness()) {
            IntStream.range(0, rows.size()).forEach(from::setMissing);
        }
        return Table.create(
                "assessment against " + reads.name(),
                Tables.text("assembly", rows, Score::name),
                Tables.whole("kmers", rows, Score::kmers),
                Tables.whole("unsupported", rows, Score::unsupported),
                Tables.real("qv", rows, Score::qv),
                Tables.real("completeness", rows, Score::completeness),
                from,
                Tables.real("duplication", rows, Score::duplication));
    }

    public Table bySequence() {
        List<Contig> rows = new ArrayList<>();
        forEachSequence(row -> {
            Tables.requireRoom(rows.size() + 1L);
            rows.add(row);
        });
        return Tables.of("sequences against " + reads.name(), Contig.COLUMNS, rows);
    }

    public IntervalQuery errors() {
        return errorsOf(assemblies);
    }

    public IntervalQuery errors(String assembly) {
        return errorsOf(List.of(assemblies.get(indexOf(assembly))));
    }

    public TitledChart plot() {
        return spectra.byCopies(
                assemblies.size() == 1 ? assemblies.getFirst().name : together() + " assemblies", split.byCopies());
    }

    public TitledChart plot(String assembly) {
        return spectra.byCopies(assembly, split.byCopies(indexOf(assembly)));
    }

    public TitledChart plotByAssembly() {
        return spectra.byAssembly();
    }

    public Table spectra() {
        return spectra.table();
    }

    @Override
    public String toString() {
        return "Assessment against " + reads.name()
                + (hasCompleteness() ? ", solid from count " + solid.from() : "")
                + scores().stream()
                        .map(score -> String.format(
                                Locale.ROOT,
                                "\n%s: QV %.1f, %,d of %,d k-mer%s unsupported%s%s",
                                score.name,
                                score.qv,
                                score.unsupported,
                                score.kmers,
                                score.kmers == 1 ? "" : "s",
                                hasCompleteness()
                                        ? String.format(Locale.ROOT, ", %.2f%% complete", 100 * score.completeness)
                                        : "",
                                Double.isNaN(score.duplication)
                                        ? ""
                                        : String.format(Locale.ROOT, ", %.2f%% duplicated", 100 * score.duplication)))
                        .collect(Collectors.joining());
    }

    NamedSet reads() {
        return reads;
    }

    List<Assembly> assemblies() {
        return assemblies;
    }

    List<Score> scores() {
        List<Score> scores = new ArrayList<>();
        for (Assembly assembly : assemblies) {
            int index = scores.size();
            scores.add(score(
                    assembly.name,
                    assembly.kmers,
                    split.unsupported(index),
                    copies -> copies[index] > 0,
                    List.of(duplications.get(index))));
        }
        if (assemblies.size() > 1) {
            scores.add(score(together(), kmers(), unsupported(), CopySpectra.HELD, duplications));
        }
        return scores;
    }

    /** In the order of the files, on one thread at a time. */
    void forEachSequence(Consumer<Contig> consumer) {
        reads.requireOpen();
        filesOf(assemblies).forEach((name, file) -> forEachSequence(name, file, consumer));
    }

    private void forEachSequence(String assembly, Input file, Consumer<Contig> consumer) {
        record Screened(String id, long length, long kmers, long unsupported, long single) {}
        Duplication duplication = duplications.get(indexOf(assembly));
        DuplicatedSequences found = new DuplicatedSequences(reads, file, duplication);
        if (found.isTooMany()) {
            reads.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "%s has no false duplications by sequence, since over %,d sequences or pairs of them hold some",
                            assembly,
                            DuplicatedSequences.MOST));
        }
        Screen.Summary<Screened> summary = (id, length, counts) -> {
            long[] kmers = new long[2];
            counts.forEach((count, times) -> {
                kmers[0] += count == 0 ? times : 0;
                kmers[1] += duplication.isSingle(count) ? times : 0;
            });
            return new Screened(id, length, counts.size(), kmers[0], kmers[1]);
        };
        AtomicLong number = new AtomicLong();
        Screen.run(reads.expression(), file, reads.job(), () -> summary, row -> {
            DuplicatedSequences.Holder holder = found.isTooMany() ? null : found.holder(number.getAndIncrement());
            long duplicated = holder == null ? 0 : holder.kmers;
            long single = found.isTooMany() ? 0 : row.single - (holder == null ? 0 : holder.repeats);
            consumer.accept(new Contig(
                    assembly,
                    row.id,
                    row.length,
                    row.kmers,
                    row.unsupported,
                    qvOf(row.unsupported, row.kmers),
                    duplicated,
                    (double) duplicated / single,
                    holder == null ? "" : holder.partner));
        });
    }

    private String together() {
        return AssessmentSpectra.together(assemblies.size());
    }

    private double qvOf(long unsupported, long kmers) {
        double errorRate = -Math.expm1(Math.log1p(-(double) unsupported / kmers) / reads.k());
        return Math.abs(10 * Math.log10(errorRate));
    }

    private Score score(String name, long kmers, long unsupported, Predicate<int[]> held, List<Duplication> own) {
        double completeness = hasCompleteness() ? (double) split.kmers(held, storedSolid) / solidKmers() : Double.NaN;
        return new Score(name, kmers, unsupported, qvOf(unsupported, kmers), completeness, Duplication.share(own));
    }

    private IntervalQuery errorsOf(List<Assembly> chosen) {
        return IntervalQuery.of(reads, CountRange.ABSENT, filesOf(chosen));
    }

    private static Map<String, Input> filesOf(List<Assembly> chosen) {
        Map<String, Input> files = new LinkedHashMap<>();
        for (Assembly assembly : chosen) {
            if (assembly.file == null) {
                throw new KmerlabException(
                        Kind.NO_ANSWER,
                        assembly.name
                                + ": came as a collection or through a pipe; for sequences and positions, give its file");
            }
            files.put(assembly.name, assembly.file);
        }
        return files;
    }

    private int indexOf(String assembly) {
        List<String> names = assemblies.stream().map(Assembly::name).toList();
        if (!names.contains(assembly)) {
            throw new UsageException(
                    "no assembly is called '" + assembly + "'; choose from " + String.join(", ", names));
        }
        return names.indexOf(assembly);
    }

    private void requireSolid() {
        if (!hasCompleteness()) {
            throw new KmerlabException(Kind.NO_ANSWER, solid.whyNone());
        }
    }
}
