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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file of sequences that are no mates. They may be of any length. */
final class BaseStream implements ReadStream {
    private final Input input;
    private final int k;
    private final Job job;
    private final LetterCensus census = new LetterCensus();
    private @Nullable SequenceFile file;
    private volatile @Nullable QualityCut cut;
    private boolean wasOpened;

    BaseStream(Input input, int k, Job job) {
        this.input = input;
        this.k = k;
        this.job = job;
    }

    @Override
    public void drain(PackedSequences batch, Workers workers, Consumer<PackedSequences> sink) {
        Chunk chunk = new Chunk();
        for (SequenceFile opened = open(workers); opened != null && opened.next(chunk); ) {
            batch.clear();
            chunk.pack(batch, k);
            census.add(batch, chunk.carried(k));
            sink.accept(batch);
            if (chunk.isLast()) {
                close();
            }
        }
    }

    /** Null once it has been read to the end. */
    private synchronized @Nullable SequenceFile open(Workers workers) {
        if (!wasOpened) {
            wasOpened = true;
            file = SequenceFile.forBases(
                    Content.open(input, workers::advance), job.monitor(), SequenceFile.BLOCK_BYTES);
            cut = file.qualityCut();
        }
        return file;
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    @Override
    public void warn() {
        census.warnIfProtein(input.name(), job.monitor());
        QualityCut used = cut;
        if (used != null) {
            used.warnIfMostIsCut(job.monitor());
        }
    }
}
