package dev.kmerlab;

import dev.kmerlab.sites.SnpDoubts;
import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.plot.heat.HeatMap;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Plural;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Exact similarities between samples, which are numbered from 0. A measure is that of nothing shared if it has no k-mers. */
public final class Comparison {
    private static final List<String> MEASURES = List.of("jaccard", "containment", "mash", "brayCurtis");

    private final List<String> labels;
    private final int k;
    private final Overlaps overlaps;

    Comparison(NamedSets samples) {
        this(samples.names("sample"), samples.k(), Overlaps.of(samples.expressions(), samples.job()));
    }

    Comparison(List<String> labels, int k, Overlaps overlaps) {
        this.labels = labels;
        this.k = k;
        this.overlaps = overlaps;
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

    /** 1 - 2 (sum of the lesser counts) / (sum of the totals). */
    public double brayCurtis(int a, int b) {
        double totals = (double) overlaps.lesserCounts(a, a) + overlaps.lesserCounts(b, b);
        return 1 - 2.0 * overlaps.lesserCounts(a, b) / Math.max(1, totals);
    }

    /** A row for each pair. Columns: a, b, sizeA, sizeB, shared, jaccard, aInB, bInA, mash, brayCurtis. */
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
                .real("brayCurtis", pair -> all.brayCurtis(pair.a, pair.b));
    }

    /** A square table of jaccard, containment (of the row in the column), mash or brayCurtis. */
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

    /** A heat map of Jaccard similarity. */
    public Plot plot() {
        return plot("jaccard");
    }

    /** A heat map of one of the measures of {@link #table(String)}, with the samples clustered by that measure. */
    public Plot plot(String measure) {
        Triangle.Measure value = measure(measure);
        boolean isSimilarity = measure.equals("jaccard") || measure.equals("containment");
        Triangle distances =
                overlaps.tabulate(isSimilarity ? (a, b) -> 1 - (value.of(a, b) + value.of(b, a)) / 2 : value);
        return Plot.of(measure, HeatMap.of(labels, value, Clustering.byAverageLinkage(distances)));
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
        });
    }

    @Override
    public String toString() {
        return "Comparison of " + Plural.of(labels.size(), "sample") + " at k = " + k;
    }

    private Triangle.Measure measure(String measure) {
        return switch (measure) {
            case "jaccard" -> this::jaccard;
            case "containment" -> this::containment;
            case "mash" -> this::mash;
            case "brayCurtis" -> this::brayCurtis;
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
