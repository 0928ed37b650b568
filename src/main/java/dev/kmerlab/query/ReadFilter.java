package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.OutputFile;
import dev.kmerlab.io.RecordBatch;
import dev.kmerlab.io.RecordReader;
import dev.kmerlab.io.SequenceFile;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Turnstile;
import dev.kmerlab.work.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Copies the reads, or pairs of mates, that match an expression, or those that do not. Their order is kept. */
public final class ReadFilter {
    private static final int BATCH_BYTES = 1 << 19;
    private static final int BATCH_RECORDS = 1 << 12;

    /** A batch this large is filtered alone and written in slices, so that memory holds only one. */
    private static final int LARGE_BYTES = 4 * BATCH_BYTES;

    private final Expression expression;
    private final Rule rule;
    private final List<RecordReader> readers = new ArrayList<>();
    private final List<OutputFile> outputs = new ArrayList<>();
    private final Monitor monitor;
    private final int recordLimit;
    private final LetterCensus census = new LetterCensus();
    private final Turnstile turnstile = new Turnstile();
    private final LongAdder kept = new LongAdder();
    private long batches;
    private boolean warnedOfNames;

    /** A read matches if the set holds this many and this share of its k-mers. A pair matches if either mate does. */
    public record Rule(long minHits, double minFraction, boolean invert) {
        boolean matches(long hits, long kmers) {
            return hits >= minHits && hits + 1e-9 >= minFraction * kmers;
        }
    }

    private ReadFilter(Expression expression, Rule rule, int files, Job job) {
        this.expression = expression;
        this.rule = rule;
        monitor = job.monitor();
        long room = Math.min(
                job.budget().perThread() + job.budget().resident(),
                Runtime.getRuntime().maxMemory() / 2);
        recordLimit = (int) Math.min(room / 4 / files, 1 << 30);
    }

    public static FilterResult run(
            Expression expression, Rule rule, List<Input> inputs, List<Path> outputs, boolean overwrite, Job job) {
        ReadFilter filter = new ReadFilter(expression, rule, inputs.size(), job);
        Workers workers = job.workers("filtering");
        try {
            outputs.forEach(path -> filter.outputs.add(new OutputFile(path, overwrite)));
            for (Input input : inputs) {
                filter.readers.add(new RecordReader(input, job.monitor(), workers::advance, SequenceFile.BLOCK_BYTES));
            }
            workers.run(Input.totalSize(inputs), filter::work);
            filter.outputs.forEach(OutputFile::finish);
            filter.outputs.forEach(OutputFile::publish);
            filter.census.warnIfProtein(inputs.getFirst().name(), job.monitor());
            return new FilterResult(filter.readers.getFirst().records(), filter.kept.sum());
        } finally {
            filter.readers.forEach(RecordReader::close);
            filter.outputs.forEach(OutputFile::close);
        }
    }

    private void work() {
        RecordSearch search = new RecordSearch(expression, false);
        TextBuffer text = new TextBuffer();
        List<RecordBatch> mates = newBatches();
        while (true) {
            long ticket;
            synchronized (readers) {
                if (!read(mates)) {
                    return;
                }
                ticket = batches++;
                if (mates.stream().anyMatch(batch -> batch.length() > LARGE_BYTES)) {
                    writeInSlices(mates, choose(mates, search), ticket, text);
                    mates = newBatches();
                    continue;
                }
            }
            write(mates, choose(mates, search), ticket, text);
        }
    }

    private List<RecordBatch> newBatches() {
        return readers.stream().map(_ -> new RecordBatch()).toList();
    }

    private boolean read(List<RecordBatch> mates) {
        mates.forEach(RecordBatch::clear);
        RecordBatch first = mates.getFirst();
        RecordBatch last = mates.getLast();
        boolean more = true;
        while (more && first.size() < BATCH_RECORDS && Math.max(first.length(), last.length()) < BATCH_BYTES) {
            more = readers.getFirst().readWhole(first, recordLimit);
            if (mates.size() == 2 && readers.getLast().readWhole(last, recordLimit) != more) {
                RecordReader shorter = readers.get(more ? 1 : 0);
                throw new KmerlabException(shorter.name() + ": has only " + shorter.records() + " reads, and its mate "
                        + readers.get(more ? 0 : 1).name() + " has more; mates must have the same number");
            }
        }
        if (first.size() > 0 && !warnedOfNames && !stem(first.id(0)).equals(stem(last.id(0)))) {
            warnedOfNames = true;
            monitor.warning("mates are paired by position, but '" + first.id(0) + "' meets '" + last.id(0) + "'");
        }
        return first.size() > 0;
    }

    private static String stem(String id) {
        return id.replaceFirst("[/._]R?[12]$", "");
    }

    private BitSet choose(List<RecordBatch> mates, RecordSearch search) {
        int size = mates.getFirst().size();
        BitSet chosen = new BitSet(size);
        for (RecordBatch batch : mates) {
            int[] hits = new int[size];
            int[] kmers = new int[size];
            search.search(batch, census, (record, packed, counts, from, to) -> {
                hits[record] += RecordSearch.members(counts, from, to);
                kmers[record] += packed.kmersIn(from, to);
            });
            for (int record = 0; record < size; record++) {
                if (rule.matches(hits[record], kmers[record])) {
                    chosen.set(record);
                }
            }
        }
        if (rule.invert) {
            chosen.flip(0, size);
        }
        kept.add(chosen.cardinality());
        return chosen;
    }

    private void write(List<RecordBatch> mates, BitSet chosen, long ticket, TextBuffer text) {
        byte[][] encoded = new byte[mates.size()][];
        for (int mate = 0; mate < encoded.length; mate++) {
            RecordBatch batch = mates.get(mate);
            text.clear();
            chosen.stream().forEach(record -> text.append(batch.text(), batch.start(record), batch.end(record)));
            encoded[mate] = outputs.get(mate).encode(text);
        }
        turnstile.await(ticket);
        for (int mate = 0; mate < encoded.length; mate++) {
            outputs.get(mate).write(encoded[mate]);
        }
        turnstile.pass();
    }

    private void writeInSlices(List<RecordBatch> mates, BitSet chosen, long ticket, TextBuffer text) {
        turnstile.await(ticket);
        for (int mate = 0; mate < mates.size(); mate++) {
            RecordBatch batch = mates.get(mate);
            for (int record : chosen.stream().toArray()) {
                for (int at = batch.start(record); at < batch.end(record); at += BATCH_BYTES) {
                    text.clear();
                    outputs.get(mate)
                            .append(text.append(batch.text(), at, Math.min(batch.end(record), at + BATCH_BYTES)));
                }
            }
        }
        turnstile.pass();
    }
}
