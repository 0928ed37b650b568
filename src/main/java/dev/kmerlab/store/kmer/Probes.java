package dev.kmerlab.store.kmer;

import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.block.BlockDirectory;

/**
 * A batch of independent lookups in one collection. Each step is done for the whole batch before the next, in a loop
 * with no branch that depends on what it loads, so that the cache misses overlap. Not thread-safe.
 */
final class Probes {
    static final int CAPACITY = 128;

    private final int k;
    private final boolean exact;
    private final KmerBlock[] blocks = new KmerBlock[CAPACITY];
    private final long[] kmers = new long[CAPACITY];
    private final long[] canonical = new long[CAPACITY];
    private final long[] hashes = new long[CAPACITY];
    private final long[] stored = new long[CAPACITY];
    private final int[] tags = new int[CAPACITY];
    private final int[] ordinals = new int[CAPACITY];
    private final int[] positions = new int[CAPACITY];
    private final BlockDirectory directory;
    private int size;

    Probes(KmerLayout format, BlockDirectory directory) {
        k = format.k();
        exact = format.isExact();
        this.directory = directory;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    /** Adds a lookup, unless no block could hold the k-mer. */
    void add(long kmer, long key, int tag) {
        long smaller = Kmers.canonical(kmer, k);
        if (!(directory.blockAt(Routes.placeOfWord(key, smaller)) instanceof KmerBlock block)) {
            return;
        }
        blocks[size] = block;
        kmers[size] = kmer;
        canonical[size] = smaller;
        hashes[size] = block.hash(smaller);
        tags[size++] = tag;
    }

    void resolve() {
        for (int i = 0; i < size; i++) {
            ordinals[i] = blocks[i].pilot(hashes[i]);
        }
        for (int i = 0; i < size; i++) {
            ordinals[i] = blocks[i].slot(hashes[i], ordinals[i]);
        }
        if (exact) {
            readUnitigs();
        } else {
            readFingerprints();
        }
    }

    int tag(int i) {
        return tags[i];
    }

    boolean isFound(int i) {
        return exact
                ? Kmers.canonical(stored[i], k) == canonical[i]
                : blocks[i].hasFingerprint(positions[i], canonical[i]);
    }

    /** Whether a k-mer that was found reads as its unitig does. */
    boolean isForward(int i) {
        return stored[i] == kmers[i];
    }

    KmerBlock block(int i) {
        return blocks[i];
    }

    int ordinal(int i) {
        return ordinals[i];
    }

    int position(int i) {
        return positions[i];
    }

    private void readUnitigs() {
        for (int i = 0; i < size; i++) {
            ordinals[i] = blocks[i].ordinal(ordinals[i]);
        }
        for (int i = 0; i < size; i++) {
            positions[i] = blocks[i].position(ordinals[i]);
        }
        for (int i = 0; i < size; i++) {
            stored[i] = blocks[i].kmerAt(positions[i]);
        }
    }

    private void readFingerprints() {
        for (int i = 0; i < size; i++) {
            positions[i] = blocks[i].entry(ordinals[i]);
        }
    }
}
