package dev.kmerlab.query;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.store.RecordCache;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Budget;
import dev.kmerlab.work.Job;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Copies the reads, or pairs of mates, that match an expression, or those that do not. Their order is kept. */
public final class ReadFilter {
    private final Expression expression;
    private final Rule rule;
    private final @Nullable RecordCache cache;
    private final LongAdder matched = new LongAdder();

    /** A monitor that also hears what the input turned out to hold. */
    public interface Listener extends Monitor {
        void found(long pairs, long singles);
    }

    /** A read matches if the set holds this many and this share of its k-mers. A pair matches if either mate does. */
    public record Rule(long minHits, double minFraction, boolean invert) {
        /** The hits from which a read of so many k-mers matches. */
        long leastHits(long kmers) {
            return Math.max(minHits, (long) Math.ceil(minFraction * kmers - 1e-9));
        }
    }

    /** There is one output for all reads, or else one for each mate and perhaps a third for single reads. */
    public record Settings(List<Path> outputs, Rule rule, Pairing pairing, InputOptions reading, boolean overwrite) {
        private void requireSuited(List<Input> inputs) {
            if (inputs.isEmpty() || inputs.size() > 2) {
                throw new UsageException("a filter takes one file, or two of mates; it got " + inputs.size());
            } else if (outputs.isEmpty() || outputs.size() > (inputs.size() == 1 ? 3 : 2)) {
                throw new UsageException(
                        "a filter needs -o (to:) with one output, or one for each mate; it got " + outputs.size());
            } else if (pairing == Pairing.NONE && inputs.size() == 1 && outputs.size() > 1) {
                throw new UsageException("single reads go to one output; it got " + outputs.size());
            }
            SeparateOutputs.require(inputs, reading, outputs);
        }
    }

    private ReadFilter(Expression expression, Rule rule, Budget budget) {
        cache = expression instanceof Expression.Leaf(StoredCollection collection)
                ? new RecordCache(
                        collection,
                        Math.min(budget.resident() / 2, Runtime.getRuntime().maxMemory() / 4))
                : null;
        this.expression = expression;
        this.rule = rule;
    }

    public static FilterResult run(Expression expression, Settings settings, List<Input> given, Job job) {
        settings.requireSuited(given);
        List<Input> inputs = settings.reading.applyTo(given, job.tmp());
        List<Path> paths = settings.outputs;
        try (ReadSorter sorter = new ReadSorter("filtering", job)) {
            sorter.addSides(paths, settings.overwrite);
            sorter.read(inputs);
            ReadFilter filter = new ReadFilter(expression, settings.rule, job.budget());
            return filter.report(sorter.run(settings.pairing, paths.size() == 2, filter::judge), job.monitor());
        }
    }

    private FilterResult report(FragmentReader reader, Monitor monitor) {
        if (monitor instanceof Listener listener) {
            listener.found(reader.pairs(), reader.singles());
        }
        long all = reader.pairs() + reader.singles();
        return new FilterResult(all, rule.invert ? all - matched.sum() : matched.sum());
    }

    private ReadSorter.Judge judge() {
        BiFunction<Fragments, LetterCensus, BitSet> matcher = matcher();
        return (batch, census) -> {
            BitSet chosen = matcher.apply(batch, census);
            matched.add(batch.complete(chosen));
            if (rule.invert) {
                chosen.flip(0, batch.records.size());
            }
            return List.of(chosen);
        };
    }

    /** An expression is evaluated k-mer by k-mer, so only a plain collection can decide a read early. */
    private BiFunction<Fragments, LetterCensus, BitSet> matcher() {
        if (!(expression instanceof Expression.Leaf(StoredCollection collection))) {
            RecordSearch search = new RecordSearch(expression, false);
            return (batch, census) -> searchWhole(batch, search, census);
        }
        collection.requireOpen();
        return new ReadMatcher(rule, requireNonNull(cache).finder(), collection.scheme())::matching;
    }

    private BitSet searchWhole(Fragments batch, RecordSearch search, LetterCensus census) {
        int size = batch.records.size();
        int[] hits = new int[size];
        int[] kmers = new int[size];
        search.search(batch.records, census, (record, packed, counts, from, to) -> {
            hits[record] += RecordSearch.members(counts, from, to);
            kmers[record] += packed.kmersIn(from, to);
        });
        BitSet chosen = new BitSet(size);
        for (int record = 0; record < size; record++) {
            chosen.set(record, hits[record] >= rule.leastHits(kmers[record]));
        }
        return chosen;
    }
}
