package dev.kmerlab.abundance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Naive;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MateOverlapTest {
    @ParameterizedTest
    @ValueSource(ints = {31, 47, 63})
    void whatIsKeptHasEachKmerOfTheFragmentOnce(int k) {
        var dna = new Dna(k);
        var overlap = new MateOverlap(k);
        int missed = 0;
        for (int length = k; length < 400; length++) {
            String fragment = dna.bases(length);
            String first = (fragment + dna.bases(150)).substring(0, 150 - dna.below(40));
            String second = (Naive.reverseComplement(fragment) + dna.bases(150)).substring(0, 150 - dna.below(40));
            int kept = overlap.newBases(
                    (first + second).getBytes(US_ASCII), 0, first.length(), first.length(), second.length());
            var real = Naive.count(List.of(fragment), k).keySet();
            var read = Naive.keep(Naive.count(List.of(first, second), k), (kmer, _) -> real.contains(kmer));
            var given = Naive.keep(
                    Naive.count(List.of(first, second.substring(0, kept)), k), (kmer, _) -> real.contains(kmer));
            assertThat(given.keySet()).isEqualTo(read.keySet());
            missed += given.containsValue(2L) ? 1 : 0;
        }
        // The few seeds of a short overlap can lose their slots to others.
        assertThat(missed).isLessThan(3);
    }
}
