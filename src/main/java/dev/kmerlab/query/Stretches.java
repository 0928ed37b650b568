package dev.kmerlab.query;

import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Packs a batch of sequences for lookups, many short ones together and a long one in overlapping stretches. Reusable, and
 * not thread-safe.
 */
final class Stretches {
    final PackedSequences packed;

    private final int k;
    private final IntArrayList records = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();

    private final boolean compresses;
    private final TextBuffer runs = new TextBuffer();

    Stretches(int k) {
        this(k, false);
    }

    /** @param compresses whether to compress homopolymers, where the batch's reader has not */
    Stretches(int k, boolean compresses) {
        this.compresses = compresses;
        this.k = k;
        packed = new PackedSequences(k);
    }

    /** Runs the action each time that enough is packed, and at the end. */
    void pack(RecordBatch batch, LetterCensus census, Runnable action) {
        pack(batch, 0, census, action);
    }

    /** The same, where a base below a least quality cuts its read. */
    void pack(RecordBatch batch, int minQuality, LetterCensus census, Runnable action) {
        byte[] all = batch.text(minQuality);
        for (int record = 0; record < batch.size(); record++) {
            byte[] text = all;
            int start = batch.sequenceStart(record);
            int end = batch.sequenceEnd(record);
            if (compresses && !batch.isCompressed()) {
                end = compress(all, start, end);
                text = runs.bytes();
                start = 0;
            }
            for (int from = start; from + k <= end; from += Search.BATCH_LETTERS) {
                packed.append(text, from, Math.min(end, from + Search.BATCH_LETTERS + k - 1));
                packed.cut();
                records.add(record);
                ends.add(packed.length());
                if (packed.length() >= Search.BATCH_LETTERS) {
                    flush(census, action);
                }
            }
        }
        flush(census, action);
    }

    /** How many letters of a whole record it packs. */
    int length(RecordBatch batch, int record) {
        return compresses
                ? compress(batch.text(), batch.sequenceStart(record), batch.sequenceEnd(record))
                : batch.sequenceEnd(record) - batch.sequenceStart(record);
    }

    int size() {
        return records.size();
    }

    /** The number in the batch of the sequence that a stretch is all or part of. */
    int record(int stretch) {
        return records.getInt(stretch);
    }

    int from(int stretch) {
        return stretch == 0 ? 0 : to(stretch - 1);
    }

    int to(int stretch) {
        return ends.getInt(stretch);
    }

    private int compress(byte[] text, int from, int to) {
        runs.clear();
        runs.extend(to - from);
        return Homopolymers.compress(Homopolymers.NO_LETTER, text, from, to, runs.bytes(), 0);
    }

    private void flush(LetterCensus census, Runnable action) {
        Failures.checkInterrupt();
        census.add(packed, 0);
        action.run();
        packed.clear();
        records.clear();
        ends.clear();
    }
}
