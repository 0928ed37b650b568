package dev.kmerlab.spark;

import dev.kmerlab.count.Build;
import dev.kmerlab.count.InputReader;
import dev.kmerlab.count.InputShape;
import dev.kmerlab.count.Scatter;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.Chunk;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Scatters a split of an input, and then gives its report. */
final class ScatterTask extends PageTask implements Monitor {
    private final Split split;
    private final List<String> warnings = new ArrayList<>();
    private final Chunk chunk = new Chunk();
    private final Scatter scatter;
    private @Nullable InputReader reader;

    /** @param sample that of the file, if it is for a cohort */
    ScatterTask(Split split, OptionalInt sample, MinimizerScheme scheme, InputOptions reading, HadoopFiles files) {
        this.split = split;
        long bytes = Math.min(Build.pageMemory(TaskShare.job().budget()), split.size());
        scatter = sample.isPresent() ? Scatter.ofSamples(scheme, this, bytes) : new Scatter(scheme, this, bytes);
        sample.ifPresent(scatter::sample);
        split.input(files).ifPresent(stretch -> {
            Input input =
                    reading.applyTo(List.of(stretch), TaskShare.job().tmp()).getFirst();
            InputReader opened = new InputReader(input, scheme.k(), SequenceFile.BLOCK_BYTES, this, _ -> {});
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> opened.close());
            reader = opened;
        });
    }

    @Override
    boolean advance() {
        if (reader != null) {
            readSome(reader);
        }
        return reader != null;
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    /** A fault of the text is reported and not thrown, since trying again would not help. */
    private void readSome(InputReader from) {
        String failure = "";
        Kind kind = Kind.BAD_INPUT;
        try {
            if (from.readSome(chunk, scatter)) {
                return;
            }
        } catch (KmerlabException e) {
            failure = String.valueOf(e.getMessage());
            kind = e.kind();
        }
        InputShape read = from.summarize().plus(InputShape.ofKmers(scatter.finish()));
        emit(Shuffle.REPORTS, new SplitReport(split, read, warnings, failure, kind).toBytes());
        reader = null;
    }
}
