package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.TextBlock;

/** One thread's reusable block of a sequence file, with the parts of records that it holds. */
public final class Chunk extends TextBlock {
    final Spans guessed = new Spans();
    final byte[] overlap = new byte[Kmers.MAX_K - 1];
    int overlapLength;

    /** The bases of a read that began in an earlier block, where a {@link QualityCut} has held it back. */
    final TextBuffer joined = new TextBuffer();

    private final Spans spans = new Spans();

    public Spans spans() {
        return spans;
    }

    /** How many bases of the block before {@link #pack} starts with. */
    public int carried(int k) {
        return Math.min(overlapLength, k - 1);
    }

    /** Packs the sequences, with enough of the block before that each k-mer is in exactly one chunk. */
    public void pack(PackedSequences batch, int k) {
        byte[] text = text();
        batch.append(joined.bytes(), 0, joined.length());
        batch.cut();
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
}
