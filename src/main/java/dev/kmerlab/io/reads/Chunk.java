package dev.kmerlab.io.reads;

import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.TextBlock;
import dev.kmerlab.io.bytes.TextBuffer;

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

    /** The same with each run of one base as one base, which spoils the text. Returns how many letters that drops. */
    public int packCompressed(PackedSequences batch, int k) {
        int dropped = joined.length();
        joined.truncate(Homopolymers.compress(Homopolymers.NO_LETTER, joined.bytes(), 0, dropped, joined.bytes(), 0));
        dropped -= joined.length();
        byte[] text = text();
        byte last = overlapLength == 0 ? Homopolymers.NO_LETTER : overlap[overlapLength - 1];
        for (int i = 0; i < spans.size(); i++) {
            if (spans.kind(i) == Spans.SEQUENCE) {
                int end = Homopolymers.compress(last, text, spans.from(i), spans.to(i), text, spans.from(i));
                last = end > spans.from(i) ? text[end - 1] : last;
                dropped += spans.to(i) - end;
                spans.endAt(i, end);
            } else if (spans.kind(i) == Spans.RECORD) {
                last = Homopolymers.NO_LETTER;
            }
        }
        pack(batch, k);
        return dropped;
    }
}
