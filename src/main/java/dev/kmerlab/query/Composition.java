package dev.kmerlab.query;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Counts every short canonical k-mer in each sequence of a file. */
public final class Composition {
    public static final int DEFAULT_K = 4;
    public static final int MAX_K = 6;

    private final int k;
    private final List<String> kmers = new ArrayList<>();

    /** For each word, the column of its canonical form. */
    private final char[] columns;

    /** Touched only in turn. */
    private Row open = new Row("", new long[0]);

    @SuppressWarnings("ArrayRecordComponent")
    public record Row(String id, long[] counts) {}

    public Composition(int k) {
        if (k < 1 || k > MAX_K) {
            throw new UsageException(
                    "a composition has a column for each k-mer, so k must be from 1 to " + MAX_K + ", not " + k);
        }
        this.k = k;
        columns = new char[1 << (2 * k)];
        for (int word = 0; word < columns.length; word++) {
            int canonical = (int) Kmers.canonical(word, k);
            columns[word] = canonical == word ? (char) kmers.size() : columns[canonical];
            if (canonical == word) {
                kmers.add(new PackedKmer((long) word << (-2 * k), 0).letters(k));
            }
        }
    }

    /** In alphabetical order, as are the counts of a row. */
    public List<String> kmers() {
        return kmers;
    }

    /** Counting is as quick as reading, so it is done in turn, and only one row is in memory. */
    public void run(Input input, Job job, Consumer<Row> consumer) {
        RecordScan.run(
                input,
                k,
                "counting",
                job,
                () -> part -> () -> {
                    open = part.isFirst() ? new Row(part.id(), new long[kmers.size()]) : open;
                    count(part.letters(), open.counts);
                    if (part.isLast()) {
                        consumer.accept(open);
                    }
                });
    }

    private void count(byte[] letters, long[] counts) {
        for (int i = 0, run = 0, word = 0; i < letters.length; i++) {
            int code = Bases.code(letters[i]);
            run = code < 0 ? 0 : run + 1;
            word = (word << 2 | (code & 3)) & (columns.length - 1);
            counts[columns[word]] += run >= k ? 1 : 0;
        }
    }
}
