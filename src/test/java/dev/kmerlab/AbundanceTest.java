package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Planted communities. A genome's name is its species' letter, and for a strain also how far it is from the first, per mille. */
class AbundanceTest {
    private static final int SIZE = 100_000;
    private static final int READ = 150;

    /** One base in so many is wrong. */
    private static final int WRONG = 300;

    /** The k-mers that a base of depth gives. */
    private static final double KMER_DEPTH = (READ - 30.0) / READ * Math.pow(1 - 1.0 / WRONG, 31);

    private static final Map<String, String> GENOMES = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static Cohort stored;

    private final Dna dna = new Dna(2);
    private final Fixtures.Warnings warnings = new Fixtures.Warnings();
    private final Cohort references = stored.using(warnings.resources());

    @BeforeAll
    static void build() throws IOException {
        var dna = new Dna(1);
        var sheet = new StringBuilder("sample\tfile\tlineage\n");
        for (String species : List.of("A", "B", "C", "D", "E")) {
            String first = dna.bases(SIZE);
            for (int apart : List.of(0, 2, 10, 30)) {
                String name = species + (apart == 0 ? "" : apart);
                GENOMES.put(name, apart == 0 ? first : mutated(first, 1000 / apart, dna));
                Files.writeString(folder.resolve(name + ".fa"), ">s\n" + GENOMES.get(name) + "\n");
                String genus = species.compareTo("C") < 0 ? "One" : species.equals("C") ? "" : "Two";
                sheet.append("%s\t%1$s.fa\td__Bacteria;g__%s;s__%s sp\n".formatted(name, genus, species));
            }
        }
        stored = Kmerlab.buildCohort(
                Fixtures.quiet().to(folder.resolve("refs")),
                Files.writeString(folder.resolve("sheet.tsv"), sheet).toString());
    }

    @AfterAll
    static void close() {
        stored.close();
    }

    private static String mutated(String bases, int every, Dna dna) {
        char[] letters = bases.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (dna.below(every) == 0) {
                letters[i] = "ACGT".charAt(("ACGT".indexOf(letters[i]) + 1 + dna.below(3)) % 4);
            }
        }
        return new String(letters);
    }

    private static String genome(String name) {
        return GENOMES.getOrDefault(name, "");
    }

    private List<String> reads(String genome, double depth) {
        return Stream.generate(() -> dna.below(genome.length() - READ))
                .limit((long) (depth * genome.length() / READ))
                .map(start -> mutated(genome.substring(start, start + READ), WRONG, dna))
                .map(read -> dna.below(2) == 0 ? read : Naive.reverseComplement(read))
                .toList();
    }

    @SafeVarargs
    private String write(String name, List<String>... parts) throws IOException {
        var all = new ArrayList<String>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return Files.writeString(folder.resolve(name), dna.fastq(all, Fixtures.UNWRAPPED))
                .toString();
    }

    private static Row row(Table table, String sample) {
        return table.row(table.stringColumn("sample").indexOf(sample));
    }

    private static void check(Table table, String sample, double ani, double depth) {
        assertThat(row(table, sample).getDouble("ani")).isCloseTo(ani, within(0.004));
        assertThat(row(table, sample).getDouble("depth")).isCloseTo(depth * KMER_DEPTH, withinPercentage(10));
    }

    @Test
    void everyGenomeIsFoundAndNoOther() throws IOException {
        String file = write(
                "gut.fq",
                reads(genome("A10"), 20),
                reads(mutated(genome("B30"), 50, dna), 2),
                reads(genome("C"), 0.15),
                reads(genome("D"), 8),
                reads(genome("D30"), 3),
                reads(dna.bases(SIZE), 10));
        Abundance found = references.abundance(file);
        Table table = found.table();
        assertThat(table.stringColumn("sample").asList().subList(0, 4)).containsExactly("A10", "D", "D30", "B30");
        assertThat(table.stringColumn("sample").asList().subList(4, table.rowCount()))
                .containsExactly("C");
        check(table, "A10", 1, 20);
        check(table, "B30", 0.98, 2);
        check(table, "D", 1, 8);
        check(table, "D30", 1, 3);
        assertThat(row(table, "A10").getDouble("abundance")).isCloseTo(20 / 33.15, within(0.02));
        assertThat(found.unexplained()).isCloseTo(1 - 33.15 / 43.15 * Math.pow(1 - 1.0 / WRONG, 31), within(0.02));
        assertThat(warnings.heard).isEmpty();

        try (var counted = Kmerlab.build(Fixtures.quiet(), file)) {
            assertThat(references.abundance(counted).table().printAll()).isEqualTo(table.printAll());
            Table solid =
                    references.abundance(counted.whereCount(2, Long.MAX_VALUE)).table();
            check(solid, "D30", 1, 3);
            assertThat(warnings.heard).anyMatch(text -> text.contains("fewer than 2 times"));
        }
        Table genera = found.table("genus");
        assertThat(genera.stringColumn("sample")).containsExactly("One", "Two", "(no genus)");
        assertThat(row(genera, "Two").getDouble("depth")).isCloseTo(11 * KMER_DEPTH, withinPercentage(10));
        assertThat(found.plot("species").svg()).contains("A sp", "C sp");
    }

    @Test
    void oneIsolateGivesOneRow() throws IOException {
        assertThat(references
                        .abundance(write("deep.fq", reads(genome("A2"), 40)))
                        .table()
                        .stringColumn("sample"))
                .containsExactly("A2");
        String between = genome("E").substring(0, 3 * SIZE / 5) + genome("E10").substring(3 * SIZE / 5);
        assertThat(references
                        .abundance(write("new.fq", reads(between, 10)))
                        .table()
                        .stringColumn("sample"))
                .hasSize(1);
    }

    @Test
    void aRareStrainIsToldFromTheErrorsOfItsRelative() throws IOException {
        Table table = references
                .abundance(write("two.fq", reads(genome("A"), 60), reads(genome("A10"), 2)))
                .table();
        assertThat(table.stringColumn("sample")).containsExactly("A", "A10");
        assertThat(row(table, "A10").getDouble("depth")).isCloseTo(2 * KMER_DEPTH, withinPercentage(15));
    }

    @Test
    void whatCannotBeKnownIsSaid() throws IOException {
        String far = write(
                "far.fq",
                reads(mutated(genome("A"), 14, dna), 10),
                List.of(genome("B").substring(0, READ)));
        Abundance none = references.abundance(far);
        assertThat(none.table().rowCount()).isZero();
        assertThat(none.unexplained()).isOne();
        assertThat(warnings.heard)
                .anyMatch(text -> text.matches(".*below the least identity of 0.95.*'A2? at 0.9[23].*"))
                .anyMatch(text -> text.matches(".*too few k-mers.*'B, 120 k-mers'.*"));
        assertThatThrownBy(none::plot).hasMessageContaining("nothing to plot");
        Table lower = references
                .abundance(AbundanceOptions.defaults().minAni(0.92), far)
                .table();
        assertThat(lower.doubleColumn("ani"))
                .singleElement()
                .satisfies(ani -> assertThat(ani).isCloseTo(13 / 14.0, within(0.004)));
    }

    @Test
    void aDepthFromFewOverlapsIsCalledRough() throws IOException {
        List<String> apart = IntStream.range(0, 30)
                .mapToObj(i -> genome("C").substring(1000 * i, 1000 * i + READ))
                .toList();
        assertThat(references
                        .abundance(write("thin.fq", apart, apart.subList(0, 1)))
                        .table()
                        .rowCount())
                .isOne();
        assertThat(warnings.heard).anyMatch(text -> text.contains("rough for 'C"));
    }

    @Test
    void errorsOfADeepRelativeDoNotRaiseItsIdentity() throws IOException {
        String virus = dna.bases(8_000);
        try (var one = Fixtures.of(List.of(virus), Fixtures.quiet());
                var cohort = Kmerlab.buildCohort(Fixtures.quiet(), List.of(one))) {
            String relative = mutated(virus, 15, dna);
            Table table = cohort.abundance(
                            AbundanceOptions.defaults().minAni(0.8), write("virus.fq", reads(relative, 800)))
                    .table();
            var held = Naive.count(List.of(virus), 31).keySet();
            double shared = Naive.count(List.of(relative), 31).keySet().stream()
                    .filter(held::contains)
                    .count();
            check(table, table.getString(0, "sample"), Math.pow(shared / held.size(), 1 / 31.0), 800);
        }
    }

    @Test
    void noDepthIsInvented() {
        String repeats = genome("A") + genome("A").substring(0, 2000);
        try (var present = Fixtures.of(reads(genome("A"), 8), Fixtures.quiet().mode(Mode.PRESENCE));
                var assembly = Fixtures.of(List.of(repeats), Fixtures.quiet())) {
            for (KmerSet set : List.of(present, assembly)) {
                Abundance found = references.abundance(set);
                assertThat(found.table().stringColumn("sample")).containsExactly("A");
                assertThat(found.table().doubleColumn("depth").isMissing(0)).isTrue();
                assertThat(found.unexplained()).isNaN();
                assertThatThrownBy(() -> found.save(folder.resolve("none.profile"), false))
                        .hasMessageContaining("no depth");
            }
            assertThat(warnings.heard).hasSize(2).allMatch(text -> text.contains("no depth"));
        }
    }

    @Test
    void theCommandTakesSeveralMetagenomes() throws IOException {
        Path profile = folder.resolve("both.profile");
        Run run = Run.kmerlab(
                "cohort",
                "abundance",
                stored.path(),
                write("x_R1.fq", reads(genome("A"), 3), reads(genome("C"), 1)),
                write("x_R2.fq", reads(genome("A"), 3), reads(genome("C"), 1)),
                write("y.fq", reads(genome("D"), 2)),
                "--rank",
                "Species",
                "--profile",
                profile);
        assertThat(run.ok().lines().map(line -> line.replaceAll("\t[\\d.]+", "")))
                .containsExactly(
                        "sample\tani\tdepth\tabundance\tshare\tfound\tmetagenome\ttaxid",
                        "A sp\tx",
                        "C sp\tx",
                        "D sp\ty");
        assertThat(run.err()).contains("x: 2 references", "y: 1 reference", "unexplained");
        assertThat(Files.readString(profile))
                .startsWith("@SampleID:x\n@Version:0.10.0\n@Ranks:superkingdom|phylum|")
                .containsPattern("(?m)^(\\d+)\tspecies\t\\d+\\|{6}\\1\tBacteria\\|{6}C sp\t2[3-7]\\.\\d{6}$")
                .containsPattern("(?m)^\n@SampleID:y\n(@.*\n){3}(\\d+)\tsuperkingdom\t\\2\tBacteria\t100.000000$");
    }

    /** Both mates of so many fragments, which are from one length to another. */
    private List<List<String>> mates(String genome, int pairs, int shortest, int longest) {
        List<List<String>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < pairs; i++) {
            int length = shortest + dna.below(longest - shortest + 1);
            int start = dna.below(genome.length() - length);
            String fragment = genome.substring(start, start + length);
            sides.get(0).add((fragment + dna.bases(READ)).substring(0, READ));
            sides.get(1).add((Naive.reverseComplement(fragment) + dna.bases(READ)).substring(0, READ));
        }
        return sides;
    }

    private static String named(String read, int number, int mate) {
        return "@f" + number + "/" + mate + "\n" + read + "\n+\n" + "I".repeat(read.length()) + "\n";
    }

    private static String writeMates(String name, List<List<String>> sides, int... which) throws IOException {
        var text = new StringBuilder();
        for (int i = 0; i < sides.getFirst().size(); i++) {
            for (int side : which) {
                text.append(named(sides.get(side).get(i), i, side + 1));
            }
        }
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** The depth is that of fragments: how many of them have read each k-mer. */
    @Test
    void matesThatOverlapCountOnce() throws IOException {
        var sides = mates(genome("A"), SIZE / 400, READ - 30, 2 * READ);
        var all = Naive.count(List.of(genome("A")), 31).keySet();
        long read = IntStream.range(0, SIZE / 400)
                .mapToLong(i -> Naive.count(
                                List.of(sides.get(0).get(i), sides.get(1).get(i)), 31)
                        .keySet()
                        .stream()
                        .filter(all::contains)
                        .count())
                .sum();
        String[] apart = {writeMates("short_R1.fq", sides, 0), writeMates("short_R2.fq", sides, 1)};
        String[] withLanes = {
            writeMates("s_L001_R1.fq", sides, 0),
            writeMates("s_L001_R2.fq", sides, 1),
            write("s_L002_R1.fq"),
            write("s_L002_R2.fq")
        };
        int half = SIZE / 800;
        String[] interleaved = {
            writeMates(
                    "i_L001.fq",
                    sides.stream().map(side -> side.subList(0, half)).toList(),
                    0,
                    1),
            writeMates(
                    "i_L002.fq",
                    sides.stream().map(side -> side.subList(half, 2 * half)).toList(),
                    0,
                    1)
        };
        for (String[] files : List.of(apart, withLanes, interleaved)) {
            Row row = row(references.abundance(files).table(), "A");
            assertThat(row.getDouble("depth")).isCloseTo((double) read / SIZE, withinPercentage(25));
            assertThat(row.getDouble("ani")).isGreaterThan(0.992);
        }
        assertThat(warnings.heard.toString()).doesNotContain("no mate", "overlapped");
        try (var counted = Kmerlab.build(Fixtures.quiet(), apart)) {
            references.abundance(counted);
            assertThat(warnings.heard.toString()).contains("cannot tell whether its mates overlapped");
        }
    }

    @Test
    void aSheetNamesTheMetagenomes() throws IOException {
        write("mouse_1.fq", reads(genome("A"), 2));
        writeMates("mouse_2.fq", List.of(reads(genome("D"), 1)), 0);
        Path sheet =
                Files.writeString(folder.resolve("mice.csv"), "sample,file\nfirst,mouse_1.fq\nsecond,mouse_2.fq\n");
        Table table = references.abundance(sheet.toString()).table();
        assertThat(table.stringColumn("metagenome")).containsExactly("first", "second");
        assertThat(table.stringColumn("sample")).containsExactly("A", "D");
        assertThat(warnings.heard.toString()).doesNotContain("no mate");
        assertThat(references.abundance(folder + "/mouse_?.fq").names()).containsExactly("mouse");
        assertThat(warnings.heard.toString()).contains("If they are two samples");
    }

    @Test
    void aNameJoinsAnyFiles() throws IOException {
        Abundance one = references.abundance(
                AbundanceOptions.defaults().name("both"),
                write("left.fq", reads(genome("A"), 1)),
                write("right.fq", reads(genome("A"), 2)));
        assertThat(one.names()).containsExactly("both");
        check(one.table(), "A", 1, 3);
    }

    @Test
    void lowQualityCutsReads() throws IOException {
        String read = "@r\n" + genome("A") + "\n+\n" + "I".repeat(SIZE / 2) + "#".repeat(SIZE / 2) + "\n";
        String file = Files.writeString(folder.resolve("q.fq"), read.repeat(3)).toString();
        Table cut = references
                .abundance(AbundanceOptions.defaults().minQuality(20), file)
                .table();
        assertThat(cut.longColumn("found")).containsExactly(SIZE / 2 - 30L);
        assertThat(references.abundance(file).table().longColumn("found")).containsExactly(SIZE - 30L);
    }

    @Test
    void wrongCallsAreRefusedBeforeAnyWork() throws IOException {
        Path refs = stored.path();
        String file = write("few.fq", reads(genome("A"), 0.01));
        Run.kmerlab("cohort", "abundance", refs, file, "--min-ani", 95).fails(2, "such as 0.95");
        Run.kmerlab("cohort", "abundance", refs, file, "--rank", "family").fails(2, "domain, genus, species");
        Run.kmerlab("cohort", "abundance", refs, file, "--profile", file, "--overwrite")
                .fails(2, "is an input");
        Run.kmerlab("cohort", "abundance", refs, file, "--taxonomy", folder).fails(2, "column taxid");
        Run.kmerlab("cohort", "abundance", refs, file, file).fails(2, "more than once");
        Run.kmerlab("cohort", "abundance", refs, refs).fails(1, "is a cohort");
        try (var other = Fixtures.of(
                List.of(genome("A").substring(0, 99)), Fixtures.quiet().k(21))) {
            assertThatThrownBy(() -> references.abundance(other)).hasMessageContaining("different k");
        }
    }
}
