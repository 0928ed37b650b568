package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Naive;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KmerHandlesTest {
    @Property(tries = 100, seed = "3")
    void aKmerAgreesWithTheDefinitions(@ForAll long seed) {
        var dna = new Dna(seed);
        String bases = dna.bases(dna.k());
        int m = dna.m(bases.length());
        Kmer kmer = Kmerlab.kmer(bases.toLowerCase(Locale.ROOT).replace('t', 'u'));
        assertThat(kmer.toString()).isEqualTo(bases);
        assertThat(kmer.reverseComplement().toString()).isEqualTo(Naive.reverseComplement(bases));
        assertThat(kmer.canonical().toString()).isEqualTo(Naive.canonical(bases));
        if (kmer.k() <= 32) {
            assertThat(kmer.word()).isEqualTo(Naive.word(bases) << (64 - 2 * bases.length()));
            assertThat(Kmer.ofWord(kmer.word(), kmer.k()).toString()).isEqualTo(bases);
        } else {
            assertThatThrownBy(kmer::word).hasMessageContaining("at most 32 bases");
        }
        assertThat(kmer.minimizer(m)).isEqualTo(Naive.minimizer(bases, m));
        assertThat(kmer.gc()).isEqualTo((double) bases.replaceAll("[AT]", "").length() / bases.length());
    }

    @Property(tries = 60, seed = "4")
    void superKmersAreTheMaximalRuns(@ForAll long seed) {
        var dna = new Dna(seed);
        int k = Math.max(2, dna.k());
        int m = dna.m(k);
        String sequence = String.join(dna.below(2) == 0 ? "" : "N", dna.awkward(k)) + dna.bases(dna.below(3) * 5000);
        assertThat(Kmerlab.superKmers(sequence, k, m).stream().map(SuperKmer::sequence))
                .containsExactlyElementsOf(Naive.superKmers(sequence, k, m).stream()
                        .map(Naive::canonical)
                        .toList());
    }

    /** These values were worked out apart from this code base. */
    @Test
    void aWorkedSequenceHasItsKnownSuperKmers() {
        String sequence = "GATGAAACGGTAACCCGTGTAGTTTCTAATTGTCAGAACGGGCTGAGCGCTCTTCCAAGT"
                + "CTTGTGAAATGAAGCGAGTTCTCGGGGTAATCATACGTCAGGCGTTGCATTCCACCTCCC";
        List<SuperKmer> found = Kmerlab.superKmers(sequence, 31);
        assertThat(found).extracting(SuperKmer::start).containsExactly(0, 4, 9, 11, 30, 38, 43, 62, 70, 71, 75);
        assertThat(found).extracting(SuperKmer::size).containsExactly(4, 5, 2, 19, 8, 5, 19, 8, 1, 4, 15);
        assertThat(found.get(3).minimizer()).isEqualTo("CCCGTTCTGACAA");
        assertThat(found.get(3).hash()).isEqualTo(0x00eff4c31ab6a523L);
        assertThat(found.getFirst().sequence()).isEqualTo(Naive.reverseComplement(sequence.substring(0, 34)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 64})
    void anotherKIsRefusedWithTheLimits(int k) {
        assertThatThrownBy(() -> Kmerlab.options().k(k))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("from 1 to 63");
    }
}
