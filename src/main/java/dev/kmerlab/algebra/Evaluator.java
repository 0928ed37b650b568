package dev.kmerlab.algebra;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.bits.PtrHash;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.BlockRuns;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.work.Failures;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One thread's way through a {@link Pass}: it picks ranges that fit the cache, and evaluates expressions on them. */
public final class Evaluator {
    /** K-mers of all operands together that a range is meant to have: two full blocks. */
    private static final long RANGE_KMERS = 2L * PtrHash.MAX_KEYS;

    private final int k;
    private final boolean withRoutes;
    private final Map<StoredCollection, Cursor> cursors = new HashMap<>();
    private final Map<Condition, Condition.Test> tests = new HashMap<>();
    private final Deque<Join> spareJoins = new ArrayDeque<>();
    private final KmerList result = new KmerList();

    Evaluator(MinimizerScheme scheme, Map<StoredCollection, StoredCollection> sources, boolean withRoutes) {
        this.withRoutes = withRoutes;
        k = scheme.k();
        BlockRuns.Finder finder = new BlockRuns.Finder(scheme);
        sources.forEach((operand, source) -> cursors.put(operand, new Cursor(source.listableBlocks(), finder)));
    }

    /** The next range to evaluate, from a key to the end of {@code within}, or null if no operand has more there. */
    public @Nullable KeyRange rangeFrom(long key, KeyRange within) {
        Failures.checkInterrupt();
        long start = Long.MAX_VALUE;
        if (key < within.end()) {
            for (Cursor cursor : cursors.values()) {
                start = Math.min(start, cursor.nextKey(key));
            }
        }
        if (start >= within.end()) {
            return null;
        }
        KeyRange range = KeyRange.startingAt(start, within.depth());
        while (range.depth() < Routes.KEY_BITS && estimate(range) > RANGE_KMERS) {
            range = range.part(0, 1);
        }
        return range;
    }

    public void forEachRange(KeyRange within, Consumer<KeyRange> action) {
        for (KeyRange range = rangeFrom(within.start(), within);
                range != null;
                range = rangeFrom(range.end(), within)) {
            action.accept(range);
        }
    }

    /** The k-mers of an expression in a range, on either strand, in a list that the next call reuses. */
    public KmerList evaluate(Expression expression, KeyRange range) {
        evaluate(expression, range, result);
        return result;
    }

    /** What the store needs to save an expression. */
    public BucketEncoder.Source sourceOf(Expression expression) {
        return (bucket, consumer) -> forEachRange(bucket, range -> consumer.accept(range, evaluate(expression, range)));
    }

    private long estimate(KeyRange range) {
        long kmers = 0;
        for (Cursor cursor : cursors.values()) {
            kmers += cursor.estimate(range, RANGE_KMERS);
        }
        return kmers;
    }

    private void evaluate(Expression expression, KeyRange range, KmerList out) {
        switch (expression) {
            case Expression.Leaf(StoredCollection collection) -> {
                out.size = 0;
                requireNonNull(cursors.get(collection)).read(range, withRoutes, out);
            }
            case Expression.Where(Expression operand, Condition condition) -> {
                evaluate(operand, range, out);
                Condition.Test test = tests.computeIfAbsent(condition, c -> c.test(k));
                out.retain(i -> test.passes(out.kmers[i], out.counts[i]));
            }
            case Expression.Combined(int _, Operation operation, List<Expression> operands) ->
                combine(operation, operands, range, out);
        }
    }

    /** The first operand is evaluated before a join is taken, so a long chain to the left needs only one. */
    private void combine(Operation operation, List<Expression> operands, KeyRange range, KmerList out) {
        evaluate(operands.getFirst(), range, out);
        if (out.size == 0 && !operation.adds()) {
            return;
        }
        Join join = spareJoins.isEmpty() ? new Join(k) : spareJoins.pop();
        join.start(out);
        for (Expression operand : operands.subList(1, operands.size())) {
            Failures.checkInterrupt();
            evaluate(operand, range, join.next);
            join.mergeNext(operation, out);
        }
        join.finish(operation, operands.size(), out);
        spareJoins.push(join);
    }
}
