package dev.kmerlab.query;

import dev.kmerlab.io.Input;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.RecordBatch;
import dev.kmerlab.io.RecordReader;
import dev.kmerlab.query.Parentage.Hits;
import dev.kmerlab.value.HapmerRow;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Turnstile;
import dev.kmerlab.work.Workers;
import java.util.List;
import java.util.function.Consumer;

/** Counts the hap-mers in each sequence of a file, in the file's order. Sequences may be of any length. */
public final class ParentScreen {
    private static final int BATCH_BYTES = 1 << 18;

    private final Parentage parentage;
    private final RecordReader reader;
    private final Consumer<HapmerRow> consumer;
    private final LetterCensus census = new LetterCensus();
    private final Turnstile turnstile = new Turnstile();
    private long batches;

    // The latest record, which may span batches; touched only in turn.
    private String id = "";
    private long length;
    private Hits hits = new Hits();

    private ParentScreen(Parentage parentage, RecordReader reader, Consumer<HapmerRow> consumer) {
        this.parentage = parentage;
        this.reader = reader;
        this.consumer = consumer;
    }

    /** The consumer is called on worker threads, one at a time. */
    public static void run(Parentage parentage, Input input, Job job, Consumer<HapmerRow> consumer) {
        Workers workers = job.workers("screening");
        try (RecordReader reader = new RecordReader(input, job.monitor(), workers::advance, BATCH_BYTES)) {
            ParentScreen screen = new ParentScreen(parentage, reader, consumer);
            workers.run(Math.max(0, input.size()), screen::work);
            screen.census.warnIfProtein(input.name(), job.monitor());
        }
    }

    private void work() {
        RecordSearch search = parentage.search();
        RecordBatch batch = new RecordBatch();
        while (true) {
            long ticket;
            synchronized (reader) {
                if (!reader.readSequences(batch, BATCH_BYTES, parentage.marks().k() - 1)) {
                    return;
                }
                ticket = batches++;
            }
            List<Hits> found = Parentage.hits(search, batch, census);
            turnstile.await(ticket);
            deliver(batch, found);
            turnstile.pass();
        }
    }

    private void deliver(RecordBatch batch, List<Hits> found) {
        for (int record = 0; record < batch.size(); record++) {
            if (!batch.continues(record)) {
                id = batch.id(record);
                length = 0;
                hits = new Hits();
            }
            length += batch.sequenceEnd(record) - batch.sequenceStart(record) - batch.repeated(record);
            hits.add(found.get(record));
            if (!batch.isOpen(record)) {
                String parent = Parentage.NAMES.get(parentage.verdict(hits));
                consumer.accept(new HapmerRow(id, length, hits.kmers, hits.mother, hits.father, parent));
            }
        }
    }
}
