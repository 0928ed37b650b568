package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.bytes.TextLines;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;

/**
 * Consecutive records, each in plain form: header, sequence, and for FASTQ the {@code +} line and quality, on one line
 * each. When a reader cuts long sequences, the last record may be open, and the next batch's first then continues it.
 */
public final class RecordBatch {
    final TextBuffer text = new TextBuffer();
    final IntArrayList starts = new IntArrayList();
    final IntArrayList sequenceStarts = new IntArrayList();
    final IntArrayList sequenceEnds = new IntArrayList();
    int repeated = -1;
    boolean open;
    boolean piecewise;

    /** If it is compressed: for each byte of a sequence, and the one after its last, its position in the original. */
    final LongArrayList origins = new LongArrayList();

    private final TextBuffer cutText = new TextBuffer();

    // For BAM output: the records of the input end to end, where each ends, and the read here that it goes with.
    private final TextBuffer originals = new TextBuffer();
    private final IntArrayList originalEnds = new IntArrayList();
    private final IntArrayList originalReads = new IntArrayList();

    public int size() {
        return starts.size();
    }

    public byte[] text() {
        return text.bytes();
    }

    /**
     * The text of whole records, in which each base of a lower quality is an N. Unless the least is 0 this is a copy, which
     * the next call reuses, so the records themselves can still be written out.
     */
    public byte[] text(int leastQuality) {
        if (leastQuality == 0) {
            return text();
        }
        cutText.clear();
        byte[] copy = cutText.append(text(), 0, length()).bytes();
        for (int record = 0; record < size(); record++) {
            if (isFastq(record)) {
                int bases = sequenceEnd(record) - sequenceStart(record);
                QualityCut.cut(copy, sequenceStart(record), copy, end(record) - 1 - bases, bases, leastQuality);
            }
        }
        return copy;
    }

    public int length() {
        return text.length();
    }

    /** What it holds in all: the text, and any BAM records. */
    public int bytes() {
        return text.length() + originals.length();
    }

    public int start(int record) {
        return starts.getInt(record);
    }

    public int end(int record) {
        return record + 1 == size() ? text.length() : start(record + 1);
    }

    public int sequenceStart(int record) {
        return sequenceStarts.getInt(record);
    }

    public int sequenceEnd(int record) {
        return sequenceEnds.getInt(record);
    }

    /** Whether a record began in the batch before, and so has no header here. */
    public boolean continues(int record) {
        return record == 0 && repeated >= 0;
    }

    /** Whether a record goes on in the next batch. */
    public boolean isOpen(int record) {
        return open && record == size() - 1;
    }

    /** How many of a record's letters the batch before had too. */
    public int repeated(int record) {
        return continues(record) ? repeated : 0;
    }

    /** Whether its reader may cut a sequence between batches. */
    public boolean isPiecewise() {
        return piecewise;
    }

    /** Whether its reader has compressed the homopolymers. */
    public boolean isCompressed() {
        return !origins.isEmpty();
    }

    /** In a compressed batch: where in its original sequence the run of a letter starts, or after the last, ends. */
    public long origin(int index) {
        return origins.getLong(index);
    }

    /** The letters of the original sequence that a record has here, and that the batch before did not have. */
    public long newLetters(int record) {
        int first = sequenceStart(record) + repeated(record);
        return isCompressed() ? origin(sequenceEnd(record)) - origin(first) : sequenceEnd(record) - first;
    }

    /** The header, without its first character. */
    public String header(int record) {
        return TextLines.decode(text(), start(record) + 1, sequenceStart(record) - 1)
                .strip();
    }

    /** The first word of the header. */
    public String id(int record) {
        String header = header(record);
        int end = 0;
        while (end < header.length() && header.charAt(end) > ' ') {
            end++;
        }
        return header.substring(0, end);
    }

    public ReadName name(int record) {
        return ReadName.of(text(), start(record), sequenceStart(record) - 1);
    }

    public boolean isFastq(int record) {
        return text()[start(record)] == '@';
    }

    void addOriginal(int read, TextBuffer record) {
        originalEnds.add(originals.append(record.bytes(), 0, record.length()).length());
        originalReads.add(read);
    }

    /** Appends the BAM records of some of the reads, in the order that they had. */
    public void copyOriginals(IntPredicate reads, TextBuffer out) {
        for (int i = 0, start = 0; i < originalEnds.size(); start = originalEnds.getInt(i++)) {
            if (reads.test(originalReads.getInt(i))) {
                out.append(originals.bytes(), start, originalEnds.getInt(i));
            }
        }
    }

    public void clear() {
        originals.clear();
        originalEnds.clear();
        originalReads.clear();
        text.clear();
        starts.clear();
        sequenceStarts.clear();
        sequenceEnds.clear();
        repeated = -1;
        open = false;
        piecewise = false;
        origins.clear();
    }
}
