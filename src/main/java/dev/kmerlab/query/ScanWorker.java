package dev.kmerlab.query;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.RecordReader;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Turnstile;
import dev.kmerlab.work.Workers;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * One thread of a scan along the sequences of a file. Threads take batches, which may cut a sequence anywhere and then repeat
 * k - 1 of its letters. They prepare batches at the same time, and finish them in the file's order.
 */
abstract class ScanWorker {
    final RecordBatch batch = new RecordBatch();

    /** How a file is cut into batches, and whether its homopolymers are compressed. */
    record Cut(int k, boolean compressed, int bytes) {}

    /** Called for the batches in order, before the next is read, with the number of sequences begun so far. */
    void taken(long records) {}

    /** The work that needs no other batch. */
    abstract void prepare(LetterCensus census);

    /** The rest, once all earlier batches are finished. */
    abstract void finish();

    static void scan(Input input, Cut cut, String stage, Job job, Supplier<? extends ScanWorker> threads) {
        Workers workers = job.workers(stage);
        LetterCensus census = new LetterCensus();
        Turnstile turnstile = new Turnstile();
        AtomicLong tickets = new AtomicLong();
        try (RecordReader file = new RecordReader(input, job.monitor(), workers::advance, cut.bytes)) {
            RecordReader reader = file.compressing(cut.compressed);
            workers.run(Math.max(0, input.size()), () -> {
                ScanWorker worker = threads.get();
                while (true) {
                    long ticket;
                    synchronized (reader) {
                        if (!reader.readSequences(worker.batch, cut.bytes, cut.k - 1)) {
                            return;
                        }
                        worker.taken(reader.records());
                        ticket = tickets.getAndIncrement();
                    }
                    worker.prepare(census);
                    turnstile.await(ticket);
                    worker.finish();
                    turnstile.pass();
                }
            });
        }
        census.warnIfProtein(input.name(), job.monitor());
    }
}
