package dev.kmerlab.sites;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.SpillFile;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes each sample's calls at the variable sites as FASTA. Sites come as columns and samples go out as rows, so the
 * columns are turned a block at a time, and wait in a temporary file.
 */
public final class SnpAlignment {
    public static final double DEFAULT_MIN_FRACTION = 0.9;

    /** Of the text that is encoded at once. It is fixed, so that compressed files do not depend on the memory. */
    private static final int PIECE_BYTES = 1 << 18;

    private final int samples;
    private final int width;
    private final byte[] block;
    private final SpillFile blocks;
    private long sites;

    private SnpAlignment(int samples, long bytes, SpillFile blocks) {
        this.samples = samples;
        this.blocks = blocks;
        // Odd, so that the rows of a column do not all fall in the same cache sets.
        width = (int) Math.min(bytes / samples, 1 << 16) | 1;
        block = new byte[samples * width];
    }

    public static SiteTotals write(Selection selection, double minFraction, TextSink sink, Job job) {
        List<String> names = words(selection.table().names());
        try (SpillFile blocks = new SpillFile(job.folder());
                SiteSearch search = new SiteSearch(selection.colourSetNumbers(), job)) {
            SnpAlignment alignment = new SnpAlignment(names.size(), job.budget().perThread() / 4, blocks);
            List<Calls> workers = search.forEach(
                    "aligning",
                    () -> new Calls(selection),
                    (calls, site, out) -> {
                        if (calls.isAligned(site, minFraction)) {
                            out.accept(Piece.of(calls.column()));
                        }
                    },
                    column -> alignment.add(column.array()));
            alignment.writeRows(names, sink);
            return new SiteTotals(
                    alignment.sites,
                    alignment.sites,
                    workers.stream().mapToLong(Calls::variable).sum());
        }
    }

    /** Names as single words, since the readers of FASTA and VCF end a name at a space. */
    static List<String> words(List<String> names) {
        Map<String, String> taken = new HashMap<>();
        return names.stream()
                .map(name -> {
                    String word = name.replaceAll("[\\p{Z}\\p{Cc}]", "_");
                    if (taken.put(word, name) != null) {
                        throw new KmerlabException("two samples would be called '" + word
                                + "', since spaces are written as _ here; rename one");
                    }
                    return word;
                })
                .toList();
    }

    private void add(byte[] column) {
        int at = (int) (sites % width);
        for (int sample = 0; sample < samples; sample++) {
            block[sample * width + at] = column[sample];
        }
        if (++sites % width == 0) {
            for (int sample = 0; sample < samples; sample++) {
                blocks.write(ByteBuffer.wrap(block, sample * width, width), offset(sites - width, sample));
            }
        }
    }

    private long offset(long firstSite, int sample) {
        return firstSite * samples + (long) sample * width;
    }

    /** The last block is still in memory. */
    private void writeRows(List<String> names, TextSink sink) {
        TextBuffer text = new TextBuffer();
        byte[] row = new byte[width];
        for (int sample = 0; sample < samples; sample++) {
            text.append('>').append(names.get(sample)).append('\n');
            for (long first = 0; first < sites; first += width) {
                Failures.checkInterrupt();
                if (first + width <= sites) {
                    blocks.read(ByteBuffer.wrap(row), offset(first, sample));
                    text.append(row, 0, width);
                } else {
                    text.append(block, sample * width, sample * width + (int) (sites - first));
                }
                writePieces(text, sink);
            }
            text.append('\n');
        }
        writePieces(text, sink);
        sink.append(text);
    }

    private static void writePieces(TextBuffer text, TextSink sink) {
        while (text.length() > PIECE_BYTES) {
            byte[] all = text.toArray();
            text.truncate(PIECE_BYTES);
            sink.append(text);
            text.clear();
            text.append(all, PIECE_BYTES, all.length);
        }
    }
}
