package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class GrowthTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9})
    void itIsTheMeanOverAllSubsets(int samples) {
        int[] holders = new Random(samples).ints(300, 1, 1 << samples).toArray();
        Map<Long, Long> spectrum = new HashMap<>();
        IntStream.of(holders).forEach(mask -> spectrum.merge((long) Integer.bitCount(mask), 1L, Long::sum));
        Table table = new Growth("x", samples, spectrum).table();
        assertThat(table.columnNames()).containsExactly("samples", "pan", "core", "new");
        assertThat(table.rowCount()).isEqualTo(samples);
        double before = 0;
        for (int size = 1; size <= samples; size++) {
            double pan = mean(
                    samples,
                    size,
                    set -> IntStream.of(holders)
                            .filter(mask -> (mask & set) != 0)
                            .count());
            double core = mean(
                    samples,
                    size,
                    set -> IntStream.of(holders)
                            .filter(mask -> (mask & set) == set)
                            .count());
            assertThat(table.intColumn("samples").getInt(size - 1)).isEqualTo(size);
            assertThat(table.doubleColumn("pan").getDouble(size - 1)).isCloseTo(pan, within(1e-9));
            assertThat(table.doubleColumn("core").getDouble(size - 1)).isCloseTo(core, within(1e-9));
            assertThat(table.doubleColumn("new").getDouble(size - 1)).isCloseTo(pan - before, within(1e-9));
            before = pan;
        }
    }

    /** With as many k-mers for every number of holders, j samples miss (N + 1) / (j + 1) times that many. */
    @Test
    void tenThousandSamplesLoseNoPrecision() {
        Map<Long, Long> spectrum = new HashMap<>();
        LongStream.rangeClosed(1, 10_000).forEach(holders -> spectrum.put(holders, 1000L));
        Growth growth = new Growth("x", 10_000, spectrum);
        Table table = growth.table();
        for (int size = 1; size <= 10_000; size++) {
            double core = 10_001_000.0 / (size + 1);
            assertThat(table.doubleColumn("core").getDouble(size - 1)).isCloseTo(core, within(1e-4));
            assertThat(table.doubleColumn("pan").getDouble(size - 1)).isCloseTo(10_001_000 - core, within(1e-4));
        }
        assertThat(growth).hasToString("Growth of x: 10,000,000 k-mers in 10,000 samples, 1,000 in the core");
        assertThat(growth.plot().toString()).contains("pan", "core", "samples");
    }

    private static double mean(int samples, int size, IntToLongFunction kmers) {
        return IntStream.range(0, 1 << samples)
                .filter(set -> Integer.bitCount(set) == size)
                .mapToLong(kmers)
                .average()
                .orElseThrow();
    }
}
