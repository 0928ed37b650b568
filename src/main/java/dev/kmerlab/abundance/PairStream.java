package dev.kmerlab.abundance;

import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.ReadName;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/**
 * Two files read in step, or one in which mates are neighbours. A k-mer that both mates have read is given once. Reads that are
 * no mates by their names are given whole.
 */
final class PairStream implements ReadStream {
    /** The most that one record may take. */
    static final int RECORD_BYTES = 1 << 26;

    private static final int BATCH_BYTES = 1 << 17;

    private final List<Input> inputs;
    private final int k;
    private final Job job;
    private final LetterCensus census = new LetterCensus();
    private final List<WholeRecords> readers = new ArrayList<>();
    private final LongAdder pairs = new LongAdder();
    private final LongAdder singles = new LongAdder();
    private boolean hasEnded;

    PairStream(List<Input> inputs, int k, Job job) {
        this.inputs = inputs;
        this.k = k;
        this.job = job;
    }

    @Override
    public void drain(PackedSequences batch, Workers workers, Consumer<PackedSequences> sink) {
        RecordBatch records = new RecordBatch();
        MateOverlap overlap = new MateOverlap(k);
        while (take(records, workers)) {
            Failures.checkInterrupt();
            batch.clear();
            pack(records, overlap, batch);
            census.add(batch, 0);
            sink.accept(batch);
        }
    }

    @Override
    public synchronized void close() {
        hasEnded = true;
        readers.forEach(WholeRecords::close);
        readers.clear();
    }

    @Override
    public void warn() {
        census.warnIfProtein(inputs.getFirst().name(), job.monitor());
        if (singles.sum() > pairs.sum() / 10 && MateFiles.areNamedAsMates(inputs.getFirst(), inputs.getLast())) {
            job.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "%s and %s are one metagenome, but %,d of their reads have no mate of that name at their"
                                    + " place. If they are two samples, name them in a sheet; if they are mates that"
                                    + " overlap, rare genomes come out too deep",
                            inputs.getFirst().name(),
                            inputs.getLast().name(),
                            singles.sum()));
        }
    }

    /** Takes two records at a time, for as long as either file has one. */
    private synchronized boolean take(RecordBatch records, Workers workers) {
        records.clear();
        for (int i = readers.size(); i < inputs.size() && !hasEnded; i++) {
            readers.add(WholeRecords.open(inputs.get(i), job.monitor(), workers::advance));
        }
        while (!hasEnded && records.bytes() < BATCH_BYTES) {
            boolean hadFirst = readers.getFirst().readWhole(records, RECORD_BYTES);
            if (!readers.getLast().readWhole(records, RECORD_BYTES) && !hadFirst) {
                close();
            }
        }
        return records.size() > 0;
    }

    private void pack(RecordBatch records, MateOverlap overlap, PackedSequences batch) {
        byte[] text = records.text(InputOptions.minQualityOf(inputs.getFirst()));
        int paired = 0;
        for (int record = 0; record < records.size(); record++) {
            int first = records.sequenceStart(record);
            int length = records.sequenceEnd(record) - first;
            batch.append(text, first, first + length);
            batch.cut();
            if (record + 1 < records.size() && areMates(records.name(record), records.name(record + 1))) {
                int second = records.sequenceStart(++record);
                int kept =
                        overlap.newBases(records.text(), first, length, second, records.sequenceEnd(record) - second);
                batch.append(text, second, second + kept);
                batch.cut();
                paired++;
            }
        }
        pairs.add(paired);
        singles.add(records.size() - 2L * paired);
    }

    private boolean areMates(ReadName one, ReadName next) {
        return inputs.size() > 1 ? one.agreesWith(next) : one.kinship(next) == ReadName.Kinship.CERTAIN;
    }
}
