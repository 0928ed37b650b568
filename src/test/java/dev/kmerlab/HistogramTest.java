package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistogramTest {
    @ParameterizedTest
    @CsvSource({"15,1", "40,1", "40,2", "300,1"})
    void theGenomeSizeOfSimulatedReadsIsWithinThreePercent(int depth, int minCount) {
        var dna = new Dna(depth);
        int size = 60_000;
        List<String> reads = dna.reads(dna.bases(size), size * depth / 100, 100);
        try (var built = Fixtures.of(reads, Fixtures.quiet().k(21).minCount(minCount))) {
            Histogram histogram = built.histogram();
            // A read has 80 k-mers, and one in four has an error that spoils about 17 of them.
            double coverage = depth * (80 - 17 / 4.0) / 100;
            assertThat((double) histogram.genomeSize()).isCloseTo(size, within(0.03 * size));
            assertThat((double) histogram.peak()).isCloseTo(coverage, within(1 + 0.1 * coverage));
            assertThat(histogram.trough()).isBetween(2L, histogram.peak() / 2);
        }
    }

    @Test
    void anAssemblyWithARepeatAndThinCoverageHaveNoPeak() {
        var dna = new Dna(19);
        String genome = dna.bases(500_000);
        List<String> assembly =
                List.of(genome, dna.bases(3000).repeat(7), dna.bases(900).repeat(2));
        for (List<String> sequences : List.of(assembly, dna.reads(genome, 4000, 100), List.<String>of())) {
            try (var built = Fixtures.of(sequences, Fixtures.quiet())) {
                assertThat(built.histogram().hasPeak()).isFalse();
                assertThatThrownBy(built.histogram()::genomeSize).hasMessageContaining("has no peak");
            }
        }
    }
}
