package dev.kmerlab.work;

import java.nio.ByteBuffer;

/**
 * Some bytes of an output.
 *
 * @param label what the producer wants known about them
 * @param items how many things they hold
 */
public record Piece(long label, int items, ByteBuffer bytes) {
    public Piece(long label, int items, byte[] bytes) {
        this(label, items, ByteBuffer.wrap(bytes));
    }

    public static Piece of(byte[] bytes) {
        return new Piece(0, 0, bytes);
    }

    public byte[] array() {
        return bytes.array();
    }
}
