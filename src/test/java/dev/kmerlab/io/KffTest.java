package dev.kmerlab.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KffTest {
    private static final String CODES = "ATCG";
    private static final String MINIMIZER = "GATTACA";

    @TempDir
    Path folder;

    private static void bases(ByteBuffer out, String bases) {
        var packed = BigInteger.ONE.shiftLeft(200).subtract(BigInteger.ONE);
        for (int base : bases.chars().toArray()) {
            packed = packed.shiftLeft(2).add(BigInteger.valueOf(CODES.indexOf(base)));
        }
        byte[] bytes = packed.toByteArray();
        int length = (bases.length() + 3) / 4;
        out.put(bytes, bytes.length - length, length);
    }

    /** A raw and a minimizer section, with another encoding, padding of ones, and an index between them. */
    private static byte[] file(String raw, String before, String after) {
        var out = ByteBuffer.allocate(1000)
                .put("KFF\1\0\055\0\0\0\0\0\2hiv".getBytes(ISO_8859_1))
                .putLong(4);
        new TreeMap<>(Map.of("k", 11, "m", 7, "max", 250, "data_size", 2))
                .forEach((name, value) ->
                        out.put((name + "\0").getBytes(US_ASCII)).putLong(value));
        out.put((byte) 'r').putLong(1).put((byte) (raw.length() - 10));
        bases(out, raw);
        IntStream.range(0, raw.length() - 10).forEach(_ -> out.putShort((short) 300));
        out.put((byte) 'i').putLong(1).put((byte) 'm').putLong(0).putLong(0).put((byte) 'm');
        bases(out, MINIMIZER);
        int kmers = (before + MINIMIZER + after).length() - 10;
        out.putLong(1).put((byte) kmers).putShort((short) before.length());
        bases(out, before + after);
        IntStream.range(0, kmers).forEach(_ -> out.putShort((short) 300));
        return Arrays.copyOf(out.put("KFF".getBytes(US_ASCII)).array(), out.position());
    }

    @Test
    void rawAndMinimizerSectionsAreReadInAnyEncoding() throws IOException {
        var expected = Naive.count(List.of("TTTGGCCAATGCATT", "TGC" + MINIMIZER + "CCAG"), 11);
        expected.replaceAll((_, count) -> 300 * count);
        Path kff = Files.write(folder.resolve("a"), Fixtures.gzip(file("TTTGGCCAATGCATT", "TGC", "CCAG")));
        try (var built = Kmerlab.build(kff.toString())) {
            assertThat(Fixtures.contents(built)).isEqualTo(expected);
        }
        assertThatThrownBy(() -> Kmerlab.build(Kmerlab.options().k(21), kff.toString()))
                .hasMessageContaining("holds 11-mers");
    }

    @Test
    void aFileCutAnywhereIsRefused() throws IOException {
        byte[] whole = file("TTTGGCCAATGCATT", "TGC", "CCAG");
        for (int length = 4; length < whole.length; length++) {
            Path kff = Files.write(folder.resolve("a"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Kmerlab.build(kff.toString()))
                    .hasMessageContainingAll(kff.toString(), "cut short");
        }
    }
}
