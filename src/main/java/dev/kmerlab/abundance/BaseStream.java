package dev.kmerlab.abundance;

import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.Chunk;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.QualityCut;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One file of sequences, whose bases all threads take in any order. It is opened by the first to come. */
final class BaseStream {
    /** Threads start at different files, so that these are inflated at once; but at no more than so many. */
    private static final int MAX_OPEN = 8;

    private final Input input;
    private final LetterCensus census = new LetterCensus();
    private @Nullable SequenceFile file;
    private volatile @Nullable QualityCut cut;
    private boolean wasOpened;

    /** Serves one thread. */
    interface Sink {
        void accept(PackedSequences batch);

        void finish();
    }

    private BaseStream(Input input) {
        this.input = input;
    }

    /** Gives each k-mer of some files to one of the sinks, and returns how many there were. */
    static long read(List<Input> inputs, int k, Job job, Supplier<Sink> sinks) {
        List<BaseStream> streams = inputs.stream().map(BaseStream::new).toList();
        Workers workers = job.workers("reading");
        AtomicInteger threads = new AtomicInteger();
        LongAdder kmers = new LongAdder();
        try {
            workers.run(Input.totalSize(inputs), () -> {
                Sink sink = sinks.get();
                Chunk chunk = new Chunk();
                PackedSequences batch = new PackedSequences(k);
                int first = threads.getAndIncrement() % MAX_OPEN;
                for (int i = 0; i < streams.size(); i++) {
                    BaseStream stream = streams.get((first + i) % streams.size());
                    for (SequenceFile file = stream.open(job, workers); file != null && file.next(chunk); ) {
                        batch.clear();
                        chunk.pack(batch, k);
                        stream.census.add(batch, chunk.carried(k));
                        kmers.add(batch.kmersIn(0, batch.length()));
                        sink.accept(batch);
                        if (chunk.isLast()) {
                            stream.close();
                        }
                    }
                }
                sink.finish();
            });
        } finally {
            streams.forEach(BaseStream::close);
        }
        streams.forEach(stream -> stream.warn(job));
        return kmers.sum();
    }

    /** Null once it has been read to the end. */
    private synchronized @Nullable SequenceFile open(Job job, Workers workers) {
        if (!wasOpened) {
            wasOpened = true;
            file = SequenceFile.forBases(
                    Content.open(input, workers::advance), job.monitor(), SequenceFile.BLOCK_BYTES);
            cut = file.qualityCut();
        }
        return file;
    }

    private synchronized void close() {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    private void warn(Job job) {
        census.warnIfProtein(input.name(), job.monitor());
        QualityCut used = cut;
        if (used != null) {
            used.warnIfMostIsCut(job.monitor());
        }
    }
}
