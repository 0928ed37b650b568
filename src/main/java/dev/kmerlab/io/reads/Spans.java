package dev.kmerlab.io.reads;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** The parts of records that a parser found in a block of text, in order. None includes a line end. */
public final class Spans {
    /** Starts a record: its {@code >} or {@code @}, and as much of its header as the block has. */
    public static final int RECORD = 0;
    /** More of a header. */
    public static final int HEADER = 1;

    public static final int SEQUENCE = 2;
    /** All or part of a FASTQ record's {@code +} line. */
    public static final int SEPARATOR = 3;

    public static final int QUALITY = 4;

    private static final int POSITION_BITS = 28;
    private static final int POSITION = (1 << POSITION_BITS) - 1;

    private long[] spans = new long[64];
    private int size;

    public int size() {
        return size;
    }

    public int kind(int index) {
        return (int) (spans[index] >>> (2 * POSITION_BITS));
    }

    public int from(int index) {
        return (int) (spans[index] >>> POSITION_BITS) & POSITION;
    }

    public int to(int index) {
        return (int) spans[index] & POSITION;
    }

    void clear() {
        size = 0;
    }

    void endAt(int index, int to) {
        spans[index] += to - to(index);
    }

    /** Keeps only those of {@code [from, to)}. */
    void keep(int from, int to) {
        size = to - from;
        System.arraycopy(spans, from, spans, 0, size);
    }

    void add(int kind, int from, int to) {
        if (size == spans.length) {
            spans = Arrays.copyOf(spans, 2 * size);
        }
        spans[size++] = ((long) kind << POSITION_BITS | from) << POSITION_BITS | to;
    }

    void addAll(Spans other) {
        spans = LongArrays.grow(spans, size + other.size);
        System.arraycopy(other.spans, 0, spans, size, other.size);
        size += other.size;
    }
}
