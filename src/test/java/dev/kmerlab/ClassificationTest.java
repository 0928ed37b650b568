package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A taxid here spells its own lineage: 12 is below 1, and 123 below 12. So the common ancestor is the common start. */
class ClassificationTest {
    private static final List<String> TAXIDS = List.of("1111", "1112", "112", "112", "121", "12");
    private static final List<String> RANKS = List.of("no rank", "genus", "species", "strain");

    private final Dna dna = new Dna(3);
    private final List<String> genomes = new ArrayList<>();

    @TempDir
    Path folder;

    /** Each genome is pieces from one pool, so that colour sets of all kinds come about. */
    private Path references(int k, int pieces) throws IOException {
        List<String> pool = Stream.generate(() -> dna.bases(k + dna.below(60)))
                .limit(pieces)
                .toList();
        var sheet = new StringBuilder("sample,file,taxid\n");
        for (String taxid : TAXIDS) {
            genomes.add(pool.stream().filter(_ -> dna.below(3) == 0).collect(Collectors.joining()));
            Files.writeString(folder.resolve(genomes.size() + ".fa"), ">s\n" + genomes.getLast() + "\n");
            sheet.append("g%d,%1$d.fa,%s\n".formatted(genomes.size(), taxid));
        }
        List<String> nodes = List.of("1", "11", "111", "1111", "1112", "112", "12", "121");
        Files.write(
                folder.resolve("nodes.dmp"),
                nodes.stream()
                        .map(id -> id + "\t|\t" + id.substring(0, Math.max(1, id.length() - 1)) + "\t|\t"
                                + RANKS.get(id.length() - 1) + "\t|")
                        .toList());
        Files.write(
                folder.resolve("names.dmp"),
                nodes.stream()
                        .map(id -> id + "\t|\tT " + id + "\t|\t\t|\tscientific name\t|")
                        .toList());
        Path place = folder.resolve("refs");
        Kmerlab.buildCohort(Fixtures.quiet().k(k).to(place), write("sheet.csv", sheet.toString()))
                .close();
        return place;
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static String ancestor(String a, String b) {
        return b.startsWith(a) ? a : ancestor(a.substring(0, a.length() - 1), b);
    }

    private static long count(List<String> labels, Predicate<String> test) {
        return labels.stream().filter(test).count();
    }

    private static String call(List<String> labels, int minHits, double confidence) {
        List<String> votes =
                labels.stream().filter(label -> label.startsWith("1")).toList();
        if (votes.size() < minHits) {
            return "0";
        }
        var byScore = new TreeMap<Long, String>();
        votes.stream()
                .distinct()
                .forEach(taxon -> byScore.merge(count(votes, taxon::startsWith), taxon, ClassificationTest::ancestor));
        String best = byScore.lastEntry().getValue();
        return IntStream.range(0, best.length())
                .mapToObj(up -> best.substring(0, best.length() - up))
                .filter(clade -> count(votes, vote -> vote.startsWith(clade))
                        >= confidence * count(labels, label -> !label.equals("A")))
                .findFirst()
                .orElse("0");
    }

    private static List<String> runs(List<String> labels) {
        var runs = new ArrayList<String>();
        for (int from = 0, to = 0; from < labels.size(); from = to) {
            while (to < labels.size() && labels.get(to).equals(labels.get(from))) {
                to++;
            }
            runs.add(labels.get(from) + ":" + (to - from));
        }
        return runs;
    }

    private static List<String> labels(String read, int k, Map<String, String> taxa) {
        return Naive.kmersAt(read, k).stream()
                .map(kmer -> kmer == null ? "A" : taxa.getOrDefault(Naive.canonical(kmer), "0"))
                .toList();
    }

    /** Few reads against many references are looked up in the stored cohort, and many reads in tables. */
    @ParameterizedTest
    @CsvSource({"31, 60, 300, 3, 0", "45, 60, 300, 1, 0.5", "31, 6000, 40, 20, 0.25"})
    void eachReadGetsTheTaxonOfTheDefinition(int k, int pieces, int count, int minHits, double confidence)
            throws IOException {
        Path place = references(k, pieces);
        Map<String, String> taxa = new HashMap<>();
        for (int i = 1; i < genomes.size(); i++) {
            String taxid = TAXIDS.get(i);
            Naive.count(List.of(genomes.get(i)), k)
                    .keySet()
                    .forEach(kmer -> taxa.merge(kmer, taxid, ClassificationTest::ancestor));
        }
        String all = String.join("N", genomes) + dna.bases(1000);
        List<String> first = new ArrayList<>();
        List<String> second = new ArrayList<>();
        for (int i = 0; i < 2 * count; i++) {
            int start = dna.below(all.length() - 200);
            String read = all.substring(start, start + dna.below(200));
            (i % 2 == 0 ? first : second).add(i % 3 == 0 && !read.contains("N") ? Naive.reverseComplement(read) : read);
        }
        first.set(0, all.repeat(1 + 40_000 / all.length()).substring(0, 40_000));
        var pairs = new ArrayList<String>();
        var singles = new ArrayList<String>();
        var wanted = new ArrayList<String>();
        for (int i = 0; i < count; i++) {
            List<String> a = labels(first.get(i), k, taxa);
            List<String> b = labels(second.get(i), k, taxa);
            String taxon = call(Stream.concat(a.stream(), b.stream()).toList(), minHits, confidence);
            String hits = Stream.of(runs(a), List.of("|:|"), runs(b))
                    .flatMap(List::stream)
                    .collect(Collectors.joining(" "));
            pairs.add(line(i, taxon, first.get(i).length() + "|" + second.get(i).length(), hits));
            singles.add(line(
                    i,
                    call(a, minHits, confidence),
                    "" + first.get(i).length(),
                    a.isEmpty() ? "0:0" : String.join(" ", runs(a))));
            if (taxon.startsWith("11")) {
                wanted.add(second.get(i));
            }
        }
        String[] files = {write("r_1.fa", Dna.fasta(first, 80)), write("r_2.fq", dna.fastq(second, 80))};
        Path out = folder.resolve("out");
        ClassifyOptions options = ClassifyOptions.defaults()
                .taxonomy(folder)
                .minHits(minHits)
                .confidence(confidence)
                .to(out)
                .overwrite(true);
        try (Cohort whole = Kmerlab.loadCohort(place.toString())) {
            Cohort cohort = whole.using(new Fixtures.Warnings().resources()).without(List.of("g1"));
            Classification result =
                    cohort.classify(options.extract("T 11", folder.resolve("1.fa"), folder.resolve("2.fa")), files);
            assertThat(Files.readAllLines(out)).isEqualTo(pairs);
            assertThat(result.reads()).isEqualTo(count);
            assertThat(result.reads("11")).isEqualTo(wanted.size()).isPositive();
            assertThat(Files.readAllLines(folder.resolve("2.fa")).stream().filter(text -> !text.startsWith(">")))
                    .containsExactlyElementsOf(wanted);
            cohort.classify(options, files[0]);
            assertThat(Files.readAllLines(out)).isEqualTo(singles);
        }
    }

    private static String line(int read, String taxon, String lengths, String hits) {
        return String.join("\t", taxon.equals("0") ? "U" : "C", "s" + read, taxon, lengths, hits);
    }

    /** Whole genomes as reads: 1112 thrice, 121 once, and one that is unknown. */
    private Run classifyGenomes(Object... options) throws IOException {
        Path place = references(31, 60);
        var reads = new ArrayList<>(Collections.nCopies(3, genomes.get(1)));
        reads.addAll(List.of(genomes.get(4), dna.bases(100)));
        String file = write("reads.fa", Dna.fasta(reads, 80));
        return Run.kmerlab(
                Stream.concat(Stream.of("cohort", "classify", place, file, "--taxonomy", folder), Stream.of(options))
                        .toArray());
    }

    @Test
    void theReportIsKrakens() throws IOException {
        Run run = classifyGenomes("--report", folder.resolve("x.kreport"), "--plot", folder.resolve("x.svg"));
        assertThat(run.ok())
                .startsWith("taxid\trank\tname\treads\town\tfraction\n0\tno rank\tunclassified\t1\t1\t0.2\n");
        assertThat(run.err()).contains("4 of 5 reads");
        assertThat(Files.readString(folder.resolve("x.kreport"))).isEqualTo("""
                 20.00\t1\t1\tU\t0\tunclassified
                 80.00\t4\t0\tR\t1\troot
                 60.00\t3\t0\tG\t11\t  T 11
                 60.00\t3\t0\tS\t111\t    T 111
                 60.00\t3\t3\tS1\t1112\t      T 1112
                 20.00\t1\t0\tG\t12\t  T 12
                 20.00\t1\t1\tS\t121\t    T 121
                """);
        assertThat(folder.resolve("x.svg")).content().contains("T 1112", "unclassified");
    }

    @Test
    void matesAreExtractedUncutAndWrongCallsLoseNothing() throws IOException {
        Path place = references(31, 60);
        String read = "@r/%d\n" + genomes.get(1).substring(0, 40) + "\n+\n" + "I".repeat(35) + "#IIII\n";
        String file = write("mates.fq", read.formatted(1) + read.formatted(2));
        Path one = folder.resolve("1.fq");
        Path two = folder.resolve("2.fq");
        assertThat(Run.kmerlab(
                                "cohort",
                                "classify",
                                place,
                                file,
                                "--min-quality",
                                20,
                                "-o",
                                "-",
                                "--extract",
                                "root",
                                "--to",
                                one,
                                two)
                        .ok())
                .matches("C\tr\t\\d+\t40\\|40\t(\\d+:\\d )+A:5 \\|:\\| (\\d+:\\d )+A:5\n");
        assertThat(two).hasContent(read.formatted(2));
        Run.kmerlab("cohort", "classify", place, file, "--extract", "g9", "--to", "-")
                .fails(2, "'g9'", "'g1'");
        Run.kmerlab("cohort", "classify", place, file, "--extract", "g1").fails(2, "--to");
        Run.kmerlab("cohort", "classify", place, file, "--to", one).fails(2, "goes to -o");
        Run.kmerlab("cohort", "classify", place, file, "--report", one).fails(1, "1.fq");
        Run.kmerlab("cohort", "classify", place, file, "-o", file, "--overwrite")
                .fails(2, "is an input");
        Run.kmerlab("cohort", "classify", place, file, "--confidence", 2).fails(2, "from 0 to 1");
        Run.kmerlab("cohort", "classify", place, file, one, "-o", folder.resolve("none"))
                .fails(1, "same number");
        assertThat(folder.resolve("none")).doesNotExist();
        assertThat(one).hasContent(read.formatted(1));
    }

    @Test
    void readsOfARelativeGetAWarning() throws IOException {
        Path place = references(31, 60);
        String file = write("far.fa", ">r\n" + genomes.getFirst().substring(0, 50) + dna.bases(100) + "\n");
        assertThat(Run.kmerlab("cohort", "classify", place, file).err()).contains("nearest relative", "--taxonomy");
    }
}
