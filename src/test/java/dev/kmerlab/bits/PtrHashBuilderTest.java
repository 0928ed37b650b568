package dev.kmerlab.bits;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PtrHashBuilderTest {
    /** Many full blocks, since few have a bucket that evicts two others, where the order could matter. */
    @Test
    void theOrderOfTheKeysNeverChangesTheFunction() {
        var builder = new PtrHashBuilder(PtrHash.MAX_KEYS);
        var random = new SplittableRandom(7);
        for (int block = 0; block < 1000; block++) {
            long[] keys = random.longs(PtrHash.MAX_KEYS).toArray();
            assertThat(bytes(builder, keys)).isEqualTo(bytes(builder, LongArrays.reverse(keys)));
        }
    }

    private static byte[] bytes(PtrHashBuilder builder, long[] keys) {
        var out = LittleEndian.buffer(PtrHash.bytes(keys.length));
        builder.build(keys, keys.length);
        builder.write(out);
        return out.array();
    }
}
