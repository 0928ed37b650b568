package dev.kmerlab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.store.block.StoredPath;
import java.util.List;

/** A path of consecutive k-mers, as a collection stores them. Each k-mer lies in exactly one. */
public final class Unitig {
    private final StoredPath entry;

    Unitig(StoredPath entry) {
        this.entry = entry;
    }

    public String sequence() {
        return new String(entry.letters, US_ASCII);
    }

    /** The number of its k-mers. */
    public int size() {
        return entry.counts.length;
    }

    /** Its k-mers in order, on its strand. */
    public List<Kmer> kmers() {
        return Sequence.handles(sequence(), entry.letters.length - size() + 1);
    }

    /** Their counts. */
    public long[] counts() {
        return entry.counts.clone();
    }

    @Override
    public String toString() {
        return "Unitig " + Sequence.abbreviate(sequence()) + ": " + size() + " k-mers";
    }
}
