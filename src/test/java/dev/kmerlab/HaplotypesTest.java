package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Polyploids;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** False duplications, and the assessment of a polyploid's haplotypes. */
class HaplotypesTest {
    private final Dna dna = new Dna(27);

    @TempDir
    Path folder;

    private String write(String name, List<String> sequences) throws IOException {
        return Files.writeString(folder.resolve(name), Dna.fasta(sequences, 70)).toString();
    }

    private String mutated(String bases, int spacing) {
        char[] letters = bases.toCharArray();
        for (int i = letters.length / spacing; i > 0; i--) {
            int at = dna.below(letters.length);
            letters[at] = letters[at] == 'A' ? 'C' : 'A';
        }
        return new String(letters);
    }

    private static double share(Map<String, Long> kmers, Predicate<String> single, Map<String, Long> copies) {
        List<String> chosen = kmers.keySet().stream().filter(single).toList();
        return (double) chosen.stream().filter(kmer -> copies.get(kmer) > 1).count() / chosen.size();
    }

    @ParameterizedTest
    @ValueSource(ints = {21, 45})
    void plantedDuplicationsAreNamed(int k) throws IOException {
        String repeat = dna.bases(1000);
        String first = dna.bases(8000) + repeat;
        String second = dna.bases(5000) + repeat;
        String third = dna.bases(3000);
        List<String> reads = dna.reads(dna.bases(100) + first + second + third, 5000, 150);
        List<String> contigs = List.of(
                first,
                Naive.reverseComplement(second.substring(500, 2500)) + first.substring(0, 300),
                second,
                third + third.substring(1000, 1600).repeat(2),
                dna.bases(200));
        String file = write("asm.fa", contigs);

        var inReads = Naive.count(reads, k);
        var copies = Naive.count(contigs, k);
        long peak = Collections.max(
                        new TreeMap<>(Naive.histogram(
                                        Naive.keep(inReads, (kmer, _) -> copies.getOrDefault(kmer, 0L) == 1)))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        Predicate<String> single = kmer -> inReads.containsKey(kmer) && inReads.get(kmer) < 1.5 * peak;
        try (var set = Fixtures.of(reads, Fixtures.quiet().k(k))) {
            Assessment judged = set.assess(AssessOptions.of(file).solid(5));
            assertThat(judged.duplication()).isEqualTo(share(copies, single, copies));
            // The true repeat is not among them.
            assertThat(judged.duplication()).isCloseTo(2800 / 16_000.0, within(0.02));
            Table bySequence = judged.bySequence();
            assertThat(bySequence.doubleColumn("duplication").asDoubleArray())
                    .containsExactly(contigs.stream()
                            .mapToDouble(one -> share(Naive.count(List.of(one), k), single, copies))
                            .toArray());
            assertThat(bySequence.stringColumn("sharedWith").asList()).containsExactly("s1", "s2", "s1", "s3", "");
            assertThat(judged.save(folder.resolve("out"), false))
                    .content()
                    .contains("False duplications", "shared with");
        }
    }

    @Test
    void shallowReadsGiveNoDuplication() throws IOException {
        String genome = dna.bases(5000);
        try (var set = Fixtures.of(dna.reads(genome, 100, 100), Fixtures.quiet().k(21))) {
            Assessment judged = set.assess(AssessOptions.of(write("a.fa", List.of(genome, genome.substring(4000))))
                    .solid(1));
            assertThatThrownBy(judged::duplication).hasMessageContaining("must peak at count 5");
            assertThat(judged.table().column("duplication").isMissing(0)).isTrue();
            assertThat(judged.bySequence().column("duplication").countMissing()).isEqualTo(2);
        }
    }

    @Test
    void aFigureThatPolyploidyDistortsIsDoubted() throws IOException {
        List<String> allo = Polyploids.haplotypes(dna.bases(30_000), "AABB", dna);
        assertThat(doubts(allo, allo)).singleElement().asString().contains("too high", "a file of its own");
        assertThat(doubts(allo, allo.subList(0, 1))).isEmpty();
        String ancestor = dna.bases(30_000);
        List<String> apart =
                Stream.generate(() -> mutated(ancestor, 40)).limit(4).toList();
        assertThat(doubts(apart, apart.subList(0, 1))).anyMatch(doubt -> doubt.contains("may be far too low"));
    }

    private List<String> doubts(List<String> haplotypes, List<String> assembled) throws IOException {
        // The ends of what is read are read thinly.
        String flank = dna.bases(150);
        List<String> reads = haplotypes.stream()
                .flatMap(one -> dna.reads(flank + one + flank, 4000, 150).stream())
                .toList();
        try (var counted = Fixtures.of(reads, Fixtures.quiet().k(21))) {
            return counted.assess(write("assembly.fa", assembled)).warnings().stream()
                    .filter(doubt -> doubt.contains("duplications"))
                    .toList();
        }
    }

    @Test
    void aTetraploidIsCompleteOnlyWithAllItsHaplotypes() throws IOException {
        String ancestor = dna.bases(20_000);
        List<String> haplotypes =
                Stream.generate(() -> mutated(ancestor, 200)).limit(4).toList();
        List<String> reads = haplotypes.stream()
                .flatMap(one -> dna.reads(one, 3000, 150).stream())
                .toList();
        Fixtures.of(reads, Fixtures.quiet().k(21).to(folder.resolve("reads"))).close();
        Path out = folder.resolve("out");
        List<Object> command = new ArrayList<>(List.of("assess", folder.resolve("reads"), "-o", out, "--overwrite"));
        for (int i = 0; i < 4; i++) {
            command.add(write("h" + i + ".fa", List.of(haplotypes.get(i))));
        }
        List<String[]> rows = Run.kmerlab(command.toArray())
                .ok()
                .lines()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList();

        assertThat(rows).extracting(row -> row[0]).containsExactly("h0", "h1", "h2", "h3", "all");
        double all = Naive.count(haplotypes, 21).size();
        for (int i = 0; i < 5; i++) {
            double held = i < 4 ? Naive.count(List.of(haplotypes.get(i)), 21).size() : all;
            assertThat(Double.parseDouble(rows.get(i)[4])).isCloseTo(held / all, within(0.01));
            assertThat(rows.get(i)[6]).isEqualTo("0");
        }
        assertThat(Files.readAllLines(out.resolve("spectra.tsv")).getFirst()).isEqualTo("count\th0\th1\th2\th3\tkmers");
        assertThat(Fixtures.names(out)).hasSize(14).contains("h3.errors.bed", "h2.spectra-cn.png");
        Run.kmerlab(command.subList(0, 6).toArray()).ok();
        assertThat(Fixtures.names(out)).hasSize(7);

        command.addAll(Collections.nCopies(5, command.getLast()));
        Run.kmerlab(command.toArray()).fails(2, "");
    }
}
