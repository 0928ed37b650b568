package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.NaiveSites;
import dev.kmerlab.testing.Polyploids;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmudgesTest {
    private static final int K = 21;

    @TempDir
    Path folder;

    private final Dna dna = new Dna(26);
    private final Fixtures.Warnings warnings = new Fixtures.Warnings();

    /** At a k-mer coverage for each haplotype. */
    private KmerSet reads(List<String> haplotypes, int coverage) {
        List<String> reads = haplotypes.stream()
                .flatMap(own -> dna.reads(own, coverage * own.length() / (150 - K + 1), 150).stream())
                .toList();
        return Fixtures.of(reads, Fixtures.quiet().k(K)).using(warnings.resources());
    }

    @ParameterizedTest
    @CsvSource({"AB, 14", "AB, 60", "AAB, 18", "AAAB, 18", "AABB, 18", "AABB, 11", "AAAAAB, 25"})
    void eachGenomeGivesItsOwnSmudge(String pattern, int coverage) {
        Smudges smudges = reads(Polyploids.haplotypes(dna.bases(40_000), pattern, dna), coverage)
                .smudges();
        assertThat(smudges.table().getString(0, "smudge")).isEqualTo(pattern);
        assertThat(smudges.ploidy()).isEqualTo(pattern.length());
        // A quarter of the reads have a wrong base.
        assertThat(smudges.coverage()).isCloseTo(coverage * (1 - 0.25 * K / 150), withinPercentage(4));
        assertThat(warnings.heard).isEmpty();
        assertThat(smudges.plot().svg()).contains(">" + pattern + " ");
        assertThat(smudges.plot().toString()).contains(pattern + " ");
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 35})
    void thePairsAreThoseOfTheDefinition(int k) throws IOException {
        List<String> reads = Polyploids.haplotypes(dna.bases(14_000), "AAB", dna).stream()
                .flatMap(own -> dna.reads(own, 600, 150).stream())
                .toList();
        var expected = NaiveSites.alleles(Naive.keep(Naive.count(reads, k), (_, count) -> count >= 2)).values().stream()
                .filter(alleles -> alleles.size() == 2)
                .map(alleles -> Collections.min(alleles.values()) + "\t" + Collections.max(alleles.values()))
                .collect(Collectors.groupingBy(counts -> counts, Collectors.counting()));
        Path collection = folder.resolve("reads");
        Fixtures.of(reads, Fixtures.quiet().k(k).to(collection)).close();
        Path smu = folder.resolve("reads.smu");
        Run run = Run.kmerlab("smudges", collection, "--solid", 2, "--coverage", 5, "--smu", smu);
        assertThat(run.ok()).startsWith("smudge\tpairs\tshare\n");
        assertThat(run.err()).contains("solid from count 2", "run into each other");
        assertThat(Files.readAllLines(smu))
                .containsExactlyInAnyOrderElementsOf(expected.entrySet().stream()
                        .map(cell -> cell.getKey() + "\t" + cell.getValue())
                        .toList());
    }

    @Test
    void twoPairsOfIdenticalHaplotypesNeedTheirCoverage() {
        List<String> two = Polyploids.haplotypes(dna.bases(30_000), "AB", dna);
        KmerSet reads = reads(two, 40);
        assertThat(reads.smudges().ploidy()).isEqualTo(2);
        assertThat(reads.smudges(SmudgeOptions.defaults().coverage(19)).table().getString(0, "smudge"))
                .isEqualTo("AABB");
    }

    @Test
    void theRepeatsOfAHaploidAreNotTakenForADiploid() {
        String genome = dna.bases(150_000) + String.join("", Polyploids.haplotypes(dna.bases(12_000), "AB", dna));
        KmerSet reads = reads(List.of(genome), 25);
        assertThatThrownBy(reads::smudges).hasMessageContaining("repeats of a haploid");
        assertThat(reads.smudges(SmudgeOptions.defaults().coverage(24)).warnings())
                .anyMatch(doubt -> doubt.contains("haploid"));
    }

    @Test
    void whatCannotTellIsDeclined() {
        List<String> two = Polyploids.haplotypes(dna.bases(20_000), "AB", dna);
        assertThatThrownBy(reads(two.subList(0, 1), 30)::smudges).hasMessageContaining("haploid");
        assertThatThrownBy(reads(two, 1)::smudges).hasMessageContaining("no peak");
        assertThatThrownBy(Fixtures.of(two, Fixtures.quiet())::smudges).hasMessageContaining("assembly");
        assertThatThrownBy(Fixtures.of(two, Fixtures.quiet().k(20))::smudges).hasMessageContaining("odd k");
        assertThatThrownBy(Fixtures.of(two, Fixtures.quiet().mode(Mode.PRESENCE))::smudges)
                .hasMessageContaining("no counts");
    }
}
