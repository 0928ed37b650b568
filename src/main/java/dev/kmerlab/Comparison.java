package dev.kmerlab;

import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.io.Labels;
import dev.kmerlab.plot.HeatMap;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;

/** Exact similarities between samples, which are numbered from 0. A measure is that of nothing shared if it has no k-mers. */
public final class Comparison {
    private static final List<String> MEASURES = List.of("jaccard", "containment", "mash", "brayCurtis");

    private final List<String> labels;
    private final int k;
    private final Overlaps overlaps;

    Comparison(Samples samples) {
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

    /** -ln(2J / (1 + J)) / k, an estimate of the share of bases that differ; 1 when nothing is shared. */
    public double mash(int a, int b) {
        double jaccard = jaccard(a, b);
        return jaccard == 0 ? 1 : Math.log((1 + jaccard) / (2 * jaccard)) / k;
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
            throw new IllegalArgumentException("there are " + pairs() + " pairs, and so no rows " + from + " to " + to);
        } else if (to - from > Tables.MAX_ROWS) {
            throw new KmerlabException("there are more than " + Tables.MAX_ROWS + " pairs, too many for a table; use"
                    + " table(FROM, TO) for some, or `kmerlab compare` or `kmerlab cohort compare`, which stream them");
        }
        record Pair(int a, int b) {}
        List<Pair> pairs = new ArrayList<>();
        int size = labels.size();
        long first = 0;
        for (int a = 0; first < to; a++) {
            long end = first + size - 1 - a;
            for (long row = Math.max(from, first); row < Math.min(to, end); row++) {
                pairs.add(new Pair(a, a + 1 + (int) (row - first)));
            }
            first = end;
        }
        return Table.create(
                "comparison",
                Tables.text("a", pairs, pair -> labels.get(pair.a)),
                Tables.text("b", pairs, pair -> labels.get(pair.b)),
                Tables.whole("sizeA", pairs, pair -> shared(pair.a, pair.a)),
                Tables.whole("sizeB", pairs, pair -> shared(pair.b, pair.b)),
                Tables.whole("shared", pairs, pair -> shared(pair.a, pair.b)),
                Tables.real("jaccard", pairs, pair -> jaccard(pair.a, pair.b)),
                Tables.real("aInB", pairs, pair -> containment(pair.a, pair.b)),
                Tables.real("bInA", pairs, pair -> containment(pair.b, pair.a)),
                Tables.real("mash", pairs, pair -> mash(pair.a, pair.b)),
                Tables.real("brayCurtis", pairs, pair -> brayCurtis(pair.a, pair.b)));
    }

    /** A square table of jaccard, containment (of the row in the column), mash or brayCurtis. */
    public Table table(String measure) {
        // A cohort's names may differ only in case, which those of columns may not.
        return Tables.ofSquare(measure, Labels.of(labels, List.of("sample")), List.of(values(measure)));
    }

    /** A heat map of Jaccard similarity. */
    public Plot plot() {
        return plot("jaccard");
    }

    /** A heat map of one of the measures of {@link #table(String)}, with the samples clustered by that measure. */
    public Plot plot(String measure) {
        double[][] values = values(measure);
        boolean isSimilarity = measure.equals("jaccard") || measure.equals("containment");
        double[][] distances = new double[values.length][values.length];
        for (int a = 0; a < values.length; a++) {
            for (int b = 0; b < values.length; b++) {
                distances[a][b] = isSimilarity ? 1 - (values[a][b] + values[b][a]) / 2 : values[a][b];
            }
        }
        return Plot.of(measure, HeatMap.of(labels, values, Clustering.byAverageLinkage(distances)));
    }

    /** The neighbour-joining tree of the Mash distances. */
    public Tree tree() {
        return tree("nj");
    }

    /** A tree of the Mash distances, by {@code nj} (neighbour joining) or {@code upgma}. */
    public Tree tree(String method) {
        return Tree.of(labels, method, () -> values("mash"));
    }

    @Override
    public String toString() {
        return "Comparison of " + labels.size() + " samples at k = " + k;
    }

    private double[][] values(String measure) {
        Measure value = switch (measure) {
            case "jaccard" -> this::jaccard;
            case "containment" -> this::containment;
            case "mash" -> this::mash;
            case "brayCurtis" -> this::brayCurtis;
            default ->
                throw new IllegalArgumentException(
                        "'" + measure + "' is not a measure; choose from " + String.join(", ", MEASURES));
        };
        double[][] values = new double[labels.size()][labels.size()];
        for (int a = 0; a < values.length; a++) {
            for (int b = 0; b < values.length; b++) {
                values[a][b] = value.of(a, b);
            }
        }
        return values;
    }

    private interface Measure {
        double of(int a, int b);
    }
}
