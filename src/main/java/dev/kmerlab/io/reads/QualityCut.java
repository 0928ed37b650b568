package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import java.util.concurrent.atomic.LongAdder;

/**
 * Turns the bases of one file that are below a least quality into N, in the text of its chunks.
 *
 * <p>A chunk's last read may have its qualities in the next chunk. So it is taken out, and goes with the chunk in which
 * it ends. Only that step is done in the order of the chunks.
 */
public final class QualityCut {
    /** The greatest that Phred + 33 can spell. */
    private static final int MAX_QUALITY = '~' - '!';

    /** Four times the longest read that has been published. */
    private static final int MAX_BASES = 1 << 24;

    private final String name;
    private final int least;
    private final LongAdder bases = new LongAdder();
    private final LongAdder low = new LongAdder();
    private final TextBuffer open = new TextBuffer();
    private boolean isOpen;
    private int judged;

    QualityCut(String name, int least) {
        this.name = name;
        this.least = least;
    }

    /** A least quality of 0 cuts nothing. */
    public static int requireValid(int least) {
        if (least < 0 || least > MAX_QUALITY) {
            throw new UsageException("the least quality must be from 0 to " + MAX_QUALITY + ", not " + least);
        }
        return least;
    }

    /** Puts an N for each of so many bases whose quality is below the least, and returns how many it put. */
    static int cut(byte[] bases, int base, byte[] qualities, int quality, int length, int least) {
        int cuts = 0;
        for (int i = 0; i < length; i++) {
            if (qualities[quality + i] < '!' + least) {
                bases[base + i] = 'N';
                cuts++;
            }
        }
        return cuts;
    }

    /** In the order of the chunks: leaves a chunk only whole reads, of which the first may be {@link Chunk#joined}. */
    void join(Chunk chunk) {
        Spans spans = chunk.spans();
        int first = 0;
        if (isOpen) {
            first = extend(chunk, 0);
            if (first < spans.size() || chunk.isLast()) {
                chunk.joined.append(open.bytes(), 0, open.length());
                isOpen = false;
            }
        }
        int last = spans.size() - 1;
        while (last >= first && spans.kind(last) != Spans.RECORD) {
            last--;
        }
        if (last >= first && chunk.text()[spans.from(last)] == '@' && !chunk.isLast()) {
            isOpen = true;
            open.clear();
            judged = 0;
            extend(chunk, last + 1);
            spans.keep(first, last + 1);
        } else {
            spans.keep(first, spans.size());
        }
    }

    /** Cuts the whole reads of a chunk. The lines of a read's bases and of its qualities may be wrapped differently. */
    void cut(Chunk chunk) {
        Spans spans = chunk.spans();
        byte[] text = chunk.text();
        int line = 0;
        int base = 0;
        int end = 0;
        int seen = 0;
        int cuts = 0;
        for (int span = 0; span < spans.size(); span++) {
            if (spans.kind(span) == Spans.RECORD) {
                line = span;
            } else if (spans.kind(span) == Spans.QUALITY) {
                seen += spans.to(span) - spans.from(span);
                for (int at = spans.from(span), length; at < spans.to(span); at += length, base += length) {
                    while (base == end) {
                        line++;
                        end = spans.to(line);
                        base = spans.kind(line) == Spans.SEQUENCE ? spans.from(line) : end;
                    }
                    length = Math.min(end - base, spans.to(span) - at);
                    cuts += cut(text, base, text, at, length, least);
                }
            }
        }
        bases.add(seen);
        low.add(cuts);
    }

    /** All threads must have finished. */
    public void warnIfMostIsCut(Monitor monitor) {
        if (2 * low.sum() > bases.sum()) {
            monitor.warning(name + ": " + 100 * low.sum() / bases.sum() + "% of the bases have a quality below " + least
                    + ", and cut the reads; a lower least quality would keep more");
        }
    }

    /** Adds to the open read from a span on, and returns the span at which the next record starts. */
    private int extend(Chunk chunk, int from) {
        Spans spans = chunk.spans();
        int span = from;
        for (; span < spans.size() && spans.kind(span) != Spans.RECORD; span++) {
            int length = spans.to(span) - spans.from(span);
            if (spans.kind(span) == Spans.SEQUENCE) {
                open.append(chunk.text(), spans.from(span), spans.to(span));
            } else if (spans.kind(span) == Spans.QUALITY) {
                low.add(cut(open.bytes(), judged, chunk.text(), spans.from(span), length, least));
                bases.add(length);
                judged += length;
            }
        }
        if (open.length() > MAX_BASES) {
            throw new KmerlabException(
                    Kind.LIMIT, name + ": with a least quality, a read may have at most " + MAX_BASES + " bases");
        }
        return span;
    }
}
