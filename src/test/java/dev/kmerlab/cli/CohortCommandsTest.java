package dev.kmerlab.cli;

import static dev.kmerlab.testing.Run.kmerlab;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four samples that are made of five random pieces, each a record of 40 k-mers. */
class CohortCommandsTest {
    private static final int K = 21;
    private static final List<String> PIECES = IntStream.range(0, 5)
            .mapToObj(seed -> new Random(seed)
                    .ints(60, 0, 4)
                    .mapToObj(base -> "ACGT".substring(base, base + 1))
                    .collect(Collectors.joining()))
            .toList();

    @TempDir
    static Path folder;

    private static Path cohort;

    @BeforeAll
    static void build() throws IOException {
        fasta("a.fa", 0, 1, 1);
        fasta("b.fa", 0, 1, 2);
        fasta("c.fa", 0, 3);
        fasta("d.fa", 0, 3, 4);
        Path sheet = Files.writeString(
                folder.resolve("sheet.csv"),
                "sample,file,clade,site\n007,a.fa,x,n\n\"b \"\"2\"\"\",b.fa,x,s\nc,c.fa,y,n\nd,d.fa,y,s\n");
        cohort = folder.resolve("all.cohort");
        Run built = kmerlab("cohort", "build", "-k", K, "--mode", "count", "-t", 1, "-o", cohort, sheet);
        assertThat(built.ok()).isEmpty();
        assertThat(built.err()).contains("4 samples, 200 distinct 21-mers");
    }

    @Test
    void samplesKeepTheirNamesAndColumns() {
        assertThat(ask("samples").lines())
                .containsExactly(
                        "sample\tclade\tsite\tkmers\ttotal",
                        "007\tx\tn\t80\t120",
                        "\"b \"\"2\"\"\"\tx\ts\t120\t120",
                        "c\ty\tn\t80\t80",
                        "d\ty\ts\t120\t120");
    }

    @Test
    void valuesOfOneColumnAreAlternativesAndAllColumnsMustAgree() {
        assertThat(firstColumn(ask("samples", "--where", "clade=x", "--where", "clade=y", "--where", "site=n")))
                .containsExactly("007", "c");
        assertThat(firstColumn(ask("samples", "--where", "clade=y", "--without", "c")))
                .containsExactly("d");
        run("samples", "--where", "clade=z").fails(2, "no sample has clade = 'z'");
        run("samples", "--where", "clade").fails(2, "COLUMN=VALUE");
        run("samples", "--where", "sample=c", "--where", "site=s").fails(2, "no sample meets all");
    }

    @Test
    void statsAndVerifyTakeACohort() {
        assertThat(kmerlab("stats", cohort).ok()).contains("samples\t4\n", "distinct\t200\n");
        assertThat(kmerlab("stats", "--json", cohort).ok()).contains("\"mode\": \"count\"");
        assertThat(kmerlab("verify", cohort).ok()).contains("OK, 200 k-mers of 4 samples");
        kmerlab("dump", cohort).fails(1, "cohort");
    }

    @Test
    void searchPrintsTheHolders() throws IOException {
        Path genes = Files.writeString(folder.resolve("genes.fa"), ">g\n" + PIECES.get(1) + "N" + PIECES.get(2) + "\n");
        String header = "query\tsample\tkmers\tfound\tfraction";
        String whole = "g\t\"b \"\"2\"\"\"\t80\t80\t1";
        assertThat(ask("search", genes).lines()).containsExactly(header, whole);
        assertThat(ask("search", genes, "--min-fraction", 0.5).lines())
                .containsExactly(header, "g\t007\t80\t40\t0.5", whole);
    }

    @Test
    void pairsTreeAndGrowth() {
        assertThat(ask("compare").lines())
                .hasSize(7)
                .anyMatch(line -> line.startsWith("007\td\t80\t120\t40\t0.25\t0.5\t"));
        assertThat(ask("tree", "--method", "upgma"))
                .containsPattern("\\([cd]:[^,()]+,[cd]:[^,()]+\\)")
                .endsWith(";\n");
        List<String> growth = ask("growth").lines().toList();
        assertThat(growth).hasSize(5).startsWith("samples\tpan\tcore\tnew");
        assertThat(Stream.of(growth.getLast().split("\t", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {4, 200, 40, 20}, within(1e-6));
    }

    @Test
    void gatherExplainsACollection() throws IOException {
        Path mixture = folder.resolve("mixture");
        kmerlab("build", "-k", K, "-o", mixture, fasta("mixture.fa", 0, 1, 3, 4))
                .ok();
        String steps = ask("gather", mixture, "--min-kmers", 10, "--where", "site=s");
        assertThat(steps)
                .startsWith("sample\tfound\tgained\tfraction\tdepth\nd\t120\t120\t")
                .contains("\t80\t40\t");
        assertThat(ask("gather", mixture).lines()).hasSize(1);
    }

    @Test
    void theMatrixHasTheRowsAskedFor() {
        Stream<String> rows = Stream.concat(
                counts(1).keySet().stream().map(kmer -> kmer + "\t2\t1\t0\t0"),
                counts(3).keySet().stream().map(kmer -> kmer + "\t0\t0\t1\t1"));
        List<String> lines =
                ask("matrix", "--min-samples", 2, "--max-samples", 3).lines().toList();
        assertThat(lines.getFirst()).isEqualTo("kmer\t007\t\"b \"\"2\"\"\"\tc\td");
        assertThat(lines.subList(1, lines.size())).containsExactlyInAnyOrderElementsOf(rows.toList());
    }

    @Test
    void markersAndExtractsAreCollections() {
        assertThat(written("markers", "--where", "clade=y")).isEqualTo(counts(3, 3));
        assertThat(written("markers", "--where", "clade=y", "--min-fraction", 0.5))
                .isEqualTo(counts(3, 3, 4));
        assertThat(written("extract", "007")).isEqualTo(counts(0, 1, 1));
        assertThat(written("extract", "c", "d")).isEqualTo(counts(0, 0, 3, 3, 4));
        assertThat(written("extract", "--core", 1)).isEqualTo(counts(0, 0, 0, 0));
        run("markers", "-o", folder.resolve("none")).fails(2, "--where COLUMN=VALUE is needed");
        run("extract", "7", "-o", folder.resolve("none")).fails(2, "there is no sample '7'");
    }

    @Test
    void samplesAreDroppedAndAdded() throws IOException {
        Path changed = folder.resolve("changed.cohort");
        ask("extract", "--cohort", "--where", "clade=y", "-o", changed);
        kmerlab("cohort", "add", changed, fasta("e.fa", 2), "-o", changed).fails(1, "changed.cohort");
        kmerlab("cohort", "add", changed, folder.resolve("e.fa"), "-o", changed, "--overwrite")
                .ok();
        assertThat(firstColumn(kmerlab("cohort", "samples", changed).ok())).containsExactly("c", "d", "e");
        assertThat(kmerlab("verify", changed).ok()).contains("160 k-mers of 3 samples");
        kmerlab("cohort", "build", "-o", folder.resolve("none"), changed).fails(2, "is a cohort");
    }

    @Test
    void helpListsTheCommandsAndMistakesPointToIt() {
        assertThat(kmerlab("cohort", "--help").ok()).contains("\n  gather ", "\n  extract ");
        assertThat(kmerlab("cohort", "build", "--help").ok())
                .startsWith("Usage: kmerlab cohort build ")
                .contains("--spark", "--entropy")
                .doesNotContain("--evidence", "--max-count");
        assertThat(kmerlab("cohort", "compare", "--help").ok()).contains("brayCurtis uses counts only");
        kmerlab("cohort").fails(2, "COMMAND is needed", "kmerlab cohort --help");
        kmerlab("cohort", "serch", "-x").fails(2, "search");
        kmerlab("cohort", "search", cohort).fails(2, "FILE is needed", "kmerlab cohort search --help");
        assertThat(kmerlab(
                                "cohort",
                                "build",
                                "--evidence",
                                "approximate",
                                "-o",
                                folder.resolve("none"),
                                folder.resolve("a.fa"))
                        .status())
                .isEqualTo(2);
    }

    @Test
    void groovyHasItsOwnIdiom() {
        String code = """
                c = cohort(args[0])
                x = c.select(clade: 'x')
                println([c['007'].total(), c["${'c'}"].size(), c.kmers.size(), c.samples.rowCount(), 'd' in c, 'e' in c])
                println([c.select { it.site == 'n' }.names(), c.without(x).collect { it }, c.without { it.kmers > 80 }.names()])
                println([c.markers(x).size(), c.markers(x, minFraction: 0.5).size(), c.matrix(minSamples: 4).table().rowCount()])
                println([c.select(site: ['n', 's'], clade: 'y').save().names(), cohort(c['c'], c['d']).core().size()])
                """;
        assertThat(kmerlab("-e", code, cohort).ok().lines())
                .containsExactly(
                        "[120, 80, 200, 4, true, false]",
                        "[[007, c], [c, d], [007, c]]",
                        "[40, 80, 40]",
                        "[[c, d], 80]");
    }

    @Test
    void pythonHasItsOwnIdiom() {
        String code = """
                with cohort(args[0]) as c:
                    print len(c), 'd' in c, 'e' in c, len(c['007']), len(c.markers(['c', 'd'], minFraction=0.5))
                    print ' '.join(c.select(lambda row: row.site == 'n')), ' '.join(c.without(clade='x'))
                print c.isOpen()
                """;
        assertThat(kmerlab("--lang", "python", "-e", code, cohort).ok().lines())
                .containsExactly("4 True False 80 80", "007 c c d", "False");
    }

    @Test
    void aSheetsNumbersAreNumbersIfTheyPrintBackAsWritten() throws IOException {
        List<String> rows = List.of(
                "sample\tyear\tdose\tlot\tversion\tsize",
                "1\t2019\t0.5\t007\t1.10\t1e3",
                "2\t2020\t10\t8\t2\t2",
                "3\t2021\t\t9\t3\t3",
                "4\t\t7\t10\t4\t4");
        Path sheet = Files.write(
                folder.resolve("numbers.tsv"),
                IntStream.range(0, rows.size())
                        .mapToObj(i -> rows.get(i) + "\t" + (i == 0 ? "file" : "abcd".charAt(i - 1) + ".fa"))
                        .toList());
        Path numbers = folder.resolve("numbers.cohort");
        kmerlab("cohort", "build", "-k", K, "-o", numbers, sheet).ok();
        assertThat(kmerlab("cohort", "samples", numbers).ok().lines().map(line -> line.replaceFirst("\t\\w+$", "")))
                .containsExactlyElementsOf(rows);
        assertThat(firstColumn(kmerlab("cohort", "samples", numbers, "--where", "year=2020", "--where", "year=")
                        .ok()))
                .containsExactly("2", "4");
        String groovy = """
                c = cohort(args[0])
                println([c.without { it.year == 2020 }, c.select { it.dose > 7 }, c.select { it.lot == '007' }]*.names())
                println([c.select(year: 2020), c.select(year: '2020'), c.select(dose: [0.5, c.samples[1].dose])]*.names())
                println(c.without('1').samples.columns()*.type()*.name())
                """;
        assertThat(kmerlab("-e", groovy, numbers).ok().lines())
                .containsExactly(
                        "[[1, 3, 4], [2], [1]]",
                        "[[2], [2], [1, 2]]",
                        "[STRING, LONG, DOUBLE, STRING, STRING, STRING, LONG]");
        String python =
                "c = cohort(args[0]); print ' '.join(c.select(lambda r: r.year > 2020)), ' '.join(c.select(dose=7.0))";
        assertThat(kmerlab("--lang", "python", "-e", python, numbers).ok().lines())
                .containsExactly("3 4");
    }

    @Test
    void aMapGivesSamplesTheirNamesAndFiles() {
        String code = """
                c = cohort(samples: [x: [args[0], args[1]], y: args[1]], k: 21)
                println([c.names(), c['x'].size(), c['y'].size(), cohort(samples: sampleFiles(args[2]), k: 21).names()])
                """;
        Path a = folder.resolve("a.fa");
        assertThat(kmerlab("-e", code, a, folder.resolve("c.fa"), folder.resolve("sheet.csv"))
                        .ok()
                        .lines())
                .containsExactly("[[x, y], 120, 80, [007, b \"2\", c, d]]");
        kmerlab("-e", "cohort(args[0], samples: [x: args[0]])", a).fails(1, "not both");
    }

    private static Path fasta(String name, int... pieces) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                Dna.fasta(IntStream.of(pieces).mapToObj(PIECES::get).toList(), 80));
    }

    private static Map<String, Long> counts(int... pieces) {
        return Naive.count(IntStream.of(pieces).mapToObj(PIECES::get).toList(), K);
    }

    private static Run run(String command, Object... arguments) {
        return kmerlab(Stream.concat(Stream.of("cohort", command, cohort), Stream.of(arguments))
                .toArray());
    }

    private static String ask(String command, Object... arguments) {
        return run(command, arguments).ok();
    }

    private static Map<String, Long> written(String command, Object... arguments) {
        Path output = folder.resolve("written");
        ask(
                command,
                Stream.concat(Stream.of(arguments), Stream.of("-o", output, "--overwrite"))
                        .toArray());
        return kmerlab("dump", output)
                .ok()
                .lines()
                .collect(Collectors.toMap(line -> line.substring(0, K), line -> Long.valueOf(line.substring(K + 1))));
    }

    private static List<String> firstColumn(String table) {
        return table.lines()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf('\t')))
                .toList();
    }
}
