package dev.kmerlab;

import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.analysis.Scaling;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.Sharing;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.plot.heat.HeatMap;
import dev.kmerlab.sites.SnpDoubts;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.SquareText;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Exact similarities between samples, which are numbered from 0. A measure is that of nothing shared if it has no k-mers. */
public final class Comparison {
    private static final List<String> MEASURES =
            List.of("jaccard", "containment", "mash", "brayCurtis", "relativeBrayCurtis", "hellinger");

    /** Samples that are alike but for this ratio of their totals are a third apart by Bray-Curtis. */
    private static final int UNEVEN = 2;

    private final List<String> labels;
    private final int k;
    private final Overlaps overlaps;
    private final Supplier<Table> sheet;
    private final AtomicBoolean checkedDepths = new AtomicBoolean();

    /** For the measures that need no totals, which would cost a computed set another pass. */
    Comparison(NamedSets samples) {
        this(samples.names("sample"), samples.k(), Overlaps.of(samples.expressions(), samples.job()));
    }

    private Comparison(List<String> labels, int k, Overlaps overlaps) {
        this(labels, k, overlaps, () -> Table.create("samples", Tables.text("sample", labels, name -> name)));
    }

    private Comparison(List<String> labels, int k, Overlaps overlaps, Supplier<Table> sheet) {
        this.labels = labels;
        this.k = k;
        this.overlaps = overlaps;
        this.sheet = sheet;
    }

    /** With the samples' totals, for all the measures. */
    Comparison(NamedSets samples, long[] totals) {
        this(samples.names("sample"), samples.k(), Overlaps.of(samples.expressions(), totals, samples.job()));
    }

    Comparison(Selection selection, Job job) {
        this(
                selection.table().names(),
                selection.colourSetNumbers().k(),
                Sharing.withProportions(selection, job),
                () -> CohortTables.ofSamples(selection));
    }

    /** The names that {@link #table(String)} takes. */
    @Internal
    public static List<String> measures() {
        return MEASURES;
    }

    /** The samples' names. Those of one name are called by the folders that tell them apart, or else numbered. */
    public List<String> names() {
        return labels;
    }

    /** How many pairs the samples make. */
    public long pairs() {
        return labels.size() * (labels.size() - 1L) / 2;
    }

    /** The number of k-mers that both hold; for a sample and itself, its size. */
    public long shared(int a, int b) {
        return overlaps.shared(a, b);
    }

    /** Shared k-mers over those of the union. */
    public double jaccard(int a, int b) {
        return (double) shared(a, b) / Math.max(1, shared(a, a) + shared(b, b) - shared(a, b));
    }

    /** The share of a's k-mers that b holds. */
    public double containment(int a, int b) {
        return (double) shared(a, b) / Math.max(1, shared(a, a));
    }

    /** -ln(2J / (1 + J)) / k, an estimate of the share of bases that differ. It is at most 1, as when nothing is shared. */
    public double mash(int a, int b) {
        double jaccard = jaccard(a, b);
        return Math.min(1, Math.log((1 + jaccard) / (2 * jaccard)) / k);
    }

    /** 1 - 2 (sum of the lesser counts) / (sum of the totals). It warns once if the samples differ much in depth. */
    public double brayCurtis(int a, int b) {
        warnIfUneven();
        return rawBrayCurtis(a, b);
    }

    /** 1 - the sum of the lesser proportions, where a proportion is a count over its sample's total. */
    public double relativeBrayCurtis(int a, int b) {
        return overlaps.proportions().brayCurtis(a, b, overlaps);
    }

    /** The Euclidean distance between the square roots of the proportions, from 0 to the root of 2. */
    public double hellinger(int a, int b) {
        return overlaps.proportions().hellinger(a, b, overlaps);
    }

    /** A row for each pair. Columns: a, b, sizeA, sizeB, shared, jaccard, aInB, bInA, mash, brayCurtis, relativeBrayCurtis, hellinger. */
    public Table table() {
        return table(0, pairs());
    }

    /** The rows of {@link #table()} from one number up to another, which is left out. */
    public Table table(long from, long to) {
        if (from < 0 || to < from || to > pairs()) {
            throw new UsageException((pairs() == 1 ? "there is 1 pair" : "there are " + pairs() + " pairs")
                    + ", and so no rows " + from + " to " + to);
        } else if (to - from > Tables.MAX_ROWS) {
            throw new KmerlabException(
                    Kind.LIMIT,
                    "there are more than " + Tables.MAX_ROWS + " pairs, too many for a table; use"
                            + " table(FROM, TO) for some, or `kmerlab compare` or `kmerlab cohort compare`, which stream them");
        }
        return Tables.of("comparison", columns(this, labels), new Pairs(labels.size(), from, to));
    }

    /** The columns of {@link #table()}, with these names for the samples. */
    @Internal
    public static Schema<Pair> columns(Comparison all, List<String> names) {
        return Schema.<Pair>of()
                .text("a", pair -> names.get(pair.a))
                .text("b", pair -> names.get(pair.b))
                .whole("sizeA", pair -> all.shared(pair.a, pair.a))
                .whole("sizeB", pair -> all.shared(pair.b, pair.b))
                .whole("shared", pair -> all.shared(pair.a, pair.b))
                .real("jaccard", pair -> all.jaccard(pair.a, pair.b))
                .real("aInB", pair -> all.containment(pair.a, pair.b))
                .real("bInA", pair -> all.containment(pair.b, pair.a))
                .real("mash", pair -> all.mash(pair.a, pair.b))
                .real("brayCurtis", pair -> all.rawBrayCurtis(pair.a, pair.b))
                .real("relativeBrayCurtis", pair -> all.relativeBrayCurtis(pair.a, pair.b))
                .real("hellinger", pair -> all.hellinger(pair.a, pair.b));
    }

    /** A square table of jaccard, containment (of the row in the column), mash, brayCurtis, relativeBrayCurtis or hellinger. */
    public Table table(String measure) {
        Triangle.Measure value = measure(measure);
        // A cohort's names may differ only in case, which those of columns may not.
        List<String> names = Labels.of(labels, List.of("sample"));
        List<Integer> rows = IntStream.range(0, names.size()).boxed().toList();
        Failures.checkInterrupt();
        Table table = Table.create(measure, Tables.text("sample", names, name -> name));
        for (int column : rows) {
            Failures.checkInterrupt();
            table.addColumns(Tables.real(names.get(column), rows, row -> value.of(row, column)));
        }
        return table;
    }

    /** Writes that table as TSV, for any number of samples. */
    @Internal
    public static void writeSquare(Comparison all, String measure, Path file) {
        Triangle.Measure value = all.measure(measure);
        OutputFile.write(file, false, sink -> SquareText.writeTsv(all.labels, value, sink));
    }

    /** As {@link #phylip(Path, String, boolean)}, but refuses a file that is there. */
    public Path phylip(String file, String measure) {
        return phylip(InputNames.path(file), measure, false);
    }

    /** Writes a measure as a PHYLIP matrix of distances. For jaccard or containment a distance is 1 less the mean of both ways. */
    public Path phylip(Path file, String measure, boolean overwrite) {
        Triangle.Measure distance = distance(measure);
        OutputFile.write(file, overwrite, sink -> SquareText.writePhylip(labels, distance, sink));
        return file;
    }

    /** The principal coordinates of relativeBrayCurtis. */
    public Ordination pcoa() {
        return pcoa("relativeBrayCurtis");
    }

    /** The principal coordinates of the distances that {@link #phylip(Path, String, boolean)} would write. */
    public Ordination pcoa(String measure) {
        Triangle distances = overlaps.tabulate(distance(measure));
        if (measure.matches("(?i).*brayCurtis|hellinger") && !hasCounts()) {
            overlaps.monitor()
                    .warning(
                            "the samples have no counts, so " + measure
                                    + " compares only which k-mers they hold; to compare how much they hold, build them with --mode count (mode: 'count')");
        }
        return new Ordination(measure, labels, sheet.get(), new Scaling(distances));
    }

    /** A heat map of Jaccard similarity. */
    public Plot plot() {
        return plot("jaccard");
    }

    /** A heat map of one of the measures of {@link #table(String)}, with the samples clustered by that measure. */
    public Plot plot(String measure) {
        Triangle distances = overlaps.tabulate(distance(measure));
        return Plot.of(measure, HeatMap.of(labels, measure(measure), Clustering.byAverageLinkage(distances)));
    }

    /** The neighbour-joining tree of the Mash distances. */
    public Tree tree() {
        return tree("nj");
    }

    /** A tree of the Mash distances, by {@code nj} (neighbour joining) or {@code upgma}. */
    public Tree tree(String method) {
        return Tree.of(labels, method, () -> {
                    SnpDoubts.ofMashTree(labels, k, overlaps).ifPresent(overlaps.monitor()::warning);
                    return overlaps.tabulate(this::mash);
                })
                .of(sheet.get());
    }

    @Override
    public String toString() {
        return "Comparison of " + Plural.of(labels.size(), "sample") + " at k = " + k;
    }

    private double rawBrayCurtis(int a, int b) {
        double totals = (double) total(a) + total(b);
        return 1 - 2.0 * overlaps.lesserCounts(a, b) / Math.max(1, totals);
    }

    private long total(int sample) {
        return overlaps.lesserCounts(sample, sample);
    }

    private boolean hasCounts() {
        return IntStream.range(0, labels.size()).anyMatch(sample -> total(sample) != shared(sample, sample));
    }

    /** Samples without counts differ in size, and not in depth. */
    private void warnIfUneven() {
        if (checkedDepths.getAndSet(true)) {
            return;
        }
        List<Integer> byTotal = IntStream.range(0, labels.size())
                .filter(sample -> total(sample) > 0)
                .boxed()
                .sorted(Comparator.comparingLong(this::total))
                .toList();
        if (!hasCounts()) {
            return;
        }
        double ratio = (double) total(byTotal.getLast()) / (double) total(byTotal.getFirst());
        if (ratio >= UNEVEN) {
            overlaps.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "%s has %.1f times the total count of %s, and brayCurtis takes that for a difference;"
                                    + " relativeBrayCurtis and hellinger compare proportions",
                            labels.get(byTotal.getLast()),
                            ratio,
                            labels.get(byTotal.getFirst())));
        }
    }

    private Triangle.Measure distance(String measure) {
        Triangle.Measure value = measure(measure);
        boolean isSimilarity = measure.equals("jaccard") || measure.equals("containment");
        return isSimilarity ? (a, b) -> 1 - (value.of(a, b) + value.of(b, a)) / 2 : value;
    }

    private Triangle.Measure measure(String measure) {
        return switch (measure) {
            case "jaccard" -> this::jaccard;
            case "containment" -> this::containment;
            case "mash" -> this::mash;
            case "brayCurtis" -> {
                warnIfUneven();
                yield this::rawBrayCurtis;
            }
            case "relativeBrayCurtis" -> this::relativeBrayCurtis;
            case "hellinger" -> this::hellinger;
            default ->
                throw new UsageException(
                        "'" + measure + "' is not a measure; choose from " + String.join(", ", MEASURES));
        };
    }

    /** Two samples by number. */
    @Internal
    public record Pair(int a, int b) {}

    /** Some rows of the table of pairs. Reading one answers an interrupt. */
    private static final class Pairs extends AbstractList<Pair> {
        private final int[] firsts;
        private final int[] seconds;

        Pairs(int samples, long from, long to) {
            firsts = new int[(int) (to - from)];
            seconds = new int[firsts.length];
            long start = 0;
            for (int a = 0; start < to; a++) {
                long end = start + samples - 1 - a;
                for (long row = Math.max(from, start); row < Math.min(to, end); row++) {
                    firsts[(int) (row - from)] = a;
                    seconds[(int) (row - from)] = a + 1 + (int) (row - start);
                }
                start = end;
            }
        }

        @Override
        public Pair get(int row) {
            Failures.checkInterrupt();
            return new Pair(firsts[row], seconds[row]);
        }

        @Override
        public int size() {
            return firsts.length;
        }
    }
}
