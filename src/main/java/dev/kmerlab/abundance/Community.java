package dev.kmerlab.abundance;

import dev.kmerlab.table.Schema;
import dev.kmerlab.taxonomy.Taxonomy;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The references that one metagenome holds.
 *
 * @param rows the deepest first
 */
public record Community(String name, List<Row> rows) {
    public static final Schema<Row> COLUMNS = Schema.<Row>of()
            .text("sample", Row::name)
            .real("ani", Row::ani)
            .real("depth", Row::depth)
            .real("abundance", Row::abundance)
            .real("share", Row::share)
            .whole("found", Row::found)
            .text("metagenome", Row::metagenome);

    static final Comparator<Row> DEEPEST_FIRST = Comparator.<Row>comparingDouble(row -> -row.depth)
            .thenComparingDouble(row -> -row.ani)
            .thenComparingInt(Row::number);

    /**
     * A reference or a taxon. A figure that the data cannot tell is NaN.
     *
     * @param number its number among the samples, or in the taxonomy
     * @param found the k-mers of the metagenome that it won
     */
    public record Row(
            String metagenome,
            int number,
            String name,
            double ani,
            double depth,
            double abundance,
            double share,
            long found) {}

    /** The share of its k-mer occurrences that no reference accounts for, or NaN if a depth is unknown. */
    public double unexplained() {
        return Math.max(0, 1 - rows.stream().mapToDouble(Row::share).sum());
    }

    /** The sums for each taxon of a rank, with the identity of its best reference. Those with no such taxon make one row. */
    public List<Row> byRank(String rank, Taxonomy taxonomy) {
        Map<Integer, List<Row>> groups = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> taxonomy.at(rank, taxonomy.ofSample(row.number)), TreeMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> sum(
                        group.getKey(),
                        group.getKey() == Taxonomy.NONE
                                ? "(no " + rank + ")"
                                : taxonomy.taxon(group.getKey()).name(),
                        group.getValue()))
                .sorted(DEEPEST_FIRST)
                .toList();
    }

    private Row sum(int taxon, String label, List<Row> members) {
        return new Row(
                name,
                taxon,
                label,
                members.stream().mapToDouble(Row::ani).max().orElseThrow(),
                sum(members, Row::depth),
                sum(members, Row::abundance),
                sum(members, Row::share),
                members.stream().mapToLong(Row::found).sum());
    }

    private static double sum(List<Row> members, ToDoubleFunction<Row> figure) {
        return members.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }
}
