package dev.kmerlab.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Cohort;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class TypingTest {
    private final Dna dna = new Dna(3);

    @TempDir
    Path folder;

    private static String changed(String bases, int... places) {
        var copy = new StringBuilder(bases);
        for (int place : places) {
            copy.setCharAt(place, copy.charAt(place) == 'A' ? 'C' : 'A');
        }
        return copy.toString();
    }

    private static Map<String, String> named(String... namesAndBases) {
        var records = new LinkedHashMap<String, String>();
        for (int i = 0; i < namesAndBases.length; i += 2) {
            records.put(namesAndBases[i], namesAndBases[i + 1]);
        }
        return records;
    }

    private String fasta(String name, Map<String, String> records) throws IOException {
        var text = new StringBuilder();
        records.forEach((id, bases) -> text.append(">" + id + "\n" + bases + "\n"));
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private Cohort cohort(Map<String, String> samples, int k) throws IOException {
        return Kmerlab.buildCohort(Fixtures.quiet().k(k).perRecord(true), fasta("samples.fa", samples));
    }

    private static List<String> lines(Table table) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> table.columns().stream()
                        .map(column -> column.get(row) instanceof Double real
                                ? String.format(Locale.ROOT, "%.3f", real)
                                : column.getString(row))
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    @Test
    void plantedGenesGetOneRowEach() throws IOException {
        String gene = dna.bases(930);
        String alleles = fasta(
                "genes.fa",
                named(
                        "one", gene,
                        "two", changed(gene, 200, 600),
                        "mosaic", changed(gene, 200),
                        "short", gene.substring(0, 600),
                        "other", dna.bases(500)));
        var samples = named(
                "same", Naive.reverseComplement(gene),
                "new", changed(gene, 100, 400, 800),
                "cut", changed(gene, 200, 600).substring(330),
                "scrap", gene.substring(0, 200),
                "both", gene + "N" + changed(gene, 200, 600),
                "none", dna.bases(300));
        try (var cohort = cohort(samples, 31)) {
            // Three changes take 93 of 900 k-mers, and (807 / 900)^(1 / 31) is 0.9965.
            assertThat(lines(cohort.type(alleles)))
                    .containsExactly(
                            "same one exact 1.000",
                            "new one novel 0.996",
                            "cut two partial 1.000",
                            "both one several 1.000 two,mosaic");
            assertThat(lines(cohort.type(List.of(alleles), 0.999))).noneMatch(line -> line.startsWith("new"));
        }
    }

    @Test
    void aRelativeOfASecondAlleleIsNoGeneOfItsOwn() throws IOException {
        String first = dna.bases(600);
        String second = first.substring(0, 350) + dna.bases(250);
        String relative = changed(dna.bases(250) + second.substring(250), 590);
        try (var cohort = cohort(named("both", first + "N" + second), 31)) {
            assertThat(lines(cohort.type(
                            fasta("family.fa", named("first", first, "second", second, "relative", relative)))))
                    .containsExactly("both first several 1.000 second");
        }
    }

    @Test
    void manySamplesGetTheCallsOfTheDefinition() throws IOException {
        int k = 21;
        var alleles = new LinkedHashMap<String, String>();
        for (int family = 0; family < 3; family++) {
            String gene = dna.bases(300);
            for (int i = 0; i < 6; i++) {
                alleles.put(
                        "g" + family + "_" + i,
                        changed(gene, dna.below(300), 50 * dna.below(6)).substring(40 * (i / 5)));
            }
        }
        List<String> known = List.copyOf(alleles.values());
        var samples = new LinkedHashMap<String, String>();
        for (int sample = 0; sample < 140; sample++) {
            var genome = new StringBuilder(dna.bases(30));
            for (int genes = dna.below(5); genes > 0; genes--) {
                String gene = changed(
                        known.get(dna.below(known.size())),
                        IntStream.generate(() -> dna.below(260))
                                .limit((long) dna.below(2) * dna.below(20))
                                .toArray());
                genome.append(gene.substring(dna.below(3) / 2 * dna.below(200))).append(dna.bases(10));
            }
            samples.put("s" + sample, genome.toString());
        }
        var expected = new ArrayList<String>();
        samples.forEach((name, genome) -> naiveCalls(
                        alleles, Naive.count(List.of(genome), k).keySet(), k)
                .forEach(call -> expected.add(name + " " + call)));
        assertThat(String.join("\n", expected)).contains("exact", "novel", "partial", "several");
        try (var cohort = cohort(samples, k)) {
            String file = fasta("genes.fa", alleles);
            assertThat(lines(cohort.type(file))).isEqualTo(expected);
            assertThat(lines(cohort.without(List.of("s1", "s70")).type(file)))
                    .isEqualTo(expected.stream()
                            .filter(line -> !line.matches("s(1|70) .*"))
                            .toList());
        }
    }

    private static List<String> naiveCalls(Map<String, String> alleles, Set<String> sample, int k) {
        record Query(String name, List<String> kmers, List<String> found) {}
        var left = new ArrayList<Query>();
        alleles.forEach((name, bases) -> {
            List<String> kmers =
                    Naive.kmersAt(bases, k).stream().map(Naive::canonical).toList();
            left.add(new Query(
                    name, kmers, kmers.stream().filter(sample::contains).toList()));
        });
        left.removeIf(query -> query.found.isEmpty());
        left.sort(Comparator.<Query>comparingDouble(query -> -(double) query.found.size() / query.kmers.size())
                .thenComparingInt(query -> -query.kmers.size()));
        var rows = new TreeMap<String, String>();
        while (!left.isEmpty()) {
            Query best = left.getFirst();
            Set<String> own = new HashSet<>();
            var complete = new ArrayList<>(List.of(best));
            for (int done = 0; done < complete.size(); done++) {
                own.addAll(complete.get(done).kmers);
                List<Query> folded = left.stream()
                        .filter(query ->
                                2 * query.found.stream().filter(own::contains).count() >= query.found.size())
                        .toList();
                left.removeAll(folded);
                folded.stream()
                        .filter(query -> query.found.equals(query.kmers) && !own.containsAll(query.kmers))
                        .forEach(complete::add);
            }
            String also = complete.stream().skip(1).map(Query::name).sorted().collect(Collectors.joining(","));
            int first = best.kmers.indexOf(best.found.getFirst());
            int last = best.kmers.lastIndexOf(best.found.getLast());
            boolean whole = first <= 2 * k && best.kmers.size() - 1 - last <= 2 * k;
            double identity =
                    Math.pow((double) best.found.size() / (whole ? best.kmers.size() : last - first + 1), 1.0 / k);
            String call =
                    !also.isEmpty() ? "several" : best.found.equals(best.kmers) ? "exact" : whole ? "novel" : "partial";
            if (identity >= 0.95 && (whole || 2 * (last - first + k) >= best.kmers.size() + k - 1)) {
                rows.put(
                        best.name,
                        String.format(Locale.ROOT, "%s %s %.3f %s", best.name, call, identity, also)
                                .strip());
            }
        }
        return List.copyOf(rows.values());
    }

    @Test
    void aSchemeGivesTypesAndMarksWhatIsNotExact() throws IOException {
        String adk = dna.bases(450);
        String gyr = dna.bases(450);
        String first = fasta("adk.tfa", named("adk_1", adk, "adk_10", changed(adk, 100), "adk_7", changed(adk, 110)));
        String second = fasta("gyr.tfa", named("Pas_gyr-1", gyr, "Pas_gyr-2", changed(gyr, 300)));
        Path profiles = Files.writeString(
                folder.resolve("scheme.txt"), "ST\tadk\tPas_gyr\tclonal_complex\n5\t1\t1\t5\n8\t10\t2\t5\n");
        var samples = named(
                "five", adk + gyr,
                "eight", changed(adk, 100) + changed(gyr, 300),
                "unlisted", adk + changed(gyr, 300),
                "novel", adk + changed(gyr, 200),
                "broken", adk.substring(0, 300),
                "mixed", changed(adk, 100) + changed(adk, 110) + gyr);
        try (var cohort = cohort(samples, 31)) {
            assertThat(Run.kmerlab("cohort", "type", cohort.path(), first, second, "--profiles", profiles)
                            .ok()
                            .replace('\t', ' ')
                            .lines())
                    .containsExactly(
                            "sample ST adk Pas_gyr",
                            "five 5 1 1",
                            "eight 8 10 2",
                            "unlisted - 1 2",
                            "novel - 1 ~1",
                            "broken - 1? -",
                            "mixed - 7,10 1");
            Run.kmerlab("cohort", "type", cohort.path(), first, "--profiles", profiles)
                    .fails(1, "no allele was given for the locus 'Pas_gyr'");
            Files.writeString(profiles, "9\t1\t1\t5\n", StandardOpenOption.APPEND);
            Run.kmerlab("cohort", "type", cohort.path(), first, second, "--profiles", profiles)
                    .fails(1, "line 4", "ST 9 has the same alleles as ST 5");
        }
    }

    @Test
    void cohortsThatWouldMisleadAreDeclinedAndTheEntropyFilterMakesNoNovelAllele() throws IOException {
        String gene = dna.bases(200) + "A".repeat(40) + dna.bases(200);
        String file = fasta("gene.fa", named("gene", gene));
        try (var stranded = Kmerlab.buildCohort(Fixtures.quiet().stranded(true), file);
                var crowded = Kmerlab.buildCohort(Fixtures.quiet().k(7), file);
                var filtered = Kmerlab.buildCohort(Fixtures.quiet().entropy(0.7), file)) {
            assertThatThrownBy(() -> stranded.type(file)).hasMessageContaining("stranded");
            assertThatThrownBy(() -> crowded.type(file)).hasMessageContaining("by chance");
            assertThat(lines(filtered.type(file))).containsExactly("gene gene exact 1.000");
        }
    }
}
