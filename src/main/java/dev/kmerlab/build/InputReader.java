package dev.kmerlab.build;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.io.Chunk;
import dev.kmerlab.io.Content;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.KffReader;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.SequenceFile;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One input of a build, FASTA, FASTQ or KFF, which threads read together. It is opened by the first to come. */
final class InputReader implements AutoCloseable {
    private static final int KFF_BATCH = 1 << 13;

    private final Input input;
    private final int k;
    private final int blockBytes;
    private final Monitor monitor;
    private final LongConsumer progress;
    private final LetterCensus census = new LetterCensus();
    private volatile @Nullable Opened opened;
    private volatile boolean exhausted;
    private volatile long records;

    private sealed interface Opened {}

    private record Sequences(SequenceFile file, RunStitcher stitcher) implements Opened {}

    private record Counted(KffReader file) implements Opened {}

    InputReader(Input input, int k, int blockBytes, Monitor monitor, LongConsumer progress) {
        this.input = input;
        this.k = k;
        this.blockBytes = blockBytes;
        this.monitor = monitor;
        this.progress = progress;
    }

    /** Scatters until the input has nothing more for this thread. */
    void read(Chunk chunk, Scatter scatter, @Nullable SuperKmerWriter kept) {
        switch (open(kept != null)) {
            case null -> {}
            case Sequences sequences -> read(sequences, chunk, scatter, kept);
            case Counted(KffReader file) -> {
                for (KmerList kmers = new KmerList(); file.next(kmers, KFF_BATCH); ) {
                    scatter.add(kmers);
                }
                release();
            }
        }
    }

    /** Warns of what looked wrong. All threads must have finished. */
    InputSummary summarize() {
        census.warnIfProtein(input.name(), monitor);
        return new InputSummary(records, census.letters(), census.otherLetters(), 0);
    }

    @Override
    public void close() {
        switch (opened) {
            case null -> {}
            case Sequences sequences -> sequences.file.close();
            case Counted counted -> counted.file.close();
        }
    }

    private void read(Sequences sequences, Chunk chunk, Scatter scatter, @Nullable SuperKmerWriter kept) {
        while (sequences.file.next(chunk)) {
            int runs = scatter.add(chunk);
            census.add(scatter.batch(), chunk.carried(k));
            if (kept != null) {
                sequences.stitcher.add(chunk, scatter, runs, kept);
            }
            if (chunk.isLast()) {
                records = sequences.file.records();
                release();
            }
        }
    }

    /** Lets go of the buffers, of which thousands of files would have too many. */
    private void release() {
        exhausted = true;
        opened = null;
    }

    private synchronized @Nullable Opened open(boolean keepsSuperKmers) {
        Opened result = opened;
        if (result != null || exhausted) {
            return result;
        }
        // Stays set if opening fails, so that no other thread takes more of a stream and reports something else.
        exhausted = true;
        Content content = Content.open(input, progress);
        result = content.isKff()
                ? new Counted(new KffReader(content))
                : new Sequences(new SequenceFile(content, monitor, blockBytes), new RunStitcher(k));
        opened = result;
        if (result instanceof Counted(KffReader file)) {
            if (file.k() != k && file.k() != 0) {
                throw new KmerlabException(
                        input.name() + ": holds " + file.k() + "-mers, but k is " + k + "; build with k = " + file.k());
            }
            if (keepsSuperKmers) {
                throw new KmerlabException(input.name() + ": KFF has no super-k-mers to keep");
            }
        }
        return result;
    }
}
