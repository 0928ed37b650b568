package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.RecordReader;
import dev.kmerlab.io.SequenceFile;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.value.FilterResult;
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
    /** A batch this large is filtered alone and written in slices, so that memory holds only one. */
    private static final int LARGE_BYTES = 4 * FragmentReader.BATCH_BYTES;

    private final Expression expression;
    private final Rule rule;
    private final FragmentReader reader;
    private final List<ReadOutput> outputs;
    private final LetterCensus census = new LetterCensus();
    private final Turnstile turnstile = new Turnstile();
    private final LongAdder matched = new LongAdder();
    private long batches;

    /** A monitor that also hears what the input turned out to hold. */
    public interface Listener extends Monitor {
        void found(long pairs, long singles);
    }

    /** A read matches if the set holds this many and this share of its k-mers. A pair matches if either mate does. */
    public record Rule(long minHits, double minFraction, boolean invert) {
        boolean matches(long hits, long kmers) {
            return hits >= minHits && hits + 1e-9 >= minFraction * kmers;
        }
    }

    private ReadFilter(Expression expression, Rule rule, FragmentReader reader, List<ReadOutput> outputs) {
        this.expression = expression;
        this.rule = rule;
        this.reader = reader;
        this.outputs = outputs;
    }

    /** Writes to one path for all reads, or else to one for each mate and perhaps a third for single reads. */
    public static FilterResult run(
            Expression expression,
            Rule rule,
            Pairing pairing,
            List<Input> inputs,
            List<Path> paths,
            boolean overwrite,
            Job job) {
        List<RecordReader> readers = new ArrayList<>();
        List<ReadOutput> outputs = new ArrayList<>();
        Workers workers = job.workers("filtering");
        try {
            for (Path path : paths) {
                outputs.add(new ReadOutput(path, paths.size() == 1 ? ReadOutput.ALL : outputs.size(), overwrite));
            }
            for (Input input : inputs) {
                readers.add(new RecordReader(input, job.monitor(), workers::advance, SequenceFile.BLOCK_BYTES));
            }
            FragmentReader reader =
                    new FragmentReader(readers, pairing, paths.size() == 2, recordLimit(job), job.monitor());
            ReadFilter filter = new ReadFilter(expression, rule, reader, outputs);
            workers.run(Input.totalSize(inputs), filter::work);
            outputs.forEach(output -> output.file.finish());
            outputs.forEach(output -> output.file.publish());
            filter.census.warnIfProtein(inputs.getFirst().name(), job.monitor());
            return filter.report(job.monitor());
        } finally {
            readers.forEach(RecordReader::close);
            outputs.forEach(output -> output.file.close());
        }
    }

    private static int recordLimit(Job job) {
        long room = Math.min(
                job.budget().perThread() + job.budget().resident(),
                Runtime.getRuntime().maxMemory() / 2);
        return (int) Math.min(room / 4, 1 << 30);
    }

    private FilterResult report(Monitor monitor) {
        reader.warnOfOrphans();
        if (monitor instanceof Listener listener) {
            listener.found(reader.pairs(), reader.singles());
        }
        long all = reader.pairs() + reader.singles();
        return new FilterResult(all, rule.invert ? all - matched.sum() : matched.sum());
    }

    private void work() {
        RecordSearch search = new RecordSearch(expression, false);
        TextBuffer text = new TextBuffer();
        Fragments batch = new Fragments();
        while (true) {
            long ticket;
            synchronized (reader) {
                if (!reader.read(batch)) {
                    return;
                }
                ticket = batches++;
                if (batch.records.length() > LARGE_BYTES) {
                    writeInSlices(batch, choose(batch, search), ticket, text);
                    batch = new Fragments();
                    continue;
                }
            }
            write(batch, choose(batch, search), ticket, text);
        }
    }

    private BitSet choose(Fragments batch, RecordSearch search) {
        int size = batch.records.size();
        int[] hits = new int[size];
        int[] kmers = new int[size];
        search.search(batch.records, census, (record, packed, counts, from, to) -> {
            hits[record] += RecordSearch.members(counts, from, to);
            kmers[record] += packed.kmersIn(from, to);
        });
        BitSet chosen = new BitSet(size);
        for (int record = 0; record < size; record++) {
            if (rule.matches(hits[record], kmers[record])) {
                chosen.set(record);
            }
        }
        matched.add(batch.complete(chosen));
        if (rule.invert) {
            chosen.flip(0, size);
        }
        return chosen;
    }

    private void write(Fragments batch, BitSet chosen, long ticket, TextBuffer text) {
        List<byte[]> encoded = outputs.stream()
                .map(output -> output.encode(batch, chosen, text))
                .toList();
        turnstile.await(ticket);
        for (int i = 0; i < outputs.size(); i++) {
            outputs.get(i).file.write(encoded.get(i));
        }
        turnstile.pass();
    }

    private void writeInSlices(Fragments batch, BitSet chosen, long ticket, TextBuffer text) {
        turnstile.await(ticket);
        outputs.forEach(output -> output.writeInSlices(batch, chosen, text));
        turnstile.pass();
    }
}
