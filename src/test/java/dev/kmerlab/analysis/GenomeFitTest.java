package dev.kmerlab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.testing.Spectra;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenomeFitTest {
    private static final int SIZE = 200_000;

    private static GenomeFit fit(Spectra spectra, int k) throws GenomeFit.Declined {
        return GenomeFit.of(spectra.rows(), k, OptionalInt.empty(), OptionalDouble.empty());
    }

    /** A genome this small, in very deep reads, looks like an organelle beside a shallow genome. */
    private static void assertSure(GenomeFit fit) {
        assertThat(fit.warnings()).allMatch(warning -> fit.coverage() > 100 && warning.contains("taken for errors"));
    }

    @ParameterizedTest
    @CsvSource({
        "21, 0.01, 20, 0.01, 0", "21, 0.001, 15, 0.002, 0", "21, 0.02, 6, 0.01, 0", "21, 0.05, 25, 0.005, 0",
        "21, 0.01, 12, 0.01, 2", "15, 0.02, 30, 0.02, 1", "32, 0.005, 80, 0.003, 0", "63, 0.015, 18, 0.002, 0",
        "31, 0.01, 700, 0.01, 0"
    })
    void aDiploid(int k, double heterozygosity, double coverage, double errorRate, double duplicates) throws Exception {
        GenomeFit fit = fit(
                new Spectra(k)
                        .duplicates(duplicates)
                        .diploid(SIZE, heterozygosity, k, coverage)
                        .errors(SIZE, errorRate, k),
                k);
        assertThat(fit.ploidy()).isEqualTo(2);
        assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(2));
        assertThat(fit.heterozygosity()).isCloseTo(heterozygosity, withinPercentage(10));
        assertThat(fit.coverage()).isCloseTo(coverage, withinPercentage(2));
        assertThat(fit.errorRate()).isCloseTo(errorRate, withinPercentage(3));
        assertThat(fit.repeats()).isLessThan(0.03);
        assertThat(fit.quality()).isGreaterThan(0.95);
        assertSure(fit);
    }

    @ParameterizedTest
    @CsvSource({"9, 0.01", "12, 0", "40, 0.01", "40, 0", "150, 0.02", "3000, 0.005", "50000, 0.001"})
    void aHaploidWithRepeats(double coverage, double errorRate) throws Exception {
        GenomeFit fit = fit(
                new Spectra(1)
                        .peak(180_000, coverage)
                        .peak(5000, 2 * coverage)
                        .peak(500, 7 * coverage)
                        .peak(13, 500 * coverage)
                        .errors(SIZE, errorRate, 21),
                21);
        assertThat(fit.ploidy()).isEqualTo(1);
        assertThat(fit.heterozygosity()).isZero();
        assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(1));
        assertThat(fit.coverage()).isCloseTo(coverage, withinPercentage(1));
        assertThat(fit.repeats()).isCloseTo(0.1, within(0.015));
        assertSure(fit);
        assertThat(fit.alternative())
                .hasValueSatisfying(other -> assertThat(other).contains("diploid"));
    }

    @ParameterizedTest
    @CsvSource({"20", "60", "90", "130"})
    void aLonePeakIsAHaploidsWhereverTheRowsEnd(int coverage) throws Exception {
        Spectra spectra = new Spectra(coverage).peak(20_000, coverage).errors(20_000, 0.005, 21);
        assertThat(fit(spectra, 21).genomeSize()).isCloseTo(20_000, withinPercentage(1));
        assertThat(fit(spectra, 21).warnings()).isEmpty();

        spectra.rows().tailMap(3L * coverage / 2).clear();
        spectra.rows().put(3L * coverage / 2, 200L);
        assertThat(fit(spectra, 21).genomeSize()).isCloseTo(20_000, withinPercentage(5));
        assertThat(fit(spectra, 21).warnings()).anyMatch(warning -> warning.contains("ploidy is in doubt"));
    }

    @Test
    void solidIsWhereTheGenomeFirstOutnumbersTheErrors() throws Exception {
        Spectra spectra = new Spectra(2).diploid(SIZE, 0.01, 21, 10);
        var genome = new TreeMap<>(spectra.rows());
        spectra.errors(SIZE, 0.02, 21);
        long first = LongStream.range(1, 20)
                .filter(count ->
                        2 * genome.getOrDefault(count, 0L) > spectra.rows().getOrDefault(count, 0L))
                .findFirst()
                .orElseThrow();
        assertThat(fit(spectra, 21).solid()).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({"4, 160, 3000", "30, 3000, 3000", "30, 300, 5000"})
    void anOrganelleIsNotTheGenome(double coverage, double organelle, int length) throws Exception {
        GenomeFit fit =
                fit(new Spectra(3).peak(SIZE, coverage).peak(length, organelle).errors(SIZE, 0.005, 21), 21);
        assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(10));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("organelle") && warning.contains("leaves out"));
    }

    @Test
    void theUserDecidesWhichPeakIsWhich() throws Exception {
        Spectra spectra = new Spectra(4).peak(SIZE, 20).peak(SIZE / 8, 40).errors(SIZE, 0.005, 21);
        assertThat(fit(spectra, 21).warnings()).singleElement().asString().contains("ploidy is in doubt");
        for (var coverage : List.of(OptionalDouble.empty(), OptionalDouble.of(22))) {
            assertThat(GenomeFit.of(spectra.rows(), 21, OptionalInt.of(1), coverage)
                            .genomeSize())
                    .isCloseTo(250_000, withinPercentage(1));
            assertThat(GenomeFit.of(spectra.rows(), 21, OptionalInt.of(2), coverage)
                            .genomeSize())
                    .isCloseTo(125_000, withinPercentage(1));
        }
        GenomeFit inbred = GenomeFit.of(spectra.rows(), 21, OptionalInt.empty(), OptionalDouble.of(10));
        assertThat(inbred.genomeSize()).isCloseTo(250_000, withinPercentage(1));
        assertThat(inbred.heterozygosity()).isLessThan(1e-4);
    }

    @Test
    void withoutTheLowestCountsThereIsASizeButNoErrorRate() throws Exception {
        Spectra spectra = new Spectra(5).diploid(SIZE, 0.01, 21, 12).errors(SIZE, 0.01, 21);
        for (long least : new long[] {2, 8}) {
            spectra.rows().headMap(least).clear();
            GenomeFit fit = fit(spectra, 21);
            assertThat(fit.genomeSize()).isCloseTo(SIZE, withinPercentage(2));
            assertThat(fit.errorRate()).isNaN();
            assertThat(least == 2 ? fit.notes() : fit.warnings())
                    .singleElement()
                    .asString()
                    .contains("counts below " + least);
        }
    }

    /** Whatever the spectrum, a size is right, or has a warning, or is not given. */
    @Test
    void noConfidentWrongSize() {
        var random = new Random(6);
        int size = 30_000;
        int confident = 0;
        for (int seed = 0; seed < 60; seed++) {
            double coverage = 0.3 * Math.pow(100, random.nextDouble());
            Spectra spectra = new Spectra(seed)
                    .duplicates(random.nextInt(3))
                    .diploid(size, 0.01 * random.nextInt(4), 21, coverage)
                    .errors(size, 0.005 * random.nextInt(4), 21);
            try {
                GenomeFit fit = fit(spectra, 21);
                if (fit.warnings().isEmpty()) {
                    confident++;
                    assertThat(fit.genomeSize()).as("seed %d", seed).isCloseTo(size, withinPercentage(20));
                }
            } catch (GenomeFit.Declined _) {
                assertThat(coverage).as("seed %d", seed).isLessThan(4);
            }
        }
        assertThat(confident).isGreaterThan(15);
    }

    @Test
    void aMetagenomeIsDeclinedOrDoubted() {
        for (int seed = 0; seed < 12; seed++) {
            var random = new Random(seed);
            Spectra spectra = new Spectra(seed);
            for (int species = 0; species < 5 + 4 * seed; species++) {
                spectra.peak(3000 + random.nextInt(3000), Math.exp(random.nextGaussian(2 + seed % 3, 1.2)));
            }
            try {
                assertThat(fit(spectra.errors(100_000, 0.005, 21), 21).warnings())
                        .as("seed %d", seed)
                        .isNotEmpty();
            } catch (GenomeFit.Declined declined) {
                assertThat(declined).hasMessageMatching(".*(metagenome|uneven).*");
            }
        }
    }

    @Test
    void aSmallKIsDoubtedAndThenDeclined() throws Exception {
        Spectra spectra = new Spectra(7).peak(SIZE, 30);
        assertThat(fit(spectra, 11).warnings()).singleElement().asString().contains("greater k");
        assertThatThrownBy(() -> fit(spectra, 9)).hasMessageContaining("greater k");
    }

    @Test
    void rowsOfAnySizeAreFittedOrDeclined() {
        var random = new Random(8);
        for (int trial = 0; trial < 40; trial++) {
            Spectra spectra = new Spectra(0);
            for (int row = random.nextInt(60); row > 0; row--) {
                spectra.rows()
                        .put(
                                1 + (random.nextLong(Long.MAX_VALUE) >> (trial % 2 == 0 ? 57 : random.nextInt(63))),
                                1L << random.nextInt(40));
            }
            try {
                assertThat(fit(spectra, 63).warnings()).as("trial %d", trial).isNotEmpty();
            } catch (GenomeFit.Declined declined) {
                assertThat(declined).hasMessageNotContaining("NaN");
            }
            try {
                GenomeFit told = GenomeFit.of(
                        spectra.rows(),
                        63,
                        trial % 3 == 0 ? OptionalInt.empty() : OptionalInt.of(1 + random.nextInt(8)),
                        trial % 3 == 1 ? OptionalDouble.empty() : OptionalDouble.of(1 + random.nextInt(60)));
                assertThat(told.warnings()).as("trial %d", trial).isNotEmpty();
            } catch (GenomeFit.Declined declined) {
                assertThat(declined).hasMessageNotContaining("NaN");
            }
        }
    }
}
