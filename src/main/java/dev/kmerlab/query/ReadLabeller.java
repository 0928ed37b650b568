package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows each read, or pair of mates, to a caller as {@link LabelRuns}. It keeps the caller's lines and the chosen reads, in order. */
public final class ReadLabeller implements ReadSorter.Judge {
    private final Caller caller;
    private final Settings settings;
    private final LabelRuns runs;
    private final TextBuffer lines = new TextBuffer();

    /** Serves one thread. */
    public interface Caller {
        /** The label, 0 or more, of the k-mers that have a count in the set. */
        int labelOf(long count);

        /**
         * Judges the reads {@code [from, to)}, which are one or a pair, and returns whether to copy them.
         *
         * @param lines takes what is to be said of them, unless there is no file for that
         */
        boolean call(RecordBatch reads, int from, int to, LabelRuns runs, @Nullable TextBuffer lines);
    }

    /**
     * Where the results go, and how the reads are read.
     *
     * @param lines the file for the caller's lines, if any
     * @param copies for the chosen reads: no file, one for all, or one for each mate and perhaps a third for single reads
     */
    public record Settings(
            @Nullable Path lines, List<Path> copies, Pairing pairing, InputOptions reading, boolean overwrite) {
        public List<Path> outputs() {
            return Stream.concat(Stream.ofNullable(lines), copies.stream()).toList();
        }

        private void requireSuited(List<Input> inputs) {
            int most = inputs.size() == 2 ? 2 : pairing == Pairing.NONE ? 1 : 3;
            if (inputs.isEmpty() || inputs.size() > 2) {
                throw new UsageException("the reads must be one file, or two of mates, and not " + inputs.size());
            } else if (copies.size() > most) {
                throw new UsageException("the reads go to one file, or one for each mate, and not " + copies.size());
            }
            SeparateOutputs.require(inputs, reading, outputs());
        }
    }

    private ReadLabeller(Expression.Leaf set, RecordTables tables, Caller caller, Settings settings) {
        this.caller = caller;
        this.settings = settings;
        runs = new LabelRuns(set.collection(), tables, caller::labelOf);
    }

    /** Returns how many pairs there were. */
    public static long run(
            String stage,
            Expression.Leaf set,
            Settings settings,
            List<Input> inputs,
            Job job,
            Supplier<Caller> callers) {
        settings.requireSuited(inputs);
        try (ReadSorter sorter = new ReadSorter(stage, job)) {
            if (settings.lines != null) {
                sorter.addLog(new OutputFile(settings.lines, settings.overwrite));
            }
            sorter.addSides(settings.copies, settings.overwrite);
            sorter.read(settings.reading.applyTo(inputs, job.tmp()));
            RecordTables tables = new RecordTables(set.collection().scheme());
            BucketReader.tabulate(set, Input.totalSize(inputs), job, () -> {
                Caller caller = callers.get();
                return (bucket, records) -> LabelRuns.tabulate(tables, bucket, records, caller::labelOf);
            });
            return sorter.run(
                            settings.pairing,
                            settings.copies.size() == 2,
                            () -> new ReadLabeller(set, tables, callers.get(), settings))
                    .pairs();
        }
    }

    @Override
    public List<BitSet> sort(Fragments batch, LetterCensus census) {
        RecordBatch reads = batch.records;
        runs.find(reads, settings.reading.minQuality(), census);
        lines.clear();
        BitSet chosen = new BitSet();
        for (int from = 0, to; from < reads.size(); from = to) {
            to = batch.joined.get(from + 1) ? from + 2 : from + 1;
            if (caller.call(reads, from, to, runs, settings.lines == null ? null : lines)) {
                chosen.set(from, to);
            }
        }
        return List.of(chosen);
    }

    @Override
    public TextBuffer log() {
        return lines;
    }
}
