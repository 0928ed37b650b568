package dev.kmerlab.abundance;

import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A file of sequences, or two of mates, whose bases all threads take in any order. The first thread to come opens it. */
sealed interface ReadStream permits BaseStream, PairStream {
    /** Threads start at different streams, so that these are inflated at once; but at no more than so many. */
    int MAX_OPEN = 8;

    /** Serves one thread. */
    interface Sink {
        void accept(PackedSequences batch);

        void finish();
    }

    /** Packs this thread's share of it, a batch at a time. */
    void drain(PackedSequences batch, Workers workers, Consumer<PackedSequences> sink);

    /** Called at least once, when no thread reads any more. */
    void close();

    /** Tells what was odd, once all of it has been read. */
    void warn();

    /**
     * Gives each k-mer of some files to one of the sinks, and returns how many there were.
     *
     * @param stranded whether k-mers are as read, so that mates share none
     */
    static long read(List<Input> inputs, int k, boolean stranded, Job job, Supplier<Sink> sinks) {
        List<ReadStream> streams = stranded
                ? inputs.stream()
                        .<ReadStream>map(input -> new BaseStream(input, k, job))
                        .toList()
                : MateFiles.among(inputs).stream()
                        .<ReadStream>map(group -> group.mayHaveMates()
                                ? new PairStream(group.files(), k, job)
                                : new BaseStream(group.files().getFirst(), k, job))
                        .toList();
        Workers workers = job.workers("reading");
        AtomicInteger threads = new AtomicInteger();
        LongAdder kmers = new LongAdder();
        try {
            workers.run(Input.totalSize(inputs), () -> {
                Sink sink = sinks.get();
                PackedSequences batch = new PackedSequences(k);
                int first = threads.getAndIncrement() % MAX_OPEN;
                for (int i = 0; i < streams.size(); i++) {
                    streams.get((first + i) % streams.size()).drain(batch, workers, packed -> {
                        kmers.add(packed.kmersIn(0, packed.length()));
                        sink.accept(packed);
                    });
                }
                sink.finish();
            });
        } finally {
            streams.forEach(ReadStream::close);
        }
        streams.forEach(ReadStream::warn);
        return kmers.sum();
    }
}
