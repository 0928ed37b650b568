package dev.kmerlab.table;

import dev.kmerlab.value.KmerlabException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * FastK's binary {@code .hist}. It has three little-endian ints: k, and the lowest and highest count. Longs follow: the
 * occurrences behind the first and the last row, and the k-mers of each row. Those two rows take in the counts beyond them.
 */
final class FastkHistogram {
    private static final int HEADER_BYTES = 3 * Integer.BYTES + 2 * Long.BYTES;
    private static final int MAX_COUNT = 0x7fff;

    private FastkHistogram() {}

    /** Empty if the bytes do not start as such a file does. */
    static Optional<HistogramFile> parse(byte[] bytes, String name) {
        if (bytes.length < HEADER_BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int k = in.getInt();
        int low = in.getInt();
        int high = in.getInt();
        if (k < 1 || k > HistogramFile.MAX_K || low < 1 || high <= low || high > MAX_COUNT) {
            return Optional.empty();
        }
        int expected = HEADER_BYTES + (high - low + 1) * Long.BYTES;
        if (bytes.length != expected) {
            throw damaged(name, "it has " + bytes.length + " bytes, and should have " + expected);
        }
        long occurrences = in.position(HEADER_BYTES - Long.BYTES).getLong();
        NavigableMap<Long, Long> rows = new TreeMap<>();
        for (long count = low; count < high; count++) {
            rows.put(count, in.getLong());
        }
        long lumped = in.getLong();
        if (lumped < 0 || occurrences / high < lumped || rows.values().stream().anyMatch(kmers -> kmers < 0)) {
            throw damaged(name, "its numbers are impossible");
        }
        if (lumped > 0) {
            // At their mean count, in two rows so that both the k-mers and the occurrences add up.
            rows.put(occurrences / lumped, lumped - occurrences % lumped);
            rows.put(occurrences / lumped + 1, occurrences % lumped);
        }
        if (low > 1) {
            rows.remove((long) low);
        }
        rows.values().removeIf(kmers -> kmers == 0);
        return Optional.of(new HistogramFile(rows, OptionalInt.of(k), List.of(), List.of()));
    }

    private static KmerlabException damaged(String name, String why) {
        return new KmerlabException(name + ": starts as FastK's histogram, but " + why);
    }
}
