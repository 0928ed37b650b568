package dev.kmerlab.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackingTest {
    @Property(tries = 200, seed = "1")
    void packedIntegersReadBack(@ForAll long seed, @ForAll @IntRange(max = 32) int width) {
        var random = new Random(seed);
        int[] values = random.longs(random.nextInt(200), 0, 1L << width)
                .mapToInt(value -> (int) value)
                .toArray();
        var out = LittleEndian.buffer(PackedInts.bytes(values.length, width) + Long.BYTES);
        PackedInts.write(values, values.length, width, out);
        var data = MemorySegment.ofArray(out.array());
        assertThat(IntStream.range(0, values.length)
                        .map(i -> (int) PackedInts.get(data, 0, width, i))
                        .toArray())
                .isEqualTo(values);
    }

    @Property(tries = 200, seed = "2")
    void rankCountsTheOnesSoFar(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
        var random = new Random(seed);
        int[] ones =
                IntStream.range(0, size).filter(_ -> random.nextInt(3) == 0).toArray();
        var out = LittleEndian.buffer(RankedBits.bytes(size));
        RankedBits.write(ones, ones.length, size, out);
        for (int index : IntStream.range(0, size).toArray()) {
            assertThat((long) RankedBits.rank(MemorySegment.ofArray(out.array()), 0, index))
                    .isEqualTo(Arrays.stream(ones).filter(one -> one <= index).count());
        }
    }
}
