package dev.kmerlab.taxonomy;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.query.LabelRuns;

/**
 * Kraken 2's line for each read: C or U, the name, the taxid, the length, and the runs of k-mers as {@code taxid:length}. A pair
 * has one line. Not thread-safe.
 */
final class KrakenLines {
    private final Taxonomy taxonomy;

    /** Each taxid in decimal, from its first use. */
    private final byte[][] taxids;

    KrakenLines(Taxonomy taxonomy) {
        this.taxonomy = taxonomy;
        taxids = new byte[taxonomy.size()][];
    }

    /** For the reads {@code [from, to)}, which are one or a pair. */
    void append(RecordBatch reads, int from, int to, int taxon, LabelRuns runs, TextBuffer out) {
        boolean isPair = to - from > 1;
        out.append(taxon == Taxonomy.NONE ? 'U' : 'C').append('\t');
        appendName(reads, from, isPair, out);
        appendTaxid(taxon, out.append('\t'));
        for (int read = from; read < to; read++) {
            out.append(read == from ? '\t' : '|').number(reads.sequenceEnd(read) - reads.sequenceStart(read));
        }
        out.append('\t');
        appendRuns(runs, from, out);
        if (isPair) {
            out.append('|').append(':').append('|').append(' ');
            appendRuns(runs, from + 1, out);
        } else if (runs.start(from) == runs.start(to)) {
            out.append("0:0 ");
        }
        out.bytes()[out.length() - 1] = '\n';
    }

    /** The header's first word; for a pair, without {@code /1} or {@code /2}. */
    private static void appendName(RecordBatch reads, int read, boolean isPair, TextBuffer out) {
        byte[] text = reads.text();
        int start = reads.start(read) + 1;
        while (text[start] == ' ' || text[start] == '\t') {
            start++;
        }
        int end = start;
        while ((text[end] & 0xff) > ' ') {
            end++;
        }
        boolean namesMate = end - start > 2 && text[end - 2] == '/' && (text[end - 1] == '1' || text[end - 1] == '2');
        out.append(text, start, isPair && namesMate ? end - 2 : end);
    }

    /** With a space after each. */
    private void appendRuns(LabelRuns runs, int read, TextBuffer out) {
        for (int run = runs.start(read), end = runs.start(read + 1); run < end; run++) {
            if (runs.label(run) == LabelRuns.NO_KMER) {
                out.append('A');
            } else {
                appendTaxid(runs.label(run), out);
            }
            out.append(':').number(runs.length(run)).append(' ');
        }
    }

    private void appendTaxid(int taxon, TextBuffer out) {
        if (taxids[taxon] == null) {
            taxids[taxon] = Long.toString(taxonomy.taxon(taxon).id()).getBytes(US_ASCII);
        }
        out.append(taxids[taxon], 0, taxids[taxon].length);
    }
}
