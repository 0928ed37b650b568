package dev.kmerlab;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.Fields;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.OutputFile;
import dev.kmerlab.io.OutputName;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import tech.tablesaw.api.Table;

/** The count of every k-mer in each of several samples. It is computed each time that it is written or tabulated. */
public final class KmerMatrix {
    private static final long MAX_CELLS = 5_000_000;

    private final Samples samples;

    KmerMatrix(Samples samples) {
        this.samples = samples;
    }

    /** Streams it to a new TSV file, or CSV if the name says so, with a header; rows are in storage order. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    public Path save(Path file, boolean overwrite) {
        char separator = OutputName.of(file).separator();
        TextBuffer header = new TextBuffer().append("kmer");
        samples.names("kmer").forEach(name -> header.append(separator).append(Fields.quote(name, separator)));
        OutputFile.write(file, overwrite, sink -> {
            sink.append(header.append('\n'));
            CountMatrix.write(samples.expressions(), separator, sink, samples.job());
        });
        return file;
    }

    /** The rows in alphabetical order, if there are at most five million cells. Columns: kmer, then one per sample. */
    public Table table() {
        List<String> names = samples.names("kmer");
        LongAdder cells = new LongAdder();
        List<long[]> rows = new ArrayList<>();
        CountMatrix.RowAction<List<long[]>> keep = (own, head, tail, counts) -> {
            cells.add(counts.length + 1L);
            if (cells.sum() > MAX_CELLS) {
                throw new KmerlabException("the matrix has too many k-mers for a table; save it to a file instead");
            }
            long[] row = Arrays.copyOf(counts, counts.length + 2);
            row[counts.length] = head;
            row[counts.length + 1] = tail;
            own.add(row);
        };
        CountMatrix.forEachRow(samples.expressions(), samples.job(), ArrayList::new, keep)
                .forEach(rows::addAll);
        rows.sort(Comparator.comparing(row -> new PackedKmer(row[names.size()], row[names.size() + 1])));
        return Tables.ofMatrix(samples.k(), names, rows);
    }

    @Override
    public String toString() {
        return "KmerMatrix of " + samples.expressions().size() + " samples; use table() or save(FILE)";
    }
}
