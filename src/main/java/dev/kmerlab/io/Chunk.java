package dev.kmerlab.io;

import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedSequences;

/** One thread's reusable block of a sequence file, with the parts of records that it holds. */
public final class Chunk {
    /** Spare bytes after the text, so that it can be read a word at a time. */
    private static final int PADDING = 64;

    final Spans guessed = new Spans();
    final byte[] overlap = new byte[Kmers.MAX_K - 1];
    int overlapLength;

    private final Spans spans = new Spans();
    private final TextBuffer compressed = new TextBuffer();
    private byte[] text = new byte[0];
    private long number;
    private int length;
    private boolean last;

    public byte[] text() {
        return text;
    }

    public Spans spans() {
        return spans;
    }

    /** The block's place in its file, from 0. */
    public long number() {
        return number;
    }

    public boolean isLast() {
        return last;
    }

    /** How many bases of the block before {@link #pack} starts with. */
    public int carried(int k) {
        return Math.min(overlapLength, k - 1);
    }

    /** Packs the sequences, with enough of the block before that each k-mer is in exactly one chunk. */
    public void pack(PackedSequences batch, int k) {
        batch.append(overlap, overlapLength - carried(k), overlapLength);
        for (int i = 0; i < spans.size(); i++) {
            int kind = spans.kind(i);
            if (kind == Spans.SEQUENCE) {
                batch.append(text, spans.from(i), spans.to(i));
            } else if (kind == Spans.RECORD) {
                batch.cut();
            }
        }
        batch.cut();
    }

    public int length() {
        return length;
    }

    TextBuffer compressed() {
        return compressed;
    }

    byte[] reserve(int bytes) {
        if (text.length < bytes + PADDING) {
            text = new byte[bytes + PADDING];
        }
        return text;
    }

    void filled(long number, int length, boolean last) {
        this.number = number;
        this.length = length;
        this.last = last;
        // Stops every scan.
        text[length] = '\n';
    }
}
