package dev.kmerlab.count;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.RecordSink;

/**
 * Packs a burst of records that each count once, and then files them together. That second loop is so short that many
 * of its cache misses are under way at once.
 */
final class RecordStage implements RecordSink {
    private final PackedRecords packing;
    private final RecordWriter writer;
    private final int[] buckets = new int[BURST];
    private final long[] firsts = new long[BURST];
    private final long[] seconds = new long[BURST];
    private final long[] thirds = new long[BURST];
    private final int flank;
    private int size;

    RecordStage(PackedRecords packing, RecordWriter writer) {
        this.packing = packing;
        this.writer = writer;
        flank = packing.scheme.flank();
    }

    @Override
    public void put(long key, long left, long right, int low, int high, int unusedOrigin, int unusedStep) {
        long ownLeft = left & Bases.firstBases(high);
        long ownRight = right & Bases.firstBases(flank - low);
        int at = size++;
        buckets[at] = PackedRecords.bucket(key);
        seconds[at] = packing.second(key, ownLeft, ownRight, low, high);
        if (packing.words > 1) {
            firsts[at] = packing.first(key, ownLeft);
        }
        if (packing.words > 2) {
            thirds[at] = ownRight;
        }
    }

    @Override
    public void pause() {
        writer.putOnce(buckets, firsts, seconds, thirds, size);
        size = 0;
    }
}
