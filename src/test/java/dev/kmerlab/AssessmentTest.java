package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class AssessmentTest {
    @TempDir
    Path folder;

    private final Fixtures.Warnings warnings = new Fixtures.Warnings();

    private static String write(Path file, List<String> sequences) throws IOException {
        return Files.writeString(file, Dna.fasta(sequences, 70)).toString();
    }

    private static String substitute(String bases, int first, int step) {
        char[] letters = bases.toCharArray();
        for (int at = first; at < letters.length; at += step) {
            letters[at] = letters[at] == 'A' ? 'C' : 'A';
        }
        return new String(letters);
    }

    private static double qv(List<Long> along, int k) {
        return -10 * Math.log10(1 - Math.pow(1 - (double) Collections.frequency(along, 0L) / along.size(), 1.0 / k));
    }

    private KmerCollection count(List<String> reads, BuildOptions options) {
        return Fixtures.of(reads, options.k(21)).using(warnings.resources());
    }

    @Test
    void anErrorKnowsItsAssemblyAndItsKmers() throws IOException {
        String genome = new Dna(7).bases(300);
        String first = write(folder.resolve("h1.fa"), List.of(substitute(genome, 100, 300)));
        String second = write(folder.resolve("h2.fa"), List.of(substitute(genome, 5, 300)));
        try (var reads = count(List.of(genome, genome), Fixtures.quiet())) {
            Intervals errors =
                    reads.assess(AssessOptions.of(first, second).solid(1)).errors();
            assertThat(errors)
                    .extracting(
                            error -> error.assembly() + " " + error.start() + " " + error.end() + " " + error.kmers())
                    .containsExactly("h1 80 121 21", "h2 0 26 6");
            assertThat(errors.table().longColumn("kmers").asList()).containsExactly(21L, 6L);
            assertThatThrownBy(() -> errors.iterator().next().count()).hasMessageContaining("kmers()");
            assertThat(reads.track(first))
                    .extracting(step -> step.count() + " " + step.kmers())
                    .containsExactly("2 80", "0 21", "2 179");
        }
    }

    @Property(tries = 10, seed = "41")
    void everyFigureEqualsItsDefinition(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        MinimizerScheme scheme = dna.scheme().withStranded(false);
        int k = scheme.k();
        String genome = dna.bases(3000);
        List<String> reads = dna.reads(genome, 200, 100);
        List<List<String>> assemblies = List.of(
                        List.of(
                                substitute(genome, 9, 400),
                                genome.substring(0, 200).repeat(6),
                                "N"),
                        Stream.concat(Stream.of(genome.substring(500, 2000)), dna.awkward(k).stream())
                                .toList())
                .subList(0, 1 + dna.below(2));
        int solid = 1 + dna.below(4);
        var counts = Naive.count(reads, k);
        var solidKmers = Naive.keep(counts, (_, count) -> count >= solid).keySet();
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()));
                var built = Fixtures.of(reads, Fixtures.quiet(scheme))) {
            var files = new ArrayList<String>();
            for (List<String> assembly : assemblies) {
                files.add(write(scratch.path().resolve("h" + files.size() + ".fa"), assembly));
            }
            var heard = new Fixtures.Warnings();
            Assessment judged = built.using(heard.resources())
                    .assess(AssessOptions.of(files.toArray(String[]::new)).solid(solid));
            assertThat(heard.heard)
                    .noneMatch(warning -> warning.contains("re-routed") || warning.contains("haplotype"));
            List<String> all = assemblies.stream().flatMap(List::stream).toList();
            Table table = judged.table();
            assertThat(table.rowCount()).isEqualTo(2 * assemblies.size() - 1);
            for (int row = 0; row < table.rowCount(); row++) {
                List<String> sequences = row < assemblies.size() ? assemblies.get(row) : all;
                List<Long> along = sequences.stream()
                        .flatMap(one -> Naive.countsAlong(one, k, counts).stream())
                        .toList();
                long held = Naive.count(sequences, k).keySet().stream()
                        .filter(solidKmers::contains)
                        .count();
                assertThat(table.longColumn("kmers").get(row)).isEqualTo(along.size());
                assertThat(table.longColumn("unsupported").get(row)).isEqualTo(Collections.frequency(along, 0L));
                assertThat(table.doubleColumn("qv").getDouble(row)).isCloseTo(qv(along, k), within(1e-6));
                assertThat(table.doubleColumn("completeness").getDouble(row))
                        .isEqualTo((double) held / solidKmers.size());
            }
            assertThat(judged.bySequence().doubleColumn("qv").asDoubleArray())
                    .containsExactly(
                            all.stream()
                                    .mapToDouble(one -> qv(Naive.countsAlong(one, k, counts), k))
                                    .toArray(),
                            within(1e-6));

            var copies = assemblies.stream().map(one -> Naive.count(one, k)).toList();
            Map<List<Long>, Long> cells = Stream.concat(counts.keySet().stream(), Naive.count(all, k).keySet().stream())
                    .distinct()
                    .map(kmer -> Stream.concat(
                                    Stream.of(counts.getOrDefault(kmer, 0L)),
                                    copies.stream().map(one -> Math.min(5, one.getOrDefault(kmer, 0L))))
                            .toList())
                    .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
            var spectra = new HashMap<List<Long>, Long>();
            judged.spectra()
                    .forEach(row -> spectra.put(
                            IntStream.rangeClosed(0, assemblies.size())
                                    .mapToObj(row::getLong)
                                    .toList(),
                            row.getLong("kmers")));
            assertThat(spectra).isEqualTo(cells);
        }
    }

    @Test
    void aDiploidsErrorsAndGapsAreFound() throws IOException {
        var dna = new Dna(3);
        String first = dna.bases(40_000);
        String second = substitute(first, 50, 100);
        List<String> reads = Stream.of(first, second)
                .flatMap(haplotype -> dna.reads(haplotype, 10_000, 100).stream())
                .toList();
        count(reads, Fixtures.quiet().to(folder.resolve("reads"))).close();
        String one = write(
                folder.resolve("hap1.fa"), List.of(substitute(first, 1000, 4000).substring(100, 39_900)));
        String two = Files.writeString(folder.resolve("hap2.fa"), "><b>&\"x\n" + second.substring(100, 20_000))
                .toString();
        Path out = folder.resolve("out");
        Run run = Run.kmerlab("assess", folder.resolve("reads"), one, two, "-o", out);
        List<String[]> rows = run.ok().lines().map(line -> line.split("\t")).toList();
        assertThat(run.err()).doesNotContain("warning");
        assertThat(rows.getFirst())
                .containsExactly("assembly", "kmers", "unsupported", "qv", "completeness", "solidFrom", "duplication");
        assertThat(Double.parseDouble(rows.get(1)[3])).isCloseTo(-10 * Math.log10(10 / 39_800.0), within(0.5));
        assertThat(rows.get(2)[3]).isEqualTo("Infinity");
        // 21% of each haplotype's k-mers are its own, and half of the second's are missing.
        assertThat(Double.parseDouble(rows.get(3)[4])).isCloseTo(1 - 0.105 / 1.21, within(0.01));
        // A read may make the same error, and so hide one.
        assertThat(Files.readAllLines(out.resolve("hap1.errors.bed")))
                .hasSizeGreaterThan(8)
                .isSubsetOf(IntStream.range(0, 10)
                        .mapToObj(i -> "s0\t" + (880 + 4000 * i) + "\t" + (921 + 4000 * i))
                        .toList());
        assertThat(out.resolve("hap2.errors.bed")).isEmptyFile();
        assertThat(out.resolve("summary.tsv")).hasContent(run.out());
        assertThat(out.resolve("sequences.tsv"))
                .content()
                .endsWith("hap2\t\"<b>&\"\"x\"\t19900\t19880\t0\tInfinity\t0\t\n");
        assertThat(out.resolve("report.html"))
                .content(UTF_8)
                .contains("<svg", "&lt;b&gt;&amp;\"x", "2 copies")
                .doesNotContain("<b>&", "src=", "href=", "<script");
        assertThat(Fixtures.names(out)).hasSize(10);
        Run.kmerlab("assess", folder.resolve("reads"), one, "-o", out).fails(1, "report.html", "exists");
        Run.kmerlab("assess", folder.resolve("reads"), one, "-o", folder.resolve("reads"))
                .fails(1, "is a collection");
    }

    @Test
    void anOrganellesPeakDoesNotMakeHalfAnAssemblyComplete() throws IOException {
        var dna = new Dna(4);
        String genome = dna.bases(50_000);
        String organelle = dna.bases(3000);
        List<String> reads = Stream.concat(
                        dna.reads(genome, 2500, 100).stream(), dna.reads(organelle, 6000, 100).stream())
                .toList();
        List<String> assembly = List.of(genome.substring(0, 25_000), organelle);
        var counts = Naive.count(reads, 21);
        try (var set = count(reads, Fixtures.quiet())) {
            Assessment judged = set.assess(write(folder.resolve("half.fa"), assembly));
            assertThat(judged.qv())
                    .isCloseTo(
                            qv(
                                    assembly.stream()
                                            .flatMap(one -> Naive.countsAlong(one, 21, counts).stream())
                                            .toList(),
                                    21),
                            within(1e-6));
            assertThatThrownBy(judged::completeness).hasMessageContaining("too shallow");
            assertThat(warnings.heard).singleElement().asString().contains("no completeness", "too shallow");
        }
    }

    @Test
    void readsThatWereFilteredNeverMisleadInSilence() throws IOException {
        var dna = new Dna(5);
        String genome = dna.bases(5000);
        List<String> reads = dna.reads(genome, 300, 100);
        AssessOptions assembly = AssessOptions.of(write(folder.resolve("a.fa"), List.of(genome)));
        try (var all = count(reads, Fixtures.quiet());
                var lane = count(dna.reads(genome, 50, 100), Fixtures.quiet());
                var filtered = count(reads, Fixtures.quiet().minCount(3));
                var saved = all.whereCount(3, Long.MAX_VALUE).save(Fixtures.quiet());
                var presence = count(reads, Fixtures.quiet().mode(Mode.PRESENCE))) {
            assertThat(all.assess(assembly.solid(2)).warnings()).isEmpty();
            assertThat(all.union(lane).assess(assembly.solid(2)).warnings()).isEmpty();
            for (KmerSet set : List.of(filtered, saved.using(warnings.resources()), all.whereCount(3, 1000))) {
                assertThat(set.assess(assembly.solid(3)).warnings())
                        .singleElement()
                        .asString()
                        .contains("QV may be too low");
            }
            assertThat(filtered.assess(assembly.solid(2)).solidFrom()).isEqualTo(3);
            Assessment uncounted = presence.assess(assembly);
            assertThat(uncounted.qv())
                    .isEqualTo(qv(Naive.countsAlong(genome, 21, Naive.count(reads, 21)), 21), within(1e-6));
            assertThat(uncounted.table().column("completeness").isMissing(0)).isTrue();
            assertThatThrownBy(uncounted::completeness).hasMessageContaining("without counts");
            assertThatThrownBy(() -> presence.assess(assembly.solid(2))).hasMessageContaining("without counts");
            assertThatThrownBy(() -> all.assess(AssessOptions.of(presence)))
                    .hasMessageContaining("give its sequence file");
            assertThatThrownBy(all.assess(AssessOptions.of(all))::errors).hasMessageContaining("give its file");
        }
        for (BuildOptions options : List.of(
                Fixtures.quiet().maxCount(9),
                Fixtures.quiet().entropy(0.7),
                Fixtures.quiet().stranded(true),
                Fixtures.quiet().evidence(Evidence.APPROXIMATE))) {
            try (var set = count(reads, options)) {
                assertThatThrownBy(() -> set.assess(assembly)).hasMessageContaining("count the reads again");
            }
        }
    }

    @StartsProcesses
    @Test
    void theScriptTellsAHaplotypeFromShallowReads() throws IOException {
        var dna = new Dna(6);
        String genome = dna.bases(20_000);
        write(folder.resolve("hap1.fa"), List.of(genome));
        write(folder.resolve("hap2.fa"), List.of(substitute(genome, 50, 100)));
        write(folder.resolve("reads.fa"), dna.reads(genome, 200, 100));
        Run shallow = Run.shell(folder, "kmerlab run assembly-qv hap1.fa reads.fa");
        assertThat(shallow.ok())
                .startsWith("kmers\tunsupported\tqv\tsolid\tcompleteness")
                .endsWith("\t\t\t\t\n");
        assertThat(shallow.err()).contains("no completeness").doesNotContain("haplotype");
        for (String rest : List.of("hap2.fa", "hap2.fa reads.fa")) {
            assertThat(Run.shell(folder, "kmerlab run assembly-qv hap1.fa " + rest)
                            .err())
                    .containsOnlyOnce("hap2 looks like a second haplotype");
        }
    }

    @Test
    void anOverwrittenReportLeavesOnlyTheUsersFiles() throws IOException {
        String genome = new Dna(8).bases(300);
        String a = write(folder.resolve("a.fa"), List.of(genome));
        String c = write(folder.resolve("c.fa"), List.of(substitute(genome, 100, 300)));
        Path out = folder.resolve("out");
        List<String> always = List.of(
                "report.html", "summary.tsv", "spectra.tsv", "spectra-cn.png", "spectra-asm.png", "mine.errors.bed");
        try (var reads = count(List.of(genome, genome), Fixtures.quiet())) {
            reads.assess(AssessOptions.of(a, c).solid(1)).save(out, false);
            Files.writeString(out.resolve("mine.errors.bed"), "kept");
            reads.assess(AssessOptions.of(a).solid(1)).save(out, true);
            assertThat(Fixtures.names(out)).hasSize(8).containsAll(always).contains("errors.bed", "sequences.tsv");
            Assessment withoutSequences = reads.assess(AssessOptions.of(reads).solid(1));
            withoutSequences.save(out, true);
            assertThat(Fixtures.names(out)).containsExactlyInAnyOrderElementsOf(always);
            Files.writeString(out.resolve("errors.bed"), "kept");
            withoutSequences.save(out, true);
            assertThat(out.resolve("errors.bed")).hasContent("kept");
        }
    }

    @Test
    void homopolymerCompressionOnOneSideIsRefused() throws IOException {
        var dna = new Dna(9);
        String genome = dna.bases(3000);
        String compressed = genome.replaceAll("(.)\\1+", "$1");
        String plainFile = write(folder.resolve("plain.fa"), List.of(genome));
        String compressedFile = write(folder.resolve("hpc.fa"), List.of(compressed));
        try (var plain = count(dna.reads(genome, 900, 100), Fixtures.quiet());
                var shortened = count(dna.reads(compressed, 900, 100), Fixtures.quiet())) {
            assertThatThrownBy(() -> shortened.assess(plainFile))
                    .hasMessageContainingAll("homopolymer-compressed", "count the reads");
            assertThatThrownBy(() -> plain.assess(compressedFile))
                    .hasMessageStartingWith("hpc is homopolymer-compressed");
            assertThat(shortened.assess(compressedFile).qv()).isGreaterThan(30);
            assertThat(plain.assess(write(folder.resolve("other.fa"), List.of(dna.bases(3000))))
                            .qv())
                    .isZero();
        }
    }

    @Test
    void readsInThePlaceOfTheAssemblyAreNamed() throws IOException {
        var dna = new Dna(10);
        List<String> reads = dna.reads(dna.bases(5000), 1500, 100);
        String fastq =
                Files.writeString(folder.resolve("q.fq"), dna.fastq(reads, 100)).toString();
        try (var set = count(reads, Fixtures.quiet())) {
            for (String file : List.of(fastq, write(folder.resolve("a.fa"), reads))) {
                assertThat(set.assess(AssessOptions.of(file).solid(3)).warnings())
                        .singleElement()
                        .asString()
                        .contains("a file of reads");
            }
        }
    }
}
