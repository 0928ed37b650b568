package dev.kmerlab.io.reads;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.Kmers;

/** The unbroken bases at the end of the text so far, as many as a k-mer of the next block could need. */
final class Overlap {
    private static final int MOST = Kmers.MAX_K - 1;

    private final byte[] bases = new byte[MOST];
    private final boolean compresses;
    private int length;

    /** @param compresses whether a run of one base counts as one */
    Overlap(boolean compresses) {
        this.compresses = compresses;
    }

    /** Gives a chunk the bases before it, and moves past it. */
    void advance(Chunk chunk) {
        System.arraycopy(bases, MOST - length, chunk.overlap, 0, length);
        chunk.overlapLength = length;
        length = 0;
        Spans spans = chunk.spans();
        for (int i = spans.size() - 1; i >= 0; i--) {
            if (spans.kind(i) != Spans.SEQUENCE || !prepend(chunk.text(), spans.from(i), spans.to(i))) {
                return;
            }
        }
        prepend(chunk.overlap, 0, chunk.overlapLength);
    }

    /** Returns whether earlier bases are wanted too. */
    private boolean prepend(byte[] text, int from, int to) {
        for (int at = to - 1; at >= from; at--) {
            if (length == MOST || Bases.code(text[at]) < 0) {
                return false;
            }
            if (!(compresses && length > 0 && Homopolymers.continues(text[at], bases[MOST - length]))) {
                bases[MOST - ++length] = text[at];
            }
        }
        return true;
    }
}
