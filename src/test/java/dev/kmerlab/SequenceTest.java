package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Naive;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequenceTest {
    private static String random(Random random, String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private static String plain(String letters) {
        return letters.toUpperCase(Locale.ROOT).replace('U', 'T');
    }

    @Test
    void everyLengthFollowsTheRuleOfAKmer() {
        Random random = new Random(1);
        for (int length = 1; length < 140; length++) {
            String letters = random(random, "ACGTUacgtu", length);
            assertThat(Kmerlab.reverseComplement(letters)).isEqualTo(Naive.reverseComplement(plain(letters)));
            assertThat(Kmerlab.gc(letters))
                    .isEqualTo((double) plain(letters).replaceAll("[AT]", "").length() / length);
        }
    }

    @Test
    void codesAreComplementedAndCountOnlyWhereTheySettleGc() {
        assertThat(new Sequence("a", "a b", "RYKMSWBDHVNrykm-").reverseComplement())
                .isEqualTo(new Sequence("a", "a b", "-KMRYNBDHVWSKMRY"));
        assertThat(new Sequence("a", "a", "GSWAAnRY-").gc()).isEqualTo(0.4);
        assertThat(Kmerlab.gc("NN")).isNaN();
        assertThatThrownBy(() -> Kmerlab.gc("genome.fa")).hasMessageContaining("not a DNA sequence");
    }

    @Test
    void kmersAreTheWindowsOfBases() {
        String letters = random(new Random(2), "ACGTacgu".repeat(9) + "N", 600);
        for (int k : List.of(1, 2, 31, 64, 601)) {
            assertThat(new Sequence("a", "a", letters).kmers(k))
                    .isEqualTo(IntStream.rangeClosed(0, letters.length() - k)
                            .mapToObj(i -> plain(letters.substring(i, i + k)))
                            .filter(window -> !window.contains("N"))
                            .toList());
        }
        List<String> sorted = Kmerlab.kmers("TGCA", 2);
        sorted.sort(null);
        assertThat(sorted).containsExactly("CA", "GC", "TG");
        assertThatThrownBy(() -> Kmerlab.kmers("ACGT", 0)).hasMessageContaining("1 or more");
    }

    @Test
    void aWindowWithAnNIsMissingAndAnAbsentKmerIsZero() {
        try (var set = Kmerlab.fromSequences(Kmerlab.options().k(11), "A".repeat(12))) {
            Profile profile = set.profile("C" + "A".repeat(11) + "N");
            assertThat(profile.counts()).containsExactly(0, 2, 0);
            assertThat(IntStream.range(0, 3).mapToObj(profile::hasKmer)).containsExactly(true, true, false);
            assertThat(profile.table().longColumn("count").asList()).containsExactly(0L, 2L, null);
            assertThat(profile.plot().toString())
                    .isNotEqualTo(set.profile("C" + "A".repeat(11) + "C").plot().toString());
        }
    }

    @Test
    void aSliceKeepsItsPlaceAndAnEqualStringDoesNot() {
        Sequence genome = new Sequence("chr", "chr", random(new Random(3), "ACGT", 7000));
        String slice = genome.subSequence(5000, 6000);
        try (var set = Kmerlab.fromSequences(genome)) {
            Profile profile = set.profile(slice);
            assertThat(profile.start()).isEqualTo(5000);
            assertThat(profile.count(0)).isEqualTo(1);
            assertThat(profile.table().intColumn("position").asList())
                    .startsWith(5000)
                    .endsWith(5969);
            assertThat(profile.plot().title()).endsWith("along chr");
            assertThat(set.profile(genome.letters().substring(5000, 6000)).start())
                    .isZero();
        }
        assertThat(Kmerlab.entropyFilter(31, 0.7).profile(slice).table().get(0, 0))
                .isEqualTo(5000);
    }
}
