package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.store.RecordCache;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Budget;
import dev.kmerlab.work.Job;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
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
        boolean matches(long hits, long kmers) {
            return hits >= minHits && hits + 1e-9 >= minFraction * kmers;
        }
    }

    private ReadFilter(Expression expression, Rule rule, Budget budget) {
        cache = Search.cacheFor(expression, budget);
        this.expression = expression;
        this.rule = rule;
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
        try (ReadSorter sorter = new ReadSorter("filtering", job)) {
            for (int side = 0; side < paths.size(); side++) {
                sorter.add(new ReadOutput(paths.get(side), 0, paths.size() == 1 ? ReadOutput.ALL : side, overwrite));
            }
            sorter.read(inputs);
            ReadFilter filter = new ReadFilter(expression, rule, job.budget());
            return filter.report(sorter.run(pairing, paths.size() == 2, filter::judge), job.monitor());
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
        RecordSearch search = new RecordSearch(expression, false, cache);
        return (batch, census) -> List.of(choose(batch, search, census));
    }

    private BitSet choose(Fragments batch, RecordSearch search, LetterCensus census) {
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
}
