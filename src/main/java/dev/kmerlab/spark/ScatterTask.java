package dev.kmerlab.spark;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.InputReader;
import dev.kmerlab.count.Scatter;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.Chunk;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.io.SequenceFile;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.BucketWriter;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The map side of a build: a split's super-k-mers in pages by bucket, made as Spark takes them, and then its report. */
final class ScatterTask implements Iterator<Tuple2<Integer, byte[]>>, BucketWriter.Sink, Monitor {
    /** The shuffle's partition for reports, after those of the buckets. */
    static final int REPORTS = BucketEncoder.BUCKETS;

    private final Split split;
    private final Deque<Tuple2<Integer, byte[]>> ready = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();
    private final Chunk chunk = new Chunk();
    private final Scatter scatter;
    private @Nullable InputReader reader;

    ScatterTask(Split split, MinimizerScheme scheme, InputOptions reading, HadoopFiles files) {
        this.split = split;
        scatter = new Scatter(
                scheme, this, Math.min(Build.pageMemory(TaskShare.job().budget()), split.size()));
        split.input(files).ifPresent(stretch -> {
            Input input =
                    reading.applyTo(List.of(stretch), TaskShare.job().tmp()).getFirst();
            InputReader opened = new InputReader(input, scheme.k(), SequenceFile.BLOCK_BYTES, this, _ -> {});
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> opened.close());
            reader = opened;
        });
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && reader != null) {
            readSome(reader);
        }
        return !ready.isEmpty();
    }

    @Override
    public Tuple2<Integer, byte[]> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.removeFirst();
    }

    @Override
    public void append(int bucket, long[] words, int from, int to) {
        ByteBuffer page = LittleEndian.buffer((to - from) * Long.BYTES);
        page.asLongBuffer().put(words, from, to - from);
        ready.addLast(new Tuple2<>(bucket, page.array()));
    }

    @Override
    public void flush() {}

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    /** A fault of the text is reported and not thrown, since trying again would not help. */
    private void readSome(InputReader from) {
        String failure = "";
        try {
            if (from.readSome(chunk, scatter)) {
                return;
            }
        } catch (KmerlabException e) {
            failure = String.valueOf(e.getMessage());
        }
        InputSummary read = Build.sum(Stream.of(from.summarize(), new InputSummary(0, 0, 0, scatter.finish())));
        ready.addLast(new Tuple2<>(REPORTS, new SplitReport(split, read, warnings, failure).toBytes()));
        reader = null;
    }
}
