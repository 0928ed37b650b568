package dev.kmerlab.taxonomy;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.table.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How many reads each taxon got, where a pair counts as one. Immutable. */
public final class Census {
    public static final Schema<Row> COLUMNS = Schema.<Row>of()
            .whole("taxid", row -> row.taxon.id())
            .text("rank", row -> row.taxon.rank())
            .text("name", row -> row.taxon.name())
            .whole("reads", Row::reads)
            .whole("own", Row::own)
            .real("fraction", Row::fraction);

    private final Taxonomy taxonomy;
    private final long[] own;
    private final long[] inClade;
    private final long pairs;
    private final List<Row> rows = new ArrayList<>();

    /**
     * One taxon's line of the table and the report.
     *
     * @param reads those of the taxon and of all below it
     * @param code Kraken's: the letter of the nearest main rank at or above it, and how many steps above that is
     * @param depth how many steps it is below the root
     */
    public record Row(Taxon taxon, long reads, long own, double fraction, String code, int depth) {}

    Census(Taxonomy taxonomy, long[] own, long pairs) {
        this.taxonomy = taxonomy;
        this.own = own;
        this.pairs = pairs;
        inClade = own.clone();
        Map<Integer, List<Integer>> children = new HashMap<>();
        for (int taxon = own.length - 1; taxon > Taxonomy.ROOT; taxon--) {
            if (inClade[taxon] > 0) {
                inClade[taxonomy.parent(taxon)] += inClade[taxon];
                children.computeIfAbsent(taxonomy.parent(taxon), _ -> new ArrayList<>())
                        .add(taxon);
            }
        }
        list(Taxonomy.NONE, 'U', 0, 0, children);
        list(Taxonomy.ROOT, 'R', 0, 0, children);
    }

    public long reads() {
        return inClade[Taxonomy.NONE] + classified();
    }

    public long pairs() {
        return pairs;
    }

    public long classified() {
        return inClade[Taxonomy.ROOT];
    }

    /** The reads of a clade. */
    public long reads(String idOrName) {
        return inClade[taxonomy.find(idOrName)];
    }

    /** The unclassified, and then the taxa that have reads, depth first and the largest first. */
    public List<Row> rows() {
        return rows;
    }

    /** Those of one rank, the largest first. */
    public List<Row> rows(String rank) {
        String known = taxonomy.requireRank(rank);
        return rows.stream()
                .filter(row -> row.taxon.rank().equals(known))
                .sorted(Comparator.comparingLong(row -> -row.reads))
                .toList();
    }

    /** Kraken 2's report. */
    public TextBuffer report() {
        TextBuffer text = new TextBuffer();
        for (Row row : rows) {
            text.append(String.format(
                    Locale.ROOT,
                    "%6.2f\t%d\t%d\t%s\t%d\t%s\n",
                    100 * row.fraction,
                    row.reads,
                    row.own,
                    row.code,
                    row.taxon.id(),
                    "  ".repeat(row.depth) + row.taxon.name()));
        }
        return text;
    }

    private void list(int number, char letterAbove, int stepsAbove, int depth, Map<Integer, List<Integer>> children) {
        if (inClade[number] == 0) {
            return;
        }
        Taxon taxon = taxonomy.taxon(number);
        boolean isMain = Taxon.RANKS.contains(taxon.rank()) && !taxon.rank().equals("strain");
        char letter = isMain ? Character.toUpperCase(taxon.rank().charAt(0)) : letterAbove;
        int steps = isMain ? 0 : stepsAbove;
        String code = letter + (steps == 0 ? "" : Integer.toString(steps));
        rows.add(new Row(taxon, inClade[number], own[number], (double) inClade[number] / reads(), code, depth));
        children.getOrDefault(number, List.of()).stream()
                .sorted(Comparator.<Integer>comparingLong(child -> -inClade[child])
                        .thenComparingInt(child -> child))
                .forEach(child -> list(child, letter, steps + 1, depth + 1, children));
    }
}
