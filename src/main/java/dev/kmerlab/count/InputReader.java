package dev.kmerlab.count;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.detect.DumpLayout;
import dev.kmerlab.io.kmers.KffReader;
import dev.kmerlab.io.kmers.KmerDump;
import dev.kmerlab.io.kmers.KmerFile;
import dev.kmerlab.io.reads.Chunk;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.QualityCut;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One input of a build, of sequences or of counted k-mers, which threads read together. It is opened by the first to come. */
public final class InputReader implements AutoCloseable {
    private static final int KFF_BATCH = 1 << 13;

    private final Input input;
    private final int k;
    private final int blockBytes;
    private final Monitor monitor;
    private final LongConsumer progress;
    private final LetterCensus census = new LetterCensus();
    private volatile @Nullable Opened opened;
    private volatile @Nullable QualityCut qualityCut;
    private volatile boolean exhausted;
    private volatile long sequenceCount;
    private volatile boolean hasReads;

    private sealed interface Opened {}

    private record Sequences(SequenceFile file, RunStitcher stitcher) implements Opened {}

    private record Counted(KffReader file) implements Opened {}

    private record Dumped(KmerDump file) implements Opened {}

    public InputReader(Input input, int k, int blockBytes, Monitor monitor, LongConsumer progress) {
        this.input = input;
        this.k = k;
        this.blockBytes = blockBytes;
        this.monitor = monitor;
        this.progress = progress;
    }

    /** Scatters a block of the input, or returns false if it has nothing more for this thread. */
    public boolean readSome(Chunk chunk, Scatter scatter) {
        return readSome(chunk, scatter, null);
    }

    boolean readSome(Chunk chunk, Scatter scatter, @Nullable SuperKmerWriter kept) {
        return switch (open(kept != null, scatter.scheme().compressed())) {
            case null -> false;
            case Sequences sequences -> read(sequences, chunk, scatter, kept);
            case Counted(KffReader file) -> read(file, scatter);
            case Dumped(KmerDump file) -> read(file, chunk, scatter);
        };
    }

    /** Warns of what looked wrong. All threads must have finished. */
    public InputShape summarize() {
        census.warnIfProtein(input.name(), monitor);
        QualityCut cut = qualityCut;
        if (cut != null) {
            cut.warnIfMostIsCut(monitor);
        }
        return new InputShape(new InputSummary(sequenceCount, census.letters(), census.otherLetters(), 0), hasReads);
    }

    @Override
    public void close() {
        switch (opened) {
            case null -> {}
            case Sequences sequences -> sequences.file.close();
            case Counted counted -> counted.file.close();
            case Dumped dumped -> dumped.file.close();
        }
    }

    private boolean read(Sequences sequences, Chunk chunk, Scatter scatter, @Nullable SuperKmerWriter kept) {
        if (!sequences.file.next(chunk)) {
            return false;
        }
        int dropped = scatter.add(chunk);
        census.add(scatter.batch(), chunk.carried(k) - dropped);
        if (kept != null) {
            sequences.stitcher.add(chunk, scatter.batch(), kept);
        }
        if (chunk.isLast()) {
            sequenceCount = sequences.file.records();
            hasReads = sequences.file.hasReads();
            qualityCut = sequences.file.qualityCut();
            release();
        }
        return true;
    }

    private boolean read(KffReader file, Scatter scatter) {
        if (scatter.scheme().stranded() && file.isCanonical()) {
            throw new KmerlabException(
                    input.name() + ": holds canonical k-mers, whose strands are lost, so the build cannot be stranded");
        }
        KmerList kmers = new KmerList();
        if (!file.next(kmers, KFF_BATCH)) {
            release();
            return false;
        }
        scatter.add(kmers);
        return true;
    }

    private boolean read(KmerDump file, Chunk chunk, Scatter scatter) {
        KmerList kmers = new KmerList();
        if (!file.next(chunk, (letters, from, count) -> kmers.add(PackedKmer.of(letters, from, k), count))) {
            release();
            return false;
        }
        scatter.add(kmers);
        return true;
    }

    /** Lets go of the buffers, of which thousands of files would have too many. */
    private void release() {
        exhausted = true;
        opened = null;
    }

    private synchronized @Nullable Opened open(boolean keepsSuperKmers, boolean compresses) {
        Opened result = opened;
        if (result != null || exhausted) {
            return result;
        }
        // Stays set if opening fails, so that no other thread takes more of a stream and reports something else.
        exhausted = true;
        Content content = Content.open(input, progress);
        try {
            result = open(content, keepsSuperKmers, compresses);
        } catch (RuntimeException e) {
            content.close();
            throw e;
        }
        opened = result;
        return result;
    }

    private Opened open(Content content, boolean keepsSuperKmers, boolean compresses) {
        if (content.isKff()) {
            KffReader file = new KffReader(content);
            requireFit("KFF", file.k() == 0 ? k : file.k(), keepsSuperKmers);
            return new Counted(file);
        }
        DumpLayout dump = KmerFile.dumpLayout(content);
        if (dump != null) {
            requireFit("a dump", dump.k(), keepsSuperKmers);
            return new Dumped(KmerDump.withCounts(content, dump, monitor, blockBytes));
        }
        KmerFile.warnIfDump(content, monitor);
        return new Sequences(
                compresses
                        ? SequenceFile.forCompressedBases(content, monitor, blockBytes)
                        : SequenceFile.forBases(content, monitor, blockBytes),
                new RunStitcher(k));
    }

    private void requireFit(String format, int kOfFile, boolean keepsSuperKmers) {
        if (kOfFile != k) {
            throw new KmerlabException(input.name() + ": holds " + kOfFile + "-mers, but k is " + k
                    + "; build with k = " + kOfFile + ", and with no k-mers of another length");
        } else if (keepsSuperKmers) {
            throw new KmerlabException(input.name() + ": " + format + " has no super-k-mers to keep");
        }
    }
}
