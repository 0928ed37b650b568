package dev.kmerlab.algebra;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextSink;
import dev.kmerlab.work.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The count of each k-mer in each of several samples, for the k-mers that any holds. */
public final class CountMatrix {
    /** A range's rows are written in pieces of about this size, since a row can be long. */
    private static final int PIECE_BYTES = 1 << 19;

    private CountMatrix() {}

    /** Takes a k-mer and its counts, in an array that is reused. */
    public interface RowAction<W> {
        void accept(W worker, long head, long tail, long[] counts);
    }

    /** The k-mers that have one count in a first sample and another in a second. */
    public record Cell(long first, long second) {}

    public static <W> List<W> forEachRow(List<Expression> samples, Job job, Supplier<W> factory, RowAction<W> action) {
        try (Pass pass = new Pass(samples, job)) {
            return pass
                    .run(
                            "joining",
                            () -> Map.entry(factory.get(), new Occurrences(samples, pass.scheme())),
                            (worker, evaluator, range) -> {
                                worker.getValue().gather(evaluator, range);
                                rows(worker.getValue(), samples.size(), worker.getKey(), action);
                            })
                    .stream()
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }

    public static void write(List<Expression> samples, char separator, TextSink sink, Job job) {
        int k = samples.getFirst().k();
        RowAction<Pass.Text> line = (out, head, tail, counts) -> {
            TextBuffer text = out.buffer().kmer(head, tail, k);
            for (long count : counts) {
                text.append(separator).number(count);
            }
            if (text.append('\n').length() > PIECE_BYTES) {
                out.flush();
            }
        };
        try (Pass pass = new Pass(samples, job)) {
            pass.write(
                    "writing",
                    () -> {
                        Occurrences occurrences = new Occurrences(samples, pass.scheme());
                        return (text, evaluator, range) -> {
                            occurrences.gather(evaluator, range);
                            rows(occurrences, samples.size(), text, line);
                        };
                    },
                    sink);
        }
    }

    public static Map<Cell, Long> jointHistogram(Expression first, Expression second, Job job) {
        Map<Cell, Long> all = new HashMap<>();
        RowAction<Map<Cell, long[]>> tally =
                (cells, _, _, counts) -> cells.computeIfAbsent(new Cell(counts[0], counts[1]), _ -> new long[1])[0]++;
        for (Map<Cell, long[]> cells : forEachRow(List.of(first, second), job, HashMap::new, tally)) {
            cells.forEach((cell, kmers) -> all.merge(cell, kmers[0], Long::sum));
        }
        return all;
    }

    private static <W> void rows(Occurrences occurrences, int samples, W worker, RowAction<W> action) {
        long[] row = new long[samples];
        KmerList kmers = occurrences.kmers();
        for (int i = 0; i < kmers.size; i++) {
            occurrences.row((int) kmers.counts[i], row);
            action.accept(worker, kmers.heads[i], kmers.tails[i], row);
        }
    }
}
