package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.function.Consumer;

/** Sums up an expression's counts in windows along the sequences of a file. A k-mer belongs to the window that it starts in. */
public final class WindowScan {
    public static final int DEFAULT_SIZE = 10_000;

    private final long size;
    private final Consumer<Window> consumer;

    // The open window; touched only in turn.
    private final Median counts = new Median();
    private final long[] letters = new long[Byte.MAX_VALUE + 1];
    private String id = "";
    private long start;
    private long end;
    private double sum;

    /** The mean and the median take an absent k-mer's count for 0, and are NaN where there is no k-mer. */
    public record Window(
            String id, long start, long end, long kmers, long found, double mean, double median, double gc) {}

    private WindowScan(long size, Consumer<Window> consumer) {
        this.size = size;
        this.consumer = consumer;
    }

    public static void run(Expression expression, Input input, long size, Job job, Consumer<Window> consumer) {
        if (size < 1) {
            throw new UsageException("the size of a window must be at least 1, not " + size);
        }
        WindowScan scan = new WindowScan(size, consumer);
        RecordScan.run(input, expression.k(), "measuring", job, () -> {
            Search search = new Search(expression);
            return part -> {
                long[] profile = search.profile(part.letters());
                return () -> scan.add(part, profile);
            };
        });
    }

    private void add(RecordScan.Part part, long[] profile) {
        if (part.isFirst()) {
            id = part.id();
            start = 0;
            end = 0;
        }
        for (int i = 0; i < part.own(); i++) {
            letters[part.letters()[i] & Byte.MAX_VALUE]++;
            if (i < profile.length && profile[i] >= 0) {
                counts.add(profile[i]);
                sum += (double) profile[i];
            }
            if (++end - start == size) {
                finish();
            }
        }
        if (part.isLast() && end > start) {
            finish();
        }
    }

    private void finish() {
        long kmers = counts.size();
        consumer.accept(new Window(
                id,
                start,
                end,
                kmers,
                kmers - counts.zeros(),
                sum / (double) kmers,
                kmers == 0 ? Double.NaN : counts.value(),
                Letters.gc(letters)));
        start = end;
        sum = 0;
        counts.clear();
        Arrays.fill(letters, 0);
    }
}
