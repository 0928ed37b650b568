package dev.kmerlab;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.sites.DistanceTable;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Trees and clusters from any square table of distances. Its first column has the samples' names, and each of those heads a
 * column of numbers. One half may be empty, and other columns describe the samples.
 */
public final class Distances {
    private Distances() {}

    /** The neighbour-joining tree. */
    public static Tree tree(Table distances) {
        return tree(distances, "nj");
    }

    /** By {@code nj} (neighbour joining) or {@code upgma}. Its plot can be coloured by one of the other columns. */
    public static Tree tree(Table distances, String method) {
        DistanceTable square = new DistanceTable(distances);
        return Tree.of(square.names(), method, () -> square.tabulate(Job.of(Resources.defaults())))
                .in("")
                .of(square.samples());
    }

    /**
     * Joins samples that are this far apart or nearer, directly or through others. Columns: sample, cluster; clusters are
     * numbered from 1 in the order of their first samples.
     */
    public static Table clusters(Table distances, double within) {
        DistanceTable square = new DistanceTable(distances);
        return clusters(square.names(), square::between, within);
    }

    static Table clusters(List<String> names, Triangle.Measure distances, double within) {
        if (!(within >= 0)) {
            throw new UsageException("within must be 0 or more");
        }
        int[] groups = Clustering.groupsWithin(names.size(), distances, within);
        return Table.create(
                "clusters",
                Tables.text("sample", names, name -> name),
                Tables.whole("cluster", IntStream.of(groups).boxed().toList(), group -> group + 1L));
    }
}
