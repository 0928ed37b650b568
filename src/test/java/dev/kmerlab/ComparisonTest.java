package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.workbench.display.Display;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
        assertThat(Display.text(all, Display.PLAIN)).contains("s4471  s4472").endsWith("[10,001,628 rows, 12 columns]");
    }

    /** Relatives in no order, with repeats and losses, so that colour sets are listed in each of the three ways. */
    @ParameterizedTest
    @EnumSource(Mode.class)
    void everyPairOfAFamilySharesWhatItsKmersSay(Mode mode) throws IOException {
        List<String> genomes = new ArrayList<>(List.of(dna.bases(150), dna.bases(150)));
        while (genomes.size() < 70) {
            StringBuilder child = new StringBuilder(genomes.get(dna.below(genomes.size())));
            int at = dna.below(120);
            genomes.add(child.replace(at, at + 1, dna.below(8) == 0 ? child.substring(at, at + 20) : dna.bases(1))
                    .toString());
        }
        String[] files = new String[genomes.size()];
        for (int i = 0; i < files.length; i++) {
            files[i] = Files.writeString(folder.resolve(i + ".fa"), ">s\n" + genomes.get(i) + "\n")
                    .toString();
        }
        try (Cohort cohort = Kmerlab.buildCohort(Fixtures.quiet().k(11).mode(mode), files)) {
            for (Cohort some : List.of(cohort, cohort.without(List.of("0", "7", "69")))) {
                Comparison all = some.compare();
                var counts = some.names().stream()
                        .map(name -> Naive.count(List.of(genomes.get(Integer.parseInt(name))), 11))
                        .toList();
                long most = mode == Mode.COUNT ? Long.MAX_VALUE : 1;
                for (int a = 0; a < some.size(); a++) {
                    for (int b = 0; b < some.size(); b++) {
                        assertThat(all.shared(a, b)).isEqualTo(lesser(counts.get(a), counts.get(b), 1));
                        long totals =
                                lesser(counts.get(a), counts.get(a), most) + lesser(counts.get(b), counts.get(b), most);
                        assertThat(all.brayCurtis(a, b))
                                .isEqualTo(1 - 2.0 * lesser(counts.get(a), counts.get(b), most) / totals);
                    }
                }
            }
        }
    }

    private static long lesser(Map<String, Long> a, Map<String, Long> b, long most) {
        return a.keySet().stream()
                .mapToLong(kmer -> Math.min(most, Math.min(a.get(kmer), b.getOrDefault(kmer, 0L))))
                .sum();
    }

    @Test
    void theMashDistanceStopsAtOne() {
        String genome = dna.bases(20_000);
        try (var a = Fixtures.of(List.of(genome), Fixtures.quiet().k(7));
                var one = Fixtures.of(
                        List.of(genome.substring(0, 7)), Fixtures.quiet().k(7))) {
            Comparison all = Kmerlab.compare(List.of(a, one));
            assertThat(all.shared(0, 1)).isOne();
            assertThat(Math.log((1 + all.jaccard(0, 1)) / (2 * all.jaccard(0, 1))) / 7)
                    .isGreaterThan(1);
            assertThat(all.mash(0, 1)).isOne();
            assertThat(Kmerlab.compare(List.of(one))).hasToString("Comparison of 1 sample at k = 7");
        }
    }

    @Test
    void anInterruptStopsEveryResult() throws IOException {
        Comparison all = of(numbered(60));
        Plot map = all.plot();
        int number = 0;
        for (Runnable work : List.<Runnable>of(
                all::tree,
                () -> all.tree("upgma"),
                all::table,
                () -> all.table("mash"),
                all::plot,
                map::png,
                map::svg)) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(work::run, "result %d", ++number).isInstanceOf(CancellationException.class);
            } finally {
                var _ = Thread.interrupted();
            }
        }
    }

    @Test
    void tooManySamplesAreRefusedBeforeAnyRoomIsTaken() {
        assertThatThrownBy(() -> new Triangle(65_536, Job.of(Resources.defaults())))
                .hasMessageContaining("at most 65,535 samples");
    }

    @Test
    void theCommandOffersNamesWithoutQuotesAndNoDepthWithoutCounts() throws IOException {
        String genome = dna.bases(100);
        Path file = Files.writeString(folder.resolve("S_1.fa"), ">s\n" + genome + "\n");
        Path place = folder.resolve("c");
        try (Cohort cohort = Kmerlab.buildCohort(Fixtures.quiet().to(place), file.toString());
                var counted = Fixtures.of(List.of(genome, genome, genome), Fixtures.quiet());
                var present = Fixtures.of(
                        List.of(genome, genome, genome),
                        Fixtures.quiet().mode(Mode.PRESENCE).to(folder.resolve("p")))) {
            assertThat(Run.kmerlab("cohort", "tree", place).ok()).isEqualTo("'S_1';\n");
            assertThat(Run.kmerlab("cohort", "tree", place, "--unquoted").ok()).isEqualTo("S_1;\n");
            assertThat(Run.kmerlab("cohort", "gather", place, present.path(), "--min-kmers", 1)
                            .ok())
                    .matches("(?s).*\nS_1\t70\t70\t1(\\.0)?\t\n");
            assertThat(cohort.gather(present.intersect(counted), 1)
                            .column("depth")
                            .isMissing(0))
                    .isTrue();
            assertThat(cohort.gather(counted, 1).doubleColumn("depth")).containsExactly(3.0);
        }
    }
}
