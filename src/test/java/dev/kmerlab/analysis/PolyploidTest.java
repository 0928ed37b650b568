package dev.kmerlab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.testing.Spectra;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns are planted base by base, and the copies of each k-mer are then compared letter by letter. */
class PolyploidTest {
    private static final int SIZE = 100_000;
    private static final int K = 21;

    /** @param planted patterns and their rates, as in "AAB 0.01 ABC 0.001" */
    private static Spectra genome(String planted, double coverage) {
        String[] words = planted.split(" ", -1);
        int ploidy = words[0].length();
        var random = new Random(planted.hashCode());
        char[][] haplotypes = new char[ploidy][SIZE + K - 1];
        for (int at = 0; at < SIZE + K - 1; at++) {
            String pattern = "A".repeat(ploidy);
            double left = random.nextDouble();
            for (int i = 0; i < words.length && left >= 0; i += 2) {
                left -= Double.parseDouble(words[i + 1]);
                pattern = left < 0 ? words[i] : pattern;
            }
            for (int copy = 0; copy < ploidy; copy++) {
                haplotypes[copy][at] = pattern.charAt(copy);
            }
        }
        int[] copies = new int[ploidy + 1];
        for (int at = 0; at < SIZE; at++) {
            int[] group = new int[ploidy];
            for (char[] haplotype : haplotypes) {
                int first = 0;
                while (!Arrays.equals(haplotypes[first], at, at + K, haplotype, at, at + K)) {
                    first++;
                }
                group[first]++;
            }
            Arrays.stream(group).forEach(size -> copies[size]++);
        }
        Spectra spectra = new Spectra(1);
        for (int size = 1; size <= ploidy; size++) {
            spectra.peak(copies[size], size * coverage);
        }
        return spectra;
    }

    private static NavigableMap<Long, Long> withErrors(Spectra genome) {
        return genome.errors(SIZE, 0.005, K).rows();
    }

    private static GenomeFit untold(NavigableMap<Long, Long> rows) throws GenomeFit.Declined {
        return GenomeFit.of(rows, K, OptionalInt.empty(), OptionalDouble.empty());
    }

    private static GenomeFit told(NavigableMap<Long, Long> rows, int ploidy) throws GenomeFit.Declined {
        return GenomeFit.of(rows, K, OptionalInt.of(ploidy), OptionalDouble.empty());
    }

    @ParameterizedTest
    @CsvSource({
        "AAB 0.01, 15",
        "AAB 0.03 ABC 0.002, 25",
        "AAAB 0.01, 12",
        "AAAB 0.04 AABB 0.005, 20",
        "AAAB 0.004 AABB 0.03, 18",
        "AAAB 0.02 AABB 0.01 AABC 0.005, 40"
    })
    void thePloidyAndThePatternsAreFound(String planted, double coverage) throws Exception {
        var rows = withErrors(genome(planted, coverage));
        String[] words = planted.split(" ", -1);
        for (GenomeFit fit : new GenomeFit[] {untold(rows), told(rows, words[0].length())}) {
            assertThat(fit.ploidy()).isEqualTo(words[0].length());
            assertThat(fit.coverage()).isCloseTo(coverage, withinPercentage(2));
            assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(2));
            assertThat(fit.solid()).isLessThan((long) coverage / 2);
            assertThat(fit.warnings()).isEmpty();
            fit.patterns().forEach((pattern, rate) -> {
                int at = Arrays.asList(words).indexOf(pattern);
                double truth = at < 0 ? 0 : Double.parseDouble(words[at + 1]);
                assertThat(rate).as(pattern).isCloseTo(truth, within(0.001 + 0.1 * truth));
            });
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AAAAB 0.01 AAABB 0.005, 20",
        "AAAAAB 0.005 AABBBB 0.01 AAAABB 0.01, 15",
        "AAAAAAB 0.015, 25",
        "AAAAAAAB 0.01 AAAABBBB 0.02 AABBBBBB 0.01, 20"
    })
    void aHigherPloidyIsFittedWhenToldAndNamedWhenNot(String planted, double coverage) throws Exception {
        var rows = withErrors(genome(planted, coverage));
        int ploidy = planted.indexOf(' ');
        GenomeFit fit = told(rows, ploidy);
        assertThat(fit.coverage()).isCloseTo(coverage, withinPercentage(2));
        assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(2));
        assertThat(fit.patterns()).isEmpty();
        assertThat(fit.warnings()).isEmpty();

        GenomeFit unaided = untold(rows);
        assertThat(unaided.warnings())
                .anyMatch(warning -> warning.contains("smudges") && warning.contains("set the ploidy to " + ploidy));
        assertThat(unaided.solid()).isCloseTo(fit.solid(), within(1L));
    }

    @Test
    void anInbredAllotetraploidPassesForADiploidOfTheSameSize() throws Exception {
        var rows = withErrors(genome("AABB 0.03", 14));
        GenomeFit unaided = untold(rows);
        assertThat(unaided.ploidy()).isEqualTo(2);
        assertThat(unaided.genomeSize()).isCloseTo(SIZE, withinPercentage(2));
        assertThat(unaided.notes()).singleElement().asString().contains("AABB", "14.0");

        GenomeFit fit = told(rows, 4);
        assertThat(fit.coverage()).isCloseTo(14, withinPercentage(2));
        assertThat(fit.patterns().get("AABB")).isCloseTo(0.03, withinPercentage(10));
    }

    @Test
    void subgenomesAsFarApartAsOldRepeatsAreInDoubt() throws Exception {
        var rows = withErrors(genome("AAAB 0.002 AABB 0.075", 20));
        assertThat(untold(rows).warnings()).singleElement().asString().contains("ploidy is in doubt", "smudges");
        assertThat(told(rows, 4).genomeSize()).isCloseTo(SIZE, withinPercentage(2));
        assertThat(told(rows, 2).genomeSize()).isCloseTo(2 * SIZE, withinPercentage(2));
    }

    @Test
    void aDiploidWithManyRepeatsAndAContaminantIsADiploid() throws Exception {
        Spectra spectra = genome("AB 0.005", 50).peak(3000, 22);
        for (int copies = 2; copies < 30; copies++) {
            spectra.peak(3 * SIZE / 10 / (copies * copies), 100 * copies);
        }
        double repeated = 0;
        for (int copies = 2; copies < 30; copies++) {
            repeated += 0.3 * SIZE / copies;
        }
        GenomeFit fit = untold(withErrors(spectra));
        assertThat(fit.ploidy()).isEqualTo(2);
        assertThat((double) fit.genomeSize()).isCloseTo(SIZE + repeated, withinPercentage(2));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void aPloidyThatIsTooLowIsDoubtedOrDeclined() {
        var rows = withErrors(genome("AAAB 0.01 AABB 0.01", 20));
        for (int ploidy = 1; ploidy <= 3; ploidy++) {
            try {
                assertThat(told(rows, ploidy).warnings()).anyMatch(warning -> warning.contains("ploidy"));
            } catch (GenomeFit.Declined declined) {
                assertThat(declined).hasMessageContaining("ploidy");
            }
        }
    }
}
