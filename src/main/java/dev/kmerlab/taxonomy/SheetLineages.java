package dev.kmerlab.taxonomy;

import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each sample's taxa, as its sheet gives them: by a taxid, by a lineage, or by columns that are named after ranks. */
record SheetLineages(SampleTable samples, Monitor monitor) {
    /** NCBI's deepest lineages have about 40. */
    static final int MAX_DEPTH = 200;

    /** The letter before {@code __} for each of {@link Taxon#RANKS}. */
    private static final String PREFIXES = "dkpcofgst";

    /** What seven or eight names without prefixes stand for. */
    private static final List<String> BY_PLACE =
            Taxon.RANKS.stream().filter(rank -> !rank.equals("kingdom")).toList();

    /** A sample with no taxon is one of its own. */
    List<List<Taxon>> read(@Nullable Path dump) {
        List<List<Taxon>> lineages =
                dump != null ? fromTaxids(dump) : column("lineage") > 0 ? fromLineages() : fromRanks();
        List<String> names = samples.names();
        List<String> lacking = all().filter(sample -> lineages.get(sample).isEmpty())
                .mapToObj(names::get)
                .toList();
        if (!lacking.isEmpty() && (lacking.size() < names.size() || dump != null)) {
            monitor.warning(
                    "references with no taxon in the sheet stand under the root: " + CohortTables.some(lacking));
        } else if (!lacking.isEmpty() && column("taxid") > 0) {
            monitor.warning(
                    "the column taxid is not used without NCBI's dump; give its folder to --taxonomy (taxonomy:)");
        }
        return all().mapToObj(sample -> lineages.get(sample).isEmpty()
                        ? List.of(new Taxon(0, Taxon.NO_RANK, names.get(sample)))
                        : lineages.get(sample))
                .toList();
    }

    private List<List<Taxon>> fromTaxids(Path folder) {
        int column = column("taxid");
        if (column == 0) {
            throw new UsageException("NCBI's taxonomy needs a column taxid in the cohort's sheet, which has "
                    + (samples.columns().isEmpty() ? "no columns" : CohortTables.some(samples.columns())));
        }
        long[] taxids = all().mapToLong(sample -> taxid(sample, column)).toArray();
        return new NcbiDump(folder, monitor).lineages(taxids, samples.names());
    }

    /** 0 for none. */
    private long taxid(int sample, int column) {
        String cell = cell(sample, column);
        if (cell.isEmpty()) {
            return 0;
        } else if (!cell.matches("\\d{1,10}") || Long.parseLong(cell) > NcbiDump.MAX_TAXID) {
            throw new KmerlabException(
                    about(sample) + " has the taxid '" + cell + "', which is not a number up to " + NcbiDump.MAX_TAXID);
        }
        return Long.parseLong(cell);
    }

    @SuppressWarnings("StringSplitter")
    private List<List<Taxon>> fromLineages() {
        int column = column("lineage");
        List<String[]> split =
                all().mapToObj(sample -> cell(sample, column).split(";")).toList();
        int longest = split.stream().mapToInt(names -> names.length).max().orElse(0);
        if (longest > MAX_DEPTH) {
            throw new KmerlabException(
                    Kind.LIMIT, "a lineage may have " + MAX_DEPTH + " names, and one in the sheet has " + longest);
        }
        boolean goesByPlace = longest == BY_PLACE.size() || longest == BY_PLACE.size() - 1;
        return split.stream()
                .map(names -> named(IntStream.range(0, names.length)
                        .mapToObj(i -> taxon(names[i].strip(), goesByPlace ? BY_PLACE.get(i) : Taxon.NO_RANK))))
                .toList();
    }

    private List<List<Taxon>> fromRanks() {
        List<String> ranks = new ArrayList<>(Taxon.RANKS);
        ranks.removeIf(rank -> column(rank) == 0);
        int[] columns = ranks.stream().mapToInt(this::column).toArray();
        return all().mapToObj(sample -> named(IntStream.range(0, columns.length)
                        .mapToObj(i -> taxon(cell(sample, columns[i]), ranks.get(i)))))
                .toList();
    }

    /** A prefix such as {@code g__} gives the rank. */
    private static Taxon taxon(String name, String rank) {
        int prefix = name.startsWith("__", 1) ? PREFIXES.indexOf(name.charAt(0)) : -1;
        return prefix < 0 ? new Taxon(0, rank, name) : new Taxon(0, Taxon.RANKS.get(prefix), name.substring(3));
    }

    /** Without the empty names, and without a root that is spelt out. */
    private static List<Taxon> named(Stream<Taxon> taxa) {
        return taxa.filter(taxon -> !taxon.name().isEmpty())
                .dropWhile(taxon -> taxon.name().equalsIgnoreCase(Taxon.ROOT.name()))
                .toList();
    }

    /** Its place in a row, or 0 if there is no such column. */
    private int column(String name) {
        return 1 + samples.columns().stream().map(Taxon::usualName).toList().indexOf(name);
    }

    /** R writes a missing value as NA, and NCBI as na. */
    private String cell(int sample, int column) {
        String cell = samples.rows().get(sample).get(column).strip();
        if (cell.contains(SampleTable.BETWEEN_VALUES)) {
            throw new KmerlabException(about(sample) + " has several values of "
                    + samples.columns().get(column - 1) + " in the sheet, and can belong to only one taxon");
        }
        return cell.equalsIgnoreCase("NA") ? "" : cell;
    }

    private String about(int sample) {
        return "the reference '" + samples.rows().get(sample).getFirst() + "'";
    }

    private IntStream all() {
        return IntStream.range(0, samples.size());
    }
}
