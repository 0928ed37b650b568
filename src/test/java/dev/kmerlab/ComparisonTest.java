package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.workbench.display.Display;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    private final Dna dna = new Dna(5);

    @TempDir
    Path folder;

    private Comparison of(List<String> names) throws IOException {
        StringBuilder sheet = new StringBuilder("sample,file\n");
        String genome = dna.bases(200);
        for (int i = 0; i < names.size(); i++) {
            Files.writeString(folder.resolve(i + ".fa"), ">s\n" + genome.substring(i % 100, i % 100 + 50) + "\n");
            sheet.append(names.get(i)).append(',').append(i).append(".fa\n");
        }
        Path file = Files.writeString(folder.resolve("sheet.csv"), sheet);
        try (Cohort cohort = Kmerlab.buildCohort(Fixtures.quiet(), file.toString())) {
            return cohort.compare();
        }
    }

    private static List<String> numbered(int samples) {
        return IntStream.range(0, samples).mapToObj(i -> "s" + i).toList();
    }

    @Test
    void aSquareTableTellsNamesApart() throws IOException {
        Comparison all = of(List.of("WT", "wt", "sample"));
        assertThat(all.names()).containsExactly("WT", "wt", "sample");
        assertThat(all.table("mash").columnNames()).containsExactly("sample", "WT", "wt#2", "sample#2");
    }

    @Test
    void someRowsAreThoseOfTheWholeTable() throws IOException {
        Comparison all = of(numbered(12));
        assertThat(all.table(10, 13).stringColumn("a")).containsExactly("s0", "s1", "s1");
        assertThat(all.table(10, 13).stringColumn("b")).containsExactly("s11", "s2", "s3");
        assertThat(all.table(66, 66).rowCount()).isZero();
        assertThatThrownBy(() -> all.table(0, 67)).hasMessageContaining("66 pairs");
        assertThat(Display.text(all, Display.PLAIN)).isEqualTo(Display.text(all.table(), Display.PLAIN));
    }

    @Test
    void morePairsThanATableHoldsAreStillShown() throws IOException {
        Comparison all = of(numbered(4473));
        assertThatThrownBy(all::table).hasMessageContaining("too many for a table");
        assertThat(Display.text(all, Display.PLAIN)).contains("s4471  s4472").endsWith("[10,001,628 rows, 10 columns]");
    }
}
