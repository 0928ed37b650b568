package dev.kmerlab.count;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.Chunk;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The first stage of a build, in which all threads read the inputs and scatter them. */
public final class ReadingStage {
    private ReadingStage() {}

    /** An input, and the number of the sample that it belongs to. */
    public record Source(Input input, int sample) {}

    /** Gives each thread a scatter, for pages of this many bytes. Returns what each sample had; 0 gets all the k-mers. */
    public static Map<Integer, InputShape> run(List<Source> sources, int k, LongFunction<Scatter> scatters, Job job) {
        return run(sources, k, SequenceFile.BLOCK_BYTES, scatters, _ -> null, job);
    }

    static Map<Integer, InputShape> run(
            List<Source> sources,
            int k,
            int blockBytes,
            LongFunction<Scatter> scatters,
            LongFunction<@Nullable SuperKmerWriter> keepers,
            Job job) {
        Workers workers = job.workers("reading");
        List<InputReader> readers = new ArrayList<>();
        IdentityHashMap<InputReader, Integer> samples = new IdentityHashMap<>();
        for (Source source : sources) {
            readers.add(new InputReader(source.input, k, blockBytes, job.monitor(), workers::advance));
            samples.put(readers.getLast(), source.sample);
        }
        long bytes = Input.totalSize(sources.stream().map(Source::input).toList());
        long pageMemory = Build.pageMemory(job.budget(), bytes);
        LongAdder kmers = new LongAdder();
        try (InputQueue queue = new InputQueue(readers)) {
            workers.run(bytes, () -> {
                Chunk chunk = new Chunk();
                SuperKmerWriter kept = keepers.apply(pageMemory / 2);
                Scatter scatter = scatters.apply(kept == null ? pageMemory : pageMemory / 2);
                for (InputReader reader = queue.next(null); reader != null; ) {
                    scatter.sample(requireNonNull(samples.get(reader)));
                    reader = reader.readSome(chunk, scatter, kept) ? reader : queue.next(reader);
                }
                kmers.add(scatter.finish());
                if (kept != null) {
                    kept.finish();
                }
            });
        }
        Map<Integer, InputShape> shapes = new HashMap<>(Map.of(0, InputShape.ofKmers(kmers.sum())));
        readers.forEach(reader -> shapes.merge(samples.get(reader), reader.summarize(), InputShape::plus));
        return shapes;
    }
}
