package dev.kmerlab.assessment;

import dev.kmerlab.algebra.CopySpectra;
import dev.kmerlab.plot.chart.CopyChart;
import dev.kmerlab.table.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The reads' histogram split by what the assemblies hold, as plots and as a table. */
final class AssessmentSpectra {
    private static final String READS_ONLY = "reads only";
    private static final String SEVERAL = "several";

    private final String reads;
    private final List<String> assemblies;
    private final CopySpectra split;
    private final long storedSolid;

    /** The reads and the assemblies are given by their names. */
    AssessmentSpectra(String reads, List<String> assemblies, CopySpectra split, long storedSolid) {
        this.reads = reads;
        this.assemblies = assemblies;
        this.split = split;
        this.storedSolid = storedSolid;
    }

    /** What this many assemblies are called together. */
    static String together(int assemblies) {
        return assemblies > 2 ? "all" : "both";
    }

    /** The names that tables and legends use beside those of this many assemblies. */
    static String[] reserved(int assemblies) {
        return new String[] {together(assemblies), READS_ONLY, "count", "kmers", assemblies > 2 ? SEVERAL : READS_ONLY};
    }

    TitledChart byCopies(String name, List<NavigableMap<Long, Long>> rows) {
        SequencedMap<String, NavigableMap<Long, Long>> parts = new LinkedHashMap<>();
        parts.put(READS_ONLY, rows.getFirst());
        for (int copies = 1; copies < rows.size(); copies++) {
            parts.put(
                    copies == rows.size() - 1 ? "more" : copies + (copies == 1 ? " copy" : " copies"),
                    rows.get(copies));
        }
        // What only another haplotype has is in neither the reads nor this one.
        parts.firstEntry().getValue().remove(0L);
        return plotOf("k-mers of " + reads + " by copies in " + name, parts);
    }

    TitledChart byAssembly() {
        SequencedMap<String, NavigableMap<Long, Long>> parts = new LinkedHashMap<>();
        int all = assemblies.size();
        parts.put(READS_ONLY, split.rows(copies -> holders(copies) == 0));
        IntStream.range(0, all)
                .forEach(i ->
                        parts.put(assemblies.get(i), split.rows(copies -> holders(copies) == 1 && copies[i] > 0)));
        if (all > 2) {
            parts.put(SEVERAL, split.rows(copies -> holders(copies) > 1 && holders(copies) < all));
        }
        if (all > 1) {
            parts.put(together(all), split.rows(copies -> holders(copies) == all));
        }
        return plotOf("k-mers of " + reads + " by assembly", parts);
    }

    Table table() {
        record Cell(long count, List<Integer> copies, long kmers) {}
        List<Cell> cells = new ArrayList<>();
        for (int[] kind : split.kinds()) {
            List<Integer> copies = Arrays.stream(kind).boxed().toList();
            split.rows(other -> Arrays.equals(other, kind))
                    .forEach((count, kmers) -> cells.add(new Cell(count, copies, kmers)));
        }
        cells.sort(Comparator.comparingLong(Cell::count));
        Table table = Table.create("spectra of " + reads, Tables.whole("count", cells, Cell::count));
        IntStream.range(0, assemblies.size())
                .forEach(i -> table.addColumns(Tables.whole(assemblies.get(i), cells, cell -> cell.copies.get(i))));
        return table.addColumns(Tables.whole("kmers", cells, Cell::kmers));
    }

    private static long holders(int[] copies) {
        return Arrays.stream(copies).filter(held -> held > 0).count();
    }

    private TitledChart plotOf(String title, SequencedMap<String, NavigableMap<Long, Long>> parts) {
        return new TitledChart(title, CopyChart.of(parts, split.depth(), storedSolid));
    }
}
