package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.graph.Assembler;
import dev.kmerlab.graph.UnitigFile;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.Fields;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.query.Search;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Which samples hold each k-mer of a cohort, or each stretch of a unitig, as text for association studies. A stretch is
 * as long as the same samples hold its k-mers, whatever their counts.
 *
 * @param least the fewest samples that hold a k-mer of the matrix
 * @param most the most
 */
public record PresenceMatrix(Selection selection, int least, int most) {
    private static final int PIECE_BYTES = 1 << 19;

    /** The k-mers of a unitig that are looked up at a time. */
    private static final int WINDOW = 1 << 15;

    /** What pyseer would split a name at. */
    private static final Pattern SPLITS = Pattern.compile("(?U)[\\s:|\\p{Cntrl}]");

    /** How a row says who holds its sequence. */
    public enum Style {
        /** A header, and a 0 or 1 for each sample. */
        TSV,
        CSV,
        /** TSV in which nothing is quoted. */
        RTAB,
        /** No header, and the holders by name. */
        PYSEER
    }

    public void write(Style style, boolean byUnitig, TextSink sink, Job job) {
        List<String> names = selection.table().names();
        for (String name : style == Style.RTAB || style == Style.PYSEER ? names : List.<String>of()) {
            if (SPLITS.matcher(name).find()) {
                throw new KmerlabException("pyseer would misread the name '" + name + "'; build the cohort from a sheet"
                        + " whose names have no space, ':' or '|', or leave that sample out");
            }
        }
        if (style != Style.PYSEER) {
            char separator = style == Style.CSV ? ',' : '\t';
            TextBuffer header = new TextBuffer().append(byUnitig ? "unitig" : "kmer");
            names.forEach(name ->
                    header.append(separator).append(style == Style.RTAB ? name : Fields.quote(name, separator)));
            sink.append(header.append('\n'));
        }
        List<byte[]> labels = names.stream()
                .map(name -> (" " + name + ":1").getBytes(StandardCharsets.UTF_8))
                .toList();
        if (byUnitig) {
            Expression kept = selection.recounted(members -> keeps(members) ? 1 : 0);
            try (UnitigFile unitigs = Assembler.assemble(kept, 0, job)) {
                job.inOrder(
                        "writing",
                        unitigs.pages(),
                        () -> new Rows(style, labels, sink),
                        (rows, page, out) -> rows.ofUnitigs(unitigs.page(page), out),
                        piece -> sink.write(piece.array()));
            }
            return;
        }
        Expression all = selection.colourSetNumbers();
        try (Pass pass = new Pass(List.of(all), job)) {
            pass.inOrder(
                    "writing",
                    () -> new Rows(style, labels, sink),
                    (rows, evaluator, unit, out) -> evaluator.forEachRange(
                            unit,
                            range -> rows.ofKmers(
                                    evaluator.speller().list(evaluator.evaluate(all, range), rows.kmers), out)),
                    piece -> sink.write(piece.array()));
        }
    }

    private boolean keeps(ColourSet members) {
        return members.size >= least && members.size <= most;
    }

    /** One thread's writer. Neighbouring k-mers mostly have one colour set, so it keeps the end of the last row. */
    private final class Rows {
        private final int k = selection.colourSetNumbers().k();
        private final Selection.Reader colourSets = selection.reader();
        private final Search search = new Search(selection.colourSetNumbers());
        private final PackedSequences packed = new PackedSequences(k);
        private final KmerList kmers = new KmerList();
        private final TextBuffer text = new TextBuffer();
        private final Style style;
        private final List<byte[]> labels;
        private final TextSink sink;
        private long number;

        /** What follows the sequence in a row of that colour set, or nothing if the matrix leaves it out. */
        private byte[] ending = {};

        Rows(Style style, List<byte[]> labels, TextSink sink) {
            this.style = style;
            this.labels = labels;
            this.sink = sink;
        }

        void ofKmers(KmerList list, Consumer<Piece> out) {
            for (int i = 0; i < list.size; i++) {
                if (endingOf(list.counts[i]).length > 0) {
                    text.kmer(list.heads[i], list.tails[i], k).append(ending, 0, ending.length);
                    flush(PIECE_BYTES, out);
                }
            }
            flush(0, out);
        }

        void ofUnitigs(List<UnitigFile.Entry> unitigs, Consumer<Piece> out) {
            for (UnitigFile.Entry unitig : unitigs) {
                byte[] open = {};
                for (int from = 0; from + k <= unitig.length(); from += WINDOW) {
                    open = extend(open, unitig.letters(from, Math.min(WINDOW + k - 1, unitig.length() - from)), out);
                }
                text.append(open, 0, open.length);
            }
            flush(0, out);
        }

        /** Goes on with the row that will have this ending, if any, and returns the ending of the row that is then open. */
        private byte[] extend(byte[] before, byte[] letters, Consumer<Piece> out) {
            packed.clear();
            packed.append(letters, 0, letters.length);
            packed.cut();
            long[] numbers = search.counts(packed, true);
            byte[] open = before;
            for (int i = 0; i + k <= letters.length; i++) {
                if (!Arrays.equals(open, endingOf(numbers[i]))) {
                    text.append(open, 0, open.length).append(letters, i, i + k - 1);
                }
                open = ending;
                text.append(letters[i + k - 1]);
                flush(PIECE_BYTES, out);
            }
            return open;
        }

        private byte[] endingOf(long colourSet) {
            if (colourSet != number) {
                number = colourSet;
                ColourSet members = colourSets.read(colourSet);
                ending = !keeps(members) ? new byte[0] : style == Style.PYSEER ? holders(members) : cells(members);
            }
            return ending;
        }

        private byte[] holders(ColourSet members) {
            TextBuffer line = new TextBuffer().append(' ').append('|');
            for (int i = 0; i < members.size; i++) {
                byte[] label = labels.get(members.samples[i]);
                line.append(label, 0, label.length);
            }
            return line.append('\n').toArray();
        }

        private byte[] cells(ColourSet members) {
            byte[] line = new byte[2 * labels.size() + 1];
            for (int at = 0; at + 1 < line.length; at += 2) {
                line[at] = (byte) (style == Style.CSV ? ',' : '\t');
                line[at + 1] = '0';
            }
            for (int i = 0; i < members.size; i++) {
                line[2 * members.samples[i] + 1] = '1';
            }
            line[line.length - 1] = '\n';
            return line;
        }

        private void flush(int above, Consumer<Piece> out) {
            if (text.length() > above) {
                Failures.checkInterrupt();
                out.accept(Piece.of(sink.encode(text)));
                text.clear();
            }
        }
    }
}
