package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.CompressedBytes;
import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.ReadAhead;
import dev.kmerlab.io.bytes.TextBlock;
import dev.kmerlab.io.bytes.TextBlocks;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.detect.Preamble;
import dev.kmerlab.value.Monitor;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * SAM, BAM or CRAM as the text that {@code samtools fastq} writes. Threads take turns to make a block of it, and one
 * that finds the turn taken inflates ahead meanwhile.
 */
final class AlignmentBlocks implements TextBlocks {
    private final boolean asFastq;
    private final boolean makesUpQualities;
    private final int blockBytes;
    private final ReadAhead bytes;
    private final Templates templates;
    private final Lock turn = new ReentrantLock();

    private final TextBuffer text = new TextBuffer();
    private int given;
    private long next;
    private boolean ended;

    /**
     * @param asFastq false for nameless FASTA, which is quicker to make and to parse
     * @param makesUpQualities false to give a read without qualities as FASTA in any case
     */
    AlignmentBlocks(
            Content content,
            Preamble.Format format,
            boolean asFastq,
            boolean makesUpQualities,
            Monitor monitor,
            int blockBytes) {
        this.asFastq = asFastq;
        this.makesUpQualities = makesUpQualities;
        this.blockBytes = blockBytes;
        bytes = new ReadAhead(content.blocks(SequenceFile.BLOCK_BYTES));
        Alignment.Detail detail = asFastq ? Alignment.Detail.QUALITIES : Alignment.Detail.BASES;
        templates = new Templates(content, format, new CompressedBytes(bytes), detail, monitor);
    }

    @Override
    public boolean next(TextBlock block) {
        while (!turn.tryLock()) {
            if (!bytes.fetch()) {
                turn.lock();
                break;
            }
        }
        try {
            return !ended && fill(block);
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        bytes.close();
        templates.close();
    }

    private boolean fill(TextBlock block) {
        // Stays set if reading fails, so that no thread reads on past the damage.
        ended = true;
        if (text.length() - given < blockBytes) {
            System.arraycopy(text.bytes(), given, text.bytes(), 0, text.length() - given);
            text.truncate(text.length() - given);
            given = 0;
            while (text.length() < blockBytes && templates.next()) {
                writeReads();
            }
        }
        int length = Math.min(blockBytes, text.length() - given);
        System.arraycopy(text.bytes(), given, block.reserve(blockBytes), 0, length);
        given += length;
        ended = length < blockBytes;
        block.filled(next++, length, ended);
        if (ended) {
            templates.warn();
        }
        return true;
    }

    private void writeReads() {
        for (Alignment read : templates.reads) {
            if (read.bases.length() == 0) {
                continue;
            }
            if (asFastq && (read.hasQualities || makesUpQualities)) {
                read.appendFastq(text);
            } else {
                read.appendFasta(text);
            }
        }
    }
}
