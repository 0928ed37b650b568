package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyTest {
    private static final double TIE = 1e-9;

    /** These agree with OBITools4 to the four decimals that it gives. */
    @ParameterizedTest
    @CsvSource({
        "AAAAAAAAAAA,0",
        "CAGCAGCAGCA,0.5",
        "CTACGATTAAG,0.977501",
        "TAAAAAAAAAGAAAA,0.304846",
        "TTAGGGTTAGGGTTAGGGTTA,0.646241",
        "ATATTAGTAGGATTTAAAAATACGAAAGATT,0.788277"
    })
    void knownScores(String kmer, double expected) {
        assertThat(Kmerlab.entropy(kmer)).isCloseTo(expected, within(1e-6));
    }

    @Property(tries = 120, seed = "5")
    void scoresAndTheQuickTestAgreeWithTheDefinition(@ForAll long seed) {
        var dna = new Dna(seed);
        int k = Math.max(3, dna.k());
        int words = 1 + dna.below(8);
        double threshold = dna.below(21) / 20.0;
        var filter = Kmerlab.entropyFilter(k, threshold, words);
        for (int i = 0; i < 30; i++) {
            String unit = dna.letters(List.of("ACGT", "AAAATTTCG", "AT").get(i % 3), 1 + dna.below(2 * k));
            String kmer = unit.repeat(k).substring(0, k - 3) + dna.bases(3);
            double expected = Naive.entropy(kmer, words);
            assertThat(filter.score(kmer)).isCloseTo(expected, within(1e-12));
            int longest = Math.min(words, k - 1);
            assertThat(filter.byWordSize(kmer)).hasSize(longest);
            assertThat(filter.byWordSize(kmer)[longest - 1]).isCloseTo(Naive.entropyAt(kmer, longest), within(1e-12));
            assertThat(filter.passes(kmer)).isEqualTo(expected > threshold + TIE);
        }
    }

    @Test
    void aTieIsDropped() {
        assertThat(Kmerlab.entropyFilter(11, 0.5).passes("CAGCAGCAGCA")).isFalse();
    }

    @Property(tries = 15, seed = "6")
    void segmentsMasksAndBuildsDropTheSameKmers(@ForAll long seed) {
        var dna = new Dna(seed);
        int k = dna.k();
        String sequence = String.join("", dna.awkward(k)).toUpperCase(Locale.ROOT);
        var passing = Naive.keep(Naive.count(List.of(sequence), k), (kmer, _) -> Naive.entropy(kmer, 6) > 0.7 + TIE);
        var filter = Kmerlab.entropyFilter(k, 0.7);
        assertThat(Naive.count(filter.segments(sequence), k)).isEqualTo(passing);
        try (var built = Fixtures.of(List.of(sequence), Fixtures.quiet().k(k).entropy(0.7))) {
            assertThat(Fixtures.contents(built)).isEqualTo(passing);
        }

        var masked = new StringBuilder(sequence);
        List<String> kmers = Naive.kmersAt(sequence, k);
        EntropyProfile profile = filter.profile(sequence);
        for (int i = 0; i < kmers.size(); i++) {
            boolean fails = kmers.get(i) != null && !passing.containsKey(Naive.canonical(kmers.get(i)));
            assertThat(profile.score(i) <= 0.7 + TIE).isEqualTo(fails);
            if (fails) {
                masked.replace(i, i + k, sequence.substring(i, i + k).toLowerCase(Locale.ROOT));
            }
        }
        assertThat(filter.mask(sequence)).isEqualTo(masked.toString());
        assertThat(filter.mask(sequence, 'N')).isEqualTo(masked.toString().replaceAll("[a-z]", "N"));
    }
}
