package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.NaiveSites;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnpsTest {
    @TempDir
    Path folder;

    private final Fixtures.Warnings warnings = new Fixtures.Warnings();
    private final Dna dna = new Dna(25);
    private final String genome = dna.bases(20_000);
    private int planted;

    /** Each SNP is at a new place, too far from the others to hide one. */
    private String mutated(String parent, int snps) {
        var bases = new StringBuilder(parent);
        for (int i = 0; i < snps; i++) {
            int at = 400 + 50 * planted++;
            bases.setCharAt(at, "CGTA".charAt("ACGT".indexOf(bases.charAt(at))));
        }
        return bases.toString();
    }

    private String fasta(String name, List<String> sequences) throws IOException {
        return Files.writeString(folder.resolve(name + ".fa"), Dna.fasta(sequences, 70))
                .toString();
    }

    private Cohort cohort(BuildOptions options, Map<String, List<String>> samples) throws IOException {
        var files = new ArrayList<String>();
        for (var sample : samples.entrySet()) {
            files.add(fasta(sample.getKey(), sample.getValue()));
        }
        return Kmerlab.buildCohort(options, files).using(warnings.resources());
    }

    /** The samples are called s0, s1 and so on. */
    private Cohort cohort(BuildOptions options, List<List<String>> samples) throws IOException {
        var named = new LinkedHashMap<String, List<String>>();
        samples.forEach(sample -> named.put("s" + named.size(), sample));
        return cohort(options, named);
    }

    private Cohort genomes(String... genomes) throws IOException {
        return cohort(Fixtures.quiet(), Stream.of(genomes).map(List::of).toList());
    }

    private static void assertNaive(Snps snps, List<Map<String, Character>> calls) {
        for (int a = 0; a < calls.size(); a++) {
            for (int b = 0; b < calls.size(); b++) {
                Map<String, Character> other = calls.get(b);
                List<Boolean> differing = calls.get(a).entrySet().stream()
                        .filter(call -> call.getValue() != 'N' && other.getOrDefault(call.getKey(), 'N') != 'N')
                        .map(call -> !call.getValue().equals(other.get(call.getKey())))
                        .toList();
                assertThat(snps.compared(a, b)).isEqualTo(differing.size());
                assertThat(snps.snps(a, b))
                        .isEqualTo(differing.stream().filter(differs -> differs).count());
            }
            assertThat(snps.samples().row(a).getLong("ambiguous"))
                    .isEqualTo(calls.get(a).values().stream()
                            .filter(call -> call == 'N')
                            .count());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 9, 31, 33, 47, 63})
    void distancesAlignmentAndVcfAreThoseOfTheDefinition(int k) throws IOException {
        var random = new Dna(k);
        List<String> reference =
                new ArrayList<>(random.awkward(k).stream().limit(20).toList());
        reference.add(random.bases(k < 7 ? 3 * k : 1500));
        var samples = new ArrayList<List<String>>();
        for (int sample = 0; sample < 7; sample++) {
            List<String> parent = sample < 2 ? reference : samples.get(random.below(sample));
            samples.add(parent.stream()
                    .filter(sequence -> sequence.length() > 1000 || random.below(8) > 0)
                    .flatMap(sequence ->
                            Stream.generate(() -> scrambled(sequence, random)).limit(random.below(8) == 0 ? 2 : 1))
                    .toList());
        }
        try (Cohort whole = cohort(Fixtures.quiet().k(k).mode(k % 3 == 0 ? Mode.COUNT : Mode.PRESENCE), samples)) {
            Snps snps = whole.without(List.of("s2")).snps();
            samples.remove(2);
            var calls = samples.stream().map(own -> NaiveSites.calls(own, k)).toList();
            assertNaive(snps, calls);

            Map<String, String> columns = NaiveSites.columns(calls, 3);
            List<String> rows = Files.readAllLines(snps.alignment(folder.resolve("x.aln"), 0.5, false));
            assertThat(IntStream.range(0, 6).mapToObj(row -> rows.get(2 * row)))
                    .containsExactly(">s0", ">s1", ">s3", ">s4", ">s5", ">s6");
            assertThat(IntStream.range(0, rows.get(1).length())
                            .mapToObj(site -> IntStream.range(0, 6)
                                    .mapToObj(row -> rows.get(2 * row + 1).substring(site, site + 1))
                                    .collect(Collectors.joining())))
                    .containsExactlyInAnyOrderElementsOf(columns.values());

            Path vcf = snps.vcf(fasta("reference", reference), folder.resolve("x.vcf"), 0.5, false);
            assertThat(Files.readAllLines(vcf).stream().filter(line -> !line.startsWith("#")))
                    .containsExactlyElementsOf(vcfLines(reference, k, columns));
            assertThat(k < 9 || columns.size() > 5).isTrue();
        }
    }

    private static String scrambled(String sequence, Dna random) {
        var bases = new StringBuilder(sequence);
        for (int left = sequence.isEmpty() ? 0 : random.below(2 + sequence.length() / 150); left > 0; left--) {
            bases.setCharAt(
                    random.below(bases.length()) / 5 * 5, random.bases(1).charAt(0));
        }
        return bases.toString();
    }

    private static List<String> vcfLines(List<String> reference, int k, Map<String, String> columns) {
        var lines = new LinkedHashMap<String, String>();
        var copies = new HashMap<String, Integer>();
        for (int sequence = 0; sequence < reference.size(); sequence++) {
            String bases =
                    reference.get(sequence).toUpperCase(java.util.Locale.ROOT).replace('U', 'T');
            for (int at = k / 2; at + k / 2 < bases.length(); at++) {
                String flanks = bases.substring(at - k / 2, at) + bases.substring(at + 1, at + 1 + k / 2);
                String site = flanks.matches("[ACGT]+") ? Naive.canonical(flanks) : "";
                if (columns.containsKey(site)) {
                    List<String> calls = Stream.of(columns.get(site).split(""))
                            .map(call -> call.matches("[N-]")
                                    ? "."
                                    : site.equals(flanks) ? call : Naive.reverseComplement(call))
                            .toList();
                    String own = bases.substring(at, at + 1).replaceAll("[^ACGT]", "N");
                    var others = new TreeSet<>(calls);
                    others.removeAll(List.of(".", own));
                    String alleles = own + String.join("", others);
                    copies.merge(site, 1, Integer::sum);
                    lines.put(
                            site,
                            "s%d\t%d\t.\t%s\t%s\t.\tPASS\t.\tGT"
                                            .formatted(sequence, at + 1, own, String.join(",", others))
                                    + calls.stream()
                                            .map(call -> "\t" + (call.equals(".") ? call : alleles.indexOf(call)))
                                            .collect(Collectors.joining()));
                }
            }
        }
        lines.keySet().removeIf(site -> copies.getOrDefault(site, 0) > 1);
        return List.copyOf(lines.values());
    }

    @Test
    void realVirusesHaveTheNaiveDistancesAndAreTooFarApart() throws IOException {
        var calls = new ArrayList<Map<String, Character>>();
        var files = new ArrayList<String>();
        for (String virus : List.of("dwv", "vdv1", "vdv1dwv5", "vdv1dwv9")) {
            calls.add(NaiveSites.calls(Fixtures.sequencesOf(virus + ".fa.gz"), 21));
            files.add(Fixtures.TESTDATA.resolve(virus + ".fa.gz").toString());
        }
        try (Cohort viruses = Kmerlab.buildCohort(Fixtures.quiet().k(21), files)) {
            assertNaive(viruses.using(warnings.resources()).snps(), calls);
            assertThat(warnings.heard).anyMatch(warning -> warning.contains("over 1%"));
        }
    }

    @Test
    void anOutbreakOfReadsAndAssembliesHasThePlantedDistancesDespitePlasmids() throws IOException {
        String plasmid = dna.bases(4000);
        String second = mutated(genome, 3);
        String third = mutated(second, 4);
        String other = mutated(genome, 48);
        fasta("a", List.of(genome));
        fasta("b", List.of(Naive.reverseComplement(genome), plasmid));
        reads("c", 25, second);
        reads("d", 200, third, plasmid);
        reads("e", 60, other, plasmid);
        fasta("f", List.of(mutated(other, 1)));
        Files.writeString(
                folder.resolve("sheet.csv"),
                "sample,file,ward\na,a.fa,<ICU>\nb,b.fa,<ICU>\nc,c.fq,\nd,d.fq,7\ne,e.fq,7\nf,f.fa,7\n");
        Path cohort = folder.resolve("cohort");
        Run.kmerlab("cohort", "build", "--min-count", "auto", "-o", cohort, folder.resolve("sheet.csv"))
                .ok();

        Path picture = folder.resolve("tree.svg");
        Run snps = Run.kmerlab("cohort", "snps", cohort, "--tree", picture, "--colour", "ward");
        assertThat(snps.ok().lines().map(line -> line.replaceAll("\t\\w+$", "").replace('\t', ' ')))
                .containsExactly(
                        "a b snps",
                        "a b 0",
                        "a c 3",
                        "a d 7",
                        "a e 48",
                        "a f 49",
                        "b c 3",
                        "b d 7",
                        "b e 48",
                        "b f 49",
                        "c d 4",
                        "c e 51",
                        "c f 52",
                        "d e 55",
                        "d f 56",
                        "e f 1");
        assertThat(snps.err()).isEmpty();
        assertThat(picture).content().contains("ward &lt;ICU&gt;", "ward 7", "SNPs");

        assertThat(clusters(cohort, 4)).isEqualTo("1 1 1 1 2 2");
        assertThat(clusters(cohort, 3)).isEqualTo("1 1 1 2 3 3");
        assertThat(clusters(cohort, 0)).isEqualTo("1 1 2 3 4 5");
        assertThat(Run.kmerlab("cohort", "tree", cohort).err()).contains("'a' and 'b'", "plasmid", "cohort snps");
        assertThat(Run.kmerlab("cohort", "tree", cohort, "--without", "b", "--without", "d", "--without", "e")
                        .err())
                .isEmpty();
        try (Cohort opened = Kmerlab.loadCohort(cohort)) {
            Snps all = opened.snps();
            assertThat(all.tree().newick()).contains("d:4", "f:1", ":48");
            assertThat(Distances.tree(all.square()).newick())
                    .isEqualTo(all.tree().newick());
            assertThat(all.plot().svg()).contains(">56<");
            assertThat(all.plot().toString()).contains(" 56");
        }
    }

    private void reads(String name, int depth, String... sequences) throws IOException {
        List<String> reads = Stream.of(sequences)
                .flatMap(sequence -> dna.reads(sequence, depth * sequence.length() / 150, 150).stream())
                .toList();
        Files.writeString(folder.resolve(name + ".fq"), dna.fastq(reads, Fixtures.UNWRAPPED));
    }

    private static String clusters(Path cohort, int within) {
        return Run.kmerlab("cohort", "clusters", cohort, "--within", within)
                .ok()
                .lines()
                .skip(1)
                .map(line -> line.substring(2))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aMixtureAndAShallowSampleAreNamed() throws IOException {
        String other = mutated(genome, 12);
        var samples = new LinkedHashMap<String, List<String>>();
        samples.put("one", List.of(genome));
        samples.put("other", List.of(other));
        samples.put("mixed", List.of(genome, other));
        samples.put("shallow", List.of(genome.substring(0, 9000)));
        try (Cohort cohort = cohort(Fixtures.quiet(), samples)) {
            assertThat(cohort.snps().warnings())
                    .isEqualTo(warnings.heard)
                    .satisfiesExactly(
                            few -> assertThat(few).startsWith("'shallow' has far fewer calls (8,970,"),
                            many -> assertThat(many).startsWith("'mixed' has many sites with several alleles (12)"));
        }
    }

    @Test
    void samplesWithNothingInCommonAreNoClusterAndGetNoTree() throws IOException {
        try (Cohort cohort = genomes(genome, mutated(genome, 2), dna.bases(20_000), "ACGT")) {
            Snps snps = cohort.snps();
            assertThat(snps.snps(0, 2)).isZero();
            assertThat(snps.clusters(10).longColumn("cluster").asList()).containsExactly(1L, 1L, 2L, 3L);
            assertThat(snps.square().column("s2").countMissing()).isEqualTo(3);
            assertThat(snps.plot().svg()).doesNotContain("NaN");
            assertThat(warnings.heard.getFirst()).startsWith("5 pairs of samples, such as 's0' and 's2'");
            assertThatThrownBy(snps::tree).hasMessageContaining("no tree of SNPs");
        }
    }

    @Test
    void twoFailedSamplesAreNoCluster() throws IOException {
        String scrap = genome.substring(0, 40);
        try (Cohort cohort = genomes(genome, mutated(genome, 2), mutated(genome, 3), scrap, scrap)) {
            assertThat(cohort.snps().clusters(10).longColumn("cluster").asList())
                    .containsExactly(1L, 1L, 1L, 2L, 3L);
        }
    }

    @Test
    void anAlignmentThatLacksManySitesSaysSo() throws IOException {
        char[] other = genome.toCharArray();
        for (int at : new int[] {100, 200, genome.length() - 100}) {
            other[at] = other[at] == 'A' ? 'C' : 'A';
        }
        try (Cohort cohort = genomes(genome, new String(other), genome.substring(0, genome.length() - 500))) {
            cohort.snps().alignment(folder.resolve("most.fa").toString());
            assertThat(warnings.heard).singleElement().asString().contains("differ at 3 sites, but it has only the 2");
        }
    }

    @Test
    void aSampleThatFittedNoModelIsNamedAgain() throws IOException {
        reads("thin", 3, genome);
        Path whole = Files.writeString(folder.resolve("whole.fa"), ">g\n" + genome + "\n");
        try (Cohort built =
                Kmerlab.buildCohort(Fixtures.quiet().autoMinCount(), whole.toString(), folder + "/thin.fq")) {
            assertThat(built.using(warnings.resources()).snps().warnings())
                    .anyMatch(doubt -> doubt.startsWith("no model fitted the reads of 'thin'"));
        }
    }

    @Test
    void whatHasNoSitesOrWouldLoseAFileIsRefused() throws IOException {
        try (Cohort even = cohort(Fixtures.quiet().k(20), List.of(List.of(genome)));
                Cohort stranded = cohort(Fixtures.quiet().stranded(true), List.of(List.of(genome)));
                Cohort same = genomes(genome, genome)) {
            assertThatThrownBy(even::snps).isInstanceOf(KmerlabException.class).hasMessageContaining("odd k");
            assertThatThrownBy(stranded::snps).hasMessageContaining("stranded");
            Snps snps = same.snps();
            assertThat(snps.alignment(folder.resolve("none.fa").toString())).hasContent(">s0\n\n>s1\n\n");
            assertThat(warnings.heard).singleElement().asString().contains("has no sites");
            assertThatThrownBy(() -> snps.alignment(folder.resolve("s0.fa").toString()))
                    .hasMessageContaining("exists");
            assertThatThrownBy(() -> snps.alignment(folder.resolve("x.phy").toString()))
                    .hasMessageContaining("FASTA");
            Path reference = folder.resolve("reference");
            for (String names : List.of(">a,b\nACGT\n", ">a\nACGT\n>a\nACGT\n", "")) {
                Files.writeString(reference, names);
                assertThatThrownBy(() -> snps.vcf(
                                reference.toString(), folder.resolve("x.vcf").toString()))
                        .hasMessageContaining(reference.toString());
            }
            assertThatThrownBy(() -> snps.vcf(reference.toString(), reference, 0.9, true))
                    .hasMessageContaining("is an input");
            assertThat(folder.resolve("x.vcf")).doesNotExist();
        }
    }

    @Test
    void filesAreTheSameWhateverTheMemory() throws IOException {
        String longer = dna.bases(300_000);
        var changed = new StringBuilder(longer);
        IntStream.range(1, 7500).forEach(i -> changed.setCharAt(40 * i, longer.charAt(40 * i) == 'A' ? 'C' : 'A'));
        try (Cohort cohort = genomes(longer, changed.toString())) {
            var starved = new Snps(cohort.selection(), Fixtures.starved(3, 16_000, folder));
            assertThat(starved.snps(0, 1)).isEqualTo(7499);
            assertThat(starved.alignment(folder.resolve("a.fa").toString()))
                    .hasSameBinaryContentAs(
                            cohort.snps().alignment(folder.resolve("b.fa").toString()));
            String reference = folder.resolve("s0.fa").toString();
            assertThat(Files.readAllLines(starved.vcf(
                                    reference, folder.resolve("a.vcf").toString()))
                            .stream()
                            .filter(line -> !line.startsWith("#"))
                            .map(line -> Integer.valueOf(line.split("\t", 3)[1])))
                    .containsExactlyElementsOf(
                            IntStream.range(1, 7500).mapToObj(i -> 40 * i + 1).toList());
        }
    }

    @Test
    @StartsProcesses
    void bcftoolsReadsTheVcfAndRebuildsASample() throws IOException {
        Run.require("bcftools", "command -v bcftools");
        String second = mutated(genome, 9);
        try (Cohort cohort = genomes(genome, Naive.reverseComplement(second), mutated(second, 2))) {
            cohort.snps()
                    .vcf(
                            folder.resolve("s0.fa").toString(),
                            folder.resolve("x.vcf.gz").toString());
        }
        String rebuilt = Run.shell(folder, "bcftools index x.vcf.gz && bcftools consensus -f s0.fa -s s1 x.vcf.gz")
                .ok();
        assertThat(rebuilt.replaceAll(">.*|\n", "")).isEqualTo(second);
    }
}
