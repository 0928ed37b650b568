package dev.kmerlab.io;

import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * SAM, BAM or CRAM as the text that {@code samtools fastq} writes. Threads take turns to make a block of it, and one
 * that finds the turn taken inflates ahead meanwhile.
 *
 * <p>As there, primary records in a row that have one name give at most a first mate, a second mate and one other read,
 * in that order. Each is the first of its kind that has qualities, or else the first.
 */
final class AlignmentBlocks implements TextBlocks {
    private static final int[] MATE_ORDER = {1, 2, 0};

    private final String name;
    private final Monitor monitor;
    private final boolean asFastq;
    private final int blockBytes;
    private final ReadAhead bytes;
    private final Alignment.Source source;
    private final Lock turn = new ReentrantLock();

    private final @Nullable Alignment[] mates = new Alignment[MATE_ORDER.length];
    private final Deque<Alignment> spare = new ArrayDeque<>();
    private final TextBuffer text = new TextBuffer();
    private @Nullable Alignment latest;
    private int given;
    private long repeats;
    private long next;
    private boolean sourceEnded;
    private boolean ended;

    /** @param asFastq false for nameless FASTA, which is quicker to make and to parse */
    AlignmentBlocks(Content content, Preamble.Format format, boolean asFastq, Monitor monitor, int blockBytes) {
        this.monitor = monitor;
        this.asFastq = asFastq;
        this.blockBytes = blockBytes;
        name = content.name();
        bytes = new ReadAhead(content.blocks(SequenceFile.BLOCK_BYTES));
        CompressedBytes in = new CompressedBytes(bytes);
        source = switch (format) {
            case BAM -> new BamRecords(in, asFastq, content::lacksEndBlock);
            case CRAM -> CramRecords.open(name, in, content.reference(), monitor);
            default -> new SamRecords(in);
        };
    }

    @Override
    public boolean next(Chunk chunk) {
        while (!turn.tryLock()) {
            if (!bytes.fetch()) {
                turn.lock();
                break;
            }
        }
        try {
            return !ended && fill(chunk);
        } catch (IOException e) {
            throw new KmerlabException(name + ", " + source.place() + ": " + e.getMessage(), e);
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        bytes.close();
        source.close();
    }

    private boolean fill(Chunk chunk) throws IOException {
        // Stays set if reading fails, so that no thread reads on past the damage.
        ended = true;
        if (text.length() - given < blockBytes) {
            System.arraycopy(text.bytes(), given, text.bytes(), 0, text.length() - given);
            text.truncate(text.length() - given);
            given = 0;
            while (!sourceEnded && text.length() < blockBytes) {
                readRecord();
            }
        }
        int length = Math.min(blockBytes, text.length() - given);
        System.arraycopy(text.bytes(), given, chunk.reserve(blockBytes), 0, length);
        given += length;
        ended = length < blockBytes;
        chunk.filled(next++, length, ended);
        if (ended && repeats > 0) {
            monitor.warning(name + ": skipped " + repeats + " primary record" + (repeats == 1 ? "" : "s")
                    + " with the same name and mate as a neighbour, as `samtools fastq` does");
        }
        return true;
    }

    private void readRecord() throws IOException {
        Alignment record = spare.isEmpty() ? new Alignment() : spare.pop();
        if (!source.next(record)) {
            sourceEnded = true;
            writeMates();
        } else if (record.isPrimary()) {
            if (latest != null && !record.hasNameOf(latest)) {
                writeMates();
            }
            keep(record);
        } else {
            spare.push(record);
        }
    }

    private void keep(Alignment record) {
        Alignment rival = mates[record.mate()];
        boolean wins = rival == null || (record.hasQualities && !rival.hasQualities);
        if (rival != null) {
            repeats++;
            spare.push(wins ? rival : record);
        }
        if (wins) {
            mates[record.mate()] = record;
            latest = record;
        }
    }

    private void writeMates() {
        for (int mate : MATE_ORDER) {
            Alignment record = mates[mate];
            if (record == null) {
                continue;
            }
            if (record.bases.length() > 0) {
                if (asFastq) {
                    record.appendFastq(text);
                } else {
                    record.appendFasta(text);
                }
            }
            mates[mate] = null;
            spare.push(record);
        }
    }
}
