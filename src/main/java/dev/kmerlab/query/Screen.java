package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.value.ScreenRow;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells how much of each sequence of a file an expression holds, in the file's order. Sequences may be of any length. */
public final class Screen<R> {
    private static final int BATCH_BYTES = 1 << 18;

    private final Expression expression;
    private final Consumer<R> consumer;

    // The record that spans batches; touched only in turn.
    private final Median openCounts = new Median();
    private String openId = "";
    private long openLength;

    /** One thread's way of making the result for a sequence from the counts of its k-mers, which it may not keep. */
    public interface Summary<R> {
        R of(String id, long length, Median counts);
    }

    private Screen(Expression expression, Consumer<R> consumer) {
        this.expression = expression;
        this.consumer = consumer;
    }

    /** The consumer is called on worker threads, one at a time. */
    public static void run(Expression expression, Input input, Job job, Consumer<ScreenRow> consumer) {
        run(expression, input, job, BATCH_BYTES, consumer);
    }

    /** The same with other results. */
    public static <R> void run(
            Expression expression, Input input, Job job, Supplier<Summary<R>> summaries, Consumer<R> consumer) {
        run(expression, input, job, BATCH_BYTES, summaries, consumer);
    }

    static void run(Expression expression, Input input, Job job, int batchBytes, Consumer<ScreenRow> consumer) {
        run(expression, input, job, batchBytes, () -> Screen::row, consumer);
    }

    private static <R> void run(
            Expression expression,
            Input input,
            Job job,
            int batchBytes,
            Supplier<Summary<R>> summaries,
            Consumer<R> consumer) {
        Screen<R> screen = new Screen<>(expression, consumer);
        var cut = new ScanWorker.Cut(expression.k(), expression.compressed(), batchBytes);
        ScanWorker.scan(input, cut, "screening", job, () -> screen.new Worker(summaries.get()));
    }

    private static ScreenRow row(String id, long length, Median counts) {
        return new ScreenRow(id, length, counts.size(), counts.size() - counts.zeros(), counts.value());
    }

    private final class Worker extends ScanWorker {
        private final RecordSearch search = new RecordSearch(expression, true);
        private final List<R> rows = new ArrayList<>();
        private final Median head = new Median();
        private final Median counts = new Median();
        private final Summary<R> summary;
        private int record;

        Worker(Summary<R> summary) {
            this.summary = summary;
        }

        @Override
        void prepare(LetterCensus census) {
            record = 0;
            search.search(batch, census, this::add);
            finishRecordsBefore(batch.size());
        }

        private void add(int owner, PackedSequences packed, long[] found, int from, int to) {
            finishRecordsBefore(owner);
            Median target = batch.continues(owner) ? head : counts;
            for (int i = from; i < to; i++) {
                if (packed.hasKmerAt(i)) {
                    target.add(found[i]);
                }
            }
        }

        private void finishRecordsBefore(int end) {
            for (; record < end; record++) {
                if (!batch.continues(record) && !batch.isOpen(record)) {
                    rows.add(summary.of(batch.id(record), length(record), counts));
                    counts.clear();
                }
            }
        }

        @Override
        void finish() {
            if (batch.continues(0)) {
                openCounts.addAll(head);
                openLength += length(0);
                if (!batch.isOpen(0)) {
                    consumer.accept(summary.of(openId, openLength, openCounts));
                }
            }
            rows.forEach(consumer);
            int last = batch.size() - 1;
            if (batch.isOpen(last) && !batch.continues(last)) {
                openId = batch.id(last);
                openLength = length(last);
                openCounts.clear();
                openCounts.addAll(counts);
            }
            rows.clear();
            head.clear();
            counts.clear();
        }

        private long length(int index) {
            return batch.newLetters(index);
        }
    }
}
