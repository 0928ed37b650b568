package dev.kmerlab.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PtrHashTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 63, 64, 65, 1000, 32767, 32768})
    void mapsItsKeysOntoTheSlotsAndOtherKeysIntoThem(int size) {
        var random = new Random(size);
        for (long[] keys :
                List.of(random.longs(size).toArray(), LongStream.range(0, size).toArray())) {
            var builder = new PtrHashBuilder(PtrHash.MAX_KEYS);
            int seed = builder.build(keys, size);
            var bytes = LittleEndian.buffer(PtrHash.bytes(size));
            builder.write(bytes);
            var data = MemorySegment.ofArray(bytes.array());
            LongToIntFunction slot = key -> {
                long hash = PtrHash.hash(key, seed);
                return PtrHash.slot(data, 0, size, hash, PtrHash.pilot(data, 0, size, hash));
            };
            assertThat(Arrays.stream(keys).mapToInt(slot).sorted().toArray())
                    .isEqualTo(IntStream.range(0, size).toArray());
            assertThat(random.longs(1000).mapToInt(slot).max().orElseThrow()).isLessThan(Math.max(1, size));
        }
    }

    @Test
    void takesUnderThreeBitsAKey() {
        assertThat(8.0 * PtrHash.bytes(20_000) / 20_000).isLessThan(3);
    }
}
