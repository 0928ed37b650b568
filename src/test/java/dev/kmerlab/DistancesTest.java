package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DistancesTest {
    @TempDir
    Path folder;

    private Run tree(String rows) throws IOException {
        return Run.kmerlab("tree", Files.writeString(folder.resolve("d.csv"), rows.replace('/', '\n') + "\n"));
    }

    /** The branches of a, b and c are 1, 2 and 4. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,a,b,c/a,0,3,5/b,3,0,6/c,5,6,0",
                ",A,B,C/a,0,3,5/b,3,0,6/c,5,6,0",
                "name,c,ward,a,b/a,5,x,0,3/b,6,y,3,0/c,0,x,5,6",
                "sample,a,b,c/a,,,/b,3,,/c,5,6.0,"
            })
    void anySquareGivesTheTree(String rows) throws IOException {
        assertThat(tree(rows).ok()).contains("a:1", "b:2", "c:4");
    }

    @Test
    void anEmptySampleMayBeFarFromItself() throws IOException {
        assertThat(tree("sample,a,b,c/a,0,0.5,1/b,0.5,0,1/c,1,1,1").ok()).contains("a:0.25", "c:0.75");
    }

    @Test
    void namesMayBeNumbers() throws IOException {
        assertThat(tree("sample,11,12,13/11,0,3,5/12,3,0,6/13,5,6,0").ok()).contains("11:1", "12:2", "13:4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sample,a,b/a,1,0.3/b,0.3,1|similarities",
                "sample,a,b/a,0,3/b,4,0|two distances",
                "sample,a,b/a,0,-3/b,-3,0|not from 0",
                "sample,a,b/a,0,/b,,0|no distance",
                "sample,a,c/a,0,3/b,3,0|has no column",
                "sample,a,b/a,0,3/a,3,0|two rows",
                "sample,a,b,c/a,0,3,5/b,3,0,6/c,5,far,0|numbers"
            })
    void whatIsNoDistancesIsRefused(String rows, String reason) throws IOException {
        Run run = tree(rows);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(reason);
    }

    @Test
    void clustersFollowChainsAndTheTreeTakesItsColoursFromOtherColumns() {
        double[] places = {0, 10, 2, 11.5, 1, 30};
        Table table = Table.create(
                StringColumn.create("sample", "a", "b", "c", "d", "e", "f"),
                StringColumn.create("ward", "x", "y", "x", "", "x", "z"));
        for (int column = 0; column < places.length; column++) {
            double own = places[column];
            table.addColumns(DoubleColumn.create(
                    table.getString(column, 0),
                    IntStream.range(0, places.length).mapToDouble(row -> Math.abs(places[row] - own))));
        }
        assertThat(Distances.clusters(table, 1).longColumn("cluster").asList()).containsExactly(1L, 2L, 1L, 3L, 1L, 4L);
        assertThat(Distances.clusters(table, 1.5).longColumn("cluster").asList())
                .containsExactly(1L, 2L, 1L, 2L, 1L, 3L);
        Tree tree = Distances.tree(table);
        assertThat(tree.plot("ward").toString()).contains("a [x]", "f [z]").doesNotContain("d [");
        assertThat(tree.plot("cluster", Distances.clusters(table, 1)).svg()).contains("cluster 4");
        assertThatThrownBy(() -> tree.plot("a")).hasMessageContaining("no column 'a', but sample, ward");
    }
}
