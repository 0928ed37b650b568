package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.ByteScan;
import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.TextBlocks;
import dev.kmerlab.io.detect.Preamble;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Turnstile;
import org.jspecify.annotations.Nullable;

/**
 * A FASTA or FASTQ file, or the reads of SAM, BAM or CRAM or the segments of GFA as such text, that threads parse
 * together.
 *
 * <p>A thread guesses where a record starts in its block, and parses from there. Then, in the order of the blocks, it
 * parses the few bytes before that place with the file's true state, which proves or disproves the guess. After a wrong
 * guess it parses the rest again, so a guess can cost time but never change a result or a message.
 */
public final class SequenceFile implements AutoCloseable {
    /** Small enough that a block and what is made of it stay in the processor's cache. */
    public static final int BLOCK_BYTES = 1 << 18;

    private static final int LINES_TRIED = 8;

    private final Content content;
    private final String name;
    private final Monitor monitor;
    private final boolean fastq;
    private final TextBlocks blocks;
    private final SequenceParser parser;
    private final Turnstile turnstile = new Turnstile();
    private final Overlap overlap;
    private final @Nullable QualityCut qualityCut;

    /** Takes over the content, and closes it. */
    public SequenceFile(Content content, Monitor monitor, int blockBytes) {
        this(content, true, false, monitor, blockBytes);
    }

    private SequenceFile(Content content, boolean wholeRecords, boolean compresses, Monitor monitor, int blockBytes) {
        overlap = new Overlap(compresses);
        this.content = content;
        this.monitor = monitor;
        name = content.name();
        int leastQuality = wholeRecords ? 0 : InputOptions.minQualityOf(content.input());
        qualityCut = leastQuality > 0 ? new QualityCut(name, leastQuality) : null;
        try {
            Preamble preamble = Preamble.of(content);
            Preamble.Format format = preamble.format();
            if (format == Preamble.Format.FASTA || format == Preamble.Format.FASTQ) {
                if (preamble.titleLines() > 0) {
                    monitor.warning(
                            name + ": skipped the text above the first record, up to line " + preamble.titleLines());
                }
                fastq = format == Preamble.Format.FASTQ;
                parser = new SequenceParser(name, preamble.titleLines());
                blocks = content.blocks(blockBytes);
            } else if (format == Preamble.Format.GFA) {
                fastq = false;
                parser = new SequenceParser(name, 0);
                blocks = new GfaBlocks(content, blockBytes);
            } else {
                fastq = wholeRecords || qualityCut != null;
                parser = new SequenceParser(name, 0);
                blocks = new AlignmentBlocks(content, format, fastq, wholeRecords, monitor, blockBytes);
            }
        } catch (RuntimeException e) {
            content.close();
            throw e;
        }
    }

    /**
     * For a reader that only {@linkplain Chunk#pack packs} the sequences: names and qualities may be left out. Bases below
     * the input's {@linkplain InputOptions#minQuality least quality} become N.
     */
    public static SequenceFile forBases(Content content, Monitor monitor, int blockBytes) {
        return new SequenceFile(content, false, false, monitor, blockBytes);
    }

    /** The same for one that uses {@link Chunk#packCompressed}. */
    public static SequenceFile forCompressedBases(Content content, Monitor monitor, int blockBytes) {
        return new SequenceFile(content, false, true, monitor, blockBytes);
    }

    /** Gives the calling thread its next chunk, or returns false if all have been given out. */
    public boolean next(Chunk chunk) {
        Failures.checkInterrupt();
        if (!blocks.next(chunk)) {
            return false;
        }
        byte[] text = chunk.text();
        int length = chunk.length();
        int start = fastq ? guessRecord(text, length) : nextLine(text, 0) % (length + 1);
        SequenceParser guess = parseFrom(start, chunk);

        turnstile.await(chunk.number());
        settle(chunk, start, guess);
        turnstile.pass();
        if (qualityCut != null) {
            qualityCut.cut(chunk);
        }
        return true;
    }

    /** Whether its format is one of reads: FASTQ, SAM, BAM or CRAM. */
    public boolean hasReads() {
        return fastq || blocks instanceof AlignmentBlocks;
    }

    /** What cuts its reads, if the input has a least quality. */
    public @Nullable QualityCut qualityCut() {
        return qualityCut;
    }

    /** The number of records, once the last chunk has been given. */
    public long records() {
        return parser.records();
    }

    @Override
    public void close() {
        blocks.close();
    }

    /** In the order of the blocks: keeps what was parsed on a guess from {@code start}, or parses it again. */
    private void settle(Chunk chunk, int start, @Nullable SequenceParser guess) {
        Spans spans = chunk.spans();
        spans.clear();
        parser.parse(chunk.text(), 0, start, spans);
        if (guess != null && parser.standsAt(fastq, start > 0)) {
            parser.skipTo(guess);
            spans.addAll(chunk.guessed);
        } else {
            parser.parse(chunk.text(), start, chunk.length(), spans);
        }
        if (chunk.isLast()) {
            finish();
        }
        chunk.joined.clear();
        if (qualityCut != null) {
            qualityCut.join(chunk);
        }
        overlap.advance(chunk);
    }

    private void finish() {
        parser.finish();
        close();
        content.warnIfEndBlockIsMissing(monitor);
        if (parser.firstJoinedLine() > 0) {
            monitor.warning(name + ", line " + parser.firstJoinedLine()
                    + ": took a '>' in the middle of a line as the start of a record, as in files joined by cat");
        }
        if (parser.records() == 0) {
            monitor.warning(name + ": the file is empty");
        }
    }

    private @Nullable SequenceParser parseFrom(int start, Chunk chunk) {
        if (start == chunk.length()) {
            return null;
        }
        SequenceParser guess = SequenceParser.guessing(fastq, start > 0);
        chunk.guessed.clear();
        try {
            guess.parse(chunk.text(), start, chunk.length(), chunk.guessed);
            return guess;
        } catch (KmerlabException _) {
            // A wrong guess can meet a fault of any kind. If the fault is real, the true parser meets it too.
            return null;
        }
    }

    /** The first line that starts with {@code @} and is two above one that starts with {@code +}, or the length. */
    private static int guessRecord(byte[] text, int length) {
        int[] lines = new int[LINES_TRIED];
        for (int i = 0, at = nextLine(text, 0); i < LINES_TRIED && at < length; at = nextLine(text, at), i++) {
            lines[i] = at;
            if (i >= 2 && text[at] == '+' && text[lines[i - 2]] == '@') {
                return lines[i - 2];
            }
        }
        return length;
    }

    /** The start of the next line; one more than the length of the text if there is none. */
    private static int nextLine(byte[] text, int from) {
        int end = ByteScan.control(text, from);
        while (text[end] != '\n' && (text[end] != '\r' || text[end + 1] == '\n')) {
            end = ByteScan.control(text, end + 1);
        }
        return end + 1;
    }
}
