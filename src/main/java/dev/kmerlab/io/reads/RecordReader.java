package dev.kmerlab.io.reads;

import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.FirstFailure;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.value.Monitor;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a FASTA or FASTQ file as batches of records, in order. Not thread-safe. Once failed, it stays failed. */
public final class RecordReader implements WholeRecords {
    private final String name;
    private final SequenceFile file;
    private final Chunk chunk = new Chunk();
    private final TextBuffer carried = new TextBuffer();
    private final FirstFailure failure = new FirstFailure();

    /** The next record's header, if it has been read ahead. */
    private final TextBuffer header = new TextBuffer();

    private @Nullable ReadName nextName;
    private int span;
    private boolean cut;
    private long records;

    /** The kind of the line being added to the batch's last record. */
    private int line;

    private boolean fastq;

    // Where homopolymers are compressed: the last letter, how many the record has had, and the origins of those
    // carried.
    private boolean compresses;
    private byte lastLetter;
    private long position;
    private final LongArrayList carriedOrigins = new LongArrayList();

    public RecordReader(Input input, Monitor monitor, LongConsumer progress, int blockBytes) {
        this(Content.open(input, progress), monitor, blockBytes);
    }

    RecordReader(Content content, Monitor monitor, int blockBytes) {
        name = content.name();
        file = new SequenceFile(content, monitor, blockBytes);
    }

    /** Has {@link #readSequences} give each run of one base as one base, with its {@link RecordBatch#origin}. */
    public RecordReader compressing(boolean homopolymers) {
        compresses = homopolymers;
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long records() {
        return records;
    }

    @Override
    public boolean readWhole(RecordBatch batch, int limit) {
        return failure.guard(() -> takeWhole(batch, limit));
    }

    @Override
    public ReadName nextName() {
        if (nextName == null) {
            nextName = failure.guard(this::hasHeader) ? ReadName.of(header.bytes(), 0, header.length()) : ReadName.NONE;
        }
        return nextName;
    }

    /**
     * Replaces a batch with about this much of headers and sequences, and returns whether there was any. A sequence
     * that is cut goes on with an overlap.
     */
    public boolean readSequences(RecordBatch batch, int bytes, int overlap) {
        return failure.guard(() -> takeSequences(batch, bytes, overlap));
    }

    @Override
    public void close() {
        file.close();
    }

    private boolean takeWhole(RecordBatch batch, int limit) {
        if (!hasHeader()) {
            return false;
        }
        int start = batch.length();
        beginRecord(batch, header.bytes()[0]);
        batch.text.append(header.bytes(), 0, header.length());
        header.clear();
        nextName = null;
        while (hasSpan() && kind() != Spans.RECORD) {
            take(batch, true);
            if (batch.length() - start > limit) {
                throw tooLarge(limit);
            }
        }
        endRecord(batch, true);
        return true;
    }

    private boolean hasHeader() {
        while (hasSpan() && (header.length() == 0 || kind() == Spans.HEADER)) {
            header.append(chunk.text(), chunk.spans().from(span), chunk.spans().to(span));
            span++;
        }
        return header.length() > 0;
    }

    private boolean takeSequences(RecordBatch batch, int bytes, int overlap) {
        batch.clear();
        batch.piecewise = true;
        // A batch's last run may go on, so it is left to the next.
        int withheld = compresses ? 1 : 0;
        if (cut) {
            batch.repeated = carried.length() - withheld;
            batch.origins.addAll(carriedOrigins);
            batch.starts.add(0);
            batch.sequenceStarts.add(0);
            batch.text.append(carried.bytes(), 0, carried.length());
            take(batch, false);
        }
        while (hasSpan() && !(batch.length() >= bytes && (kind() == Spans.RECORD || isMoreSequence()))) {
            take(batch, false);
        }
        cut = hasSpan() && kind() == Spans.SEQUENCE;
        batch.open = cut;
        if (cut) {
            int from = Math.max(batch.sequenceStart(batch.size() - 1), batch.length() - overlap - withheld);
            carried.clear();
            carried.append(batch.text(), from, batch.length());
            carriedOrigins.clear();
            if (compresses) {
                carriedOrigins.addAll(batch.origins.subList(from, batch.length()));
            }
            batch.sequenceEnds.add(batch.length() - withheld);
        } else {
            endRecord(batch, false);
        }
        return batch.size() > 0;
    }

    private boolean isMoreSequence() {
        return kind() == Spans.SEQUENCE && line == Spans.SEQUENCE;
    }

    private boolean hasSpan() {
        while (span == chunk.spans().size()) {
            if (!file.next(chunk)) {
                return false;
            }
            span = 0;
        }
        return true;
    }

    private int kind() {
        return chunk.spans().kind(span);
    }

    private void take(RecordBatch batch, boolean withQuality) {
        int kind = kind();
        int from = chunk.spans().from(span);
        int to = chunk.spans().to(span++);
        if (kind == Spans.RECORD) {
            endRecord(batch, withQuality);
            beginRecord(batch, chunk.text()[from]);
        } else if (kind > Spans.SEQUENCE && !withQuality) {
            return;
        }
        advanceTo(kind, batch);
        if (compresses && kind == Spans.SEQUENCE) {
            takeRuns(batch, from, to);
        } else {
            batch.text.append(chunk.text(), from, to);
        }
    }

    private void takeRuns(RecordBatch batch, int from, int to) {
        byte[] text = chunk.text();
        batch.origins.size(batch.length());
        for (int at = from; at < to; lastLetter = text[at++], position++) {
            if (!Homopolymers.continues(lastLetter, text[at])) {
                batch.text.append(text[at]);
                batch.origins.add(position);
            }
        }
    }

    private void beginRecord(RecordBatch batch, byte mark) {
        batch.starts.add(batch.length());
        records++;
        line = Spans.HEADER;
        lastLetter = Homopolymers.NO_LETTER;
        position = 0;
        fastq = mark == '@';
    }

    private void endRecord(RecordBatch batch, boolean withQuality) {
        if (batch.size() > 0) {
            advanceTo((fastq && withQuality ? Spans.QUALITY : Spans.SEQUENCE) + 1, batch);
        }
    }

    /** Ends lines, empty ones too, until that of a kind is reached. */
    private void advanceTo(int kind, RecordBatch batch) {
        for (; line < kind; line++) {
            if (line == Spans.SEQUENCE) {
                batch.sequenceEnds.add(batch.length());
                if (compresses) {
                    batch.origins.size(batch.length());
                    batch.origins.add(position);
                }
            }
            batch.text.append('\n');
            if (line == Spans.HEADER) {
                batch.sequenceStarts.add(batch.length());
            }
        }
    }
}
