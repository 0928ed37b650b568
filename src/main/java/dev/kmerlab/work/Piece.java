package dev.kmerlab.work;

import dev.kmerlab.bits.Hashes;
import java.nio.ByteBuffer;

/**
 * Some bytes of an output.
 *
 * @param label what the producer wants known about them
 * @param items how many things they hold
 * @param checksum their CRC-32C, which is quickest to take where they were made
 */
public record Piece(long label, int items, ByteBuffer bytes, int checksum) {
    public Piece(long label, int items, byte[] bytes) {
        this(label, items, ByteBuffer.wrap(bytes), Hashes.checksum(bytes, bytes.length));
    }

    public static Piece of(byte[] bytes) {
        return new Piece(0, 0, bytes);
    }

    public byte[] array() {
        return bytes.array();
    }
}
