package dev.kmerlab.algebra;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.block.Wanted;
import dev.kmerlab.work.Failures;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thread's way through a {@link Pass}: it picks ranges that fit the cache, and evaluates expressions on them. */
public final class Evaluator {
    /** K-mers of all operands together that a range is meant to have: two full blocks. */
    private static final long RANGE_KMERS = 2L * Layout.MAX_KMERS;

    private final MinimizerScheme scheme;
    private final Speller speller;
    private final Map<StoredCollection, Cursor> cursors = new HashMap<>();
    private final Map<Condition, Speller.Test> tests = new HashMap<>();
    private final IdentityHashMap<Expression, Integer> guides = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, LongUnaryOperator> functions = new IdentityHashMap<>();
    private final Deque<Join> spareJoins = new ArrayDeque<>();
    private final RecordList result;
    private final KmerList kmers = new KmerList();
    private final KmerList tested = new KmerList();

    Evaluator(MinimizerScheme scheme, Map<StoredCollection, StoredCollection> sources) {
        this.scheme = scheme;
        speller = new Speller(scheme);
        result = new RecordList(scheme.flank());
        Layout.Reader reader = new Recipe(scheme).layout().reader();
        sources.forEach((operand, source) -> cursors.put(operand, new Cursor(source, reader)));
    }

    /** That of the records that it gives. */
    public MinimizerScheme scheme() {
        return scheme;
    }

    /** This thread's, for the records that it gives. */
    public Speller speller() {
        return speller;
    }

    /** The next range to evaluate, from a place to the end of {@code within}, or null if no operand has more there. */
    public @Nullable KeyRange rangeFrom(long place, KeyRange within) {
        Failures.checkInterrupt();
        long start = Long.MAX_VALUE;
        if (place < within.end()) {
            for (Cursor cursor : cursors.values()) {
                start = Math.min(start, cursor.nextPlace(place));
            }
        }
        if (start >= within.end()) {
            return null;
        }
        KeyRange range = KeyRange.startingAt(start, within.depth());
        while (range.depth() < Routes.PLACE_BITS && estimate(range) > RANGE_KMERS) {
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

    /** The k-mers of an expression in a range, in a list that the next call reuses. */
    public RecordList evaluate(Expression expression, KeyRange range) {
        return evaluate(expression, Wanted.all(range));
    }

    public RecordList evaluate(Expression expression, Wanted wanted) {
        result.clear();
        append(expression, wanted, result);
        return result;
    }

    /** The same spelt out as users see them, in a list that the next call reuses. */
    public KmerList kmers(Expression expression, KeyRange range) {
        return speller.list(evaluate(expression, range), kmers);
    }

    /** What the store needs to save an expression. */
    public BucketEncoder.Source sourceOf(Expression expression) {
        return (bucket, consumer) -> forEachRange(bucket, range -> consumer.accept(range, evaluate(expression, range)));
    }

    /** Appends an expression's k-mers. Those with keys that are not wanted may be missing, or wrong. */
    void append(Expression expression, Wanted wanted, RecordList out) {
        int first = out.size();
        switch (expression) {
            case Expression.Leaf(StoredCollection collection) ->
                requireNonNull(cursors.get(collection)).read(wanted, out);
            case Expression.Counted(Expression operand, long least, long most) -> {
                append(operand, wanted.withCounts(true), out);
                out.retain(first, record -> out.countsWithin(record, least, most));
            }
            case Expression.Recounted recounted -> {
                int firstCell = out.cells();
                append(recounted.operand(), wanted.withCounts(true), out);
                LongUnaryOperator function = functions.computeIfAbsent(
                        recounted, _ -> recounted.functions().get());
                for (int cell = firstCell; cell < out.cells(); cell++) {
                    out.counts[cell] = function.applyAsLong(out.counts[cell]);
                }
                out.retain(first, record -> out.countsWithin(record, 1, Long.MAX_VALUE));
            }
            case Expression.Where(Expression operand, Condition condition) -> {
                append(operand, wanted, out);
                Speller.Test test = tests.computeIfAbsent(condition, c -> c.test(scheme.k()));
                out.retain(first, record -> speller.choose(out, record, test));
            }
            case Expression.Tested(Expression operand, Expression.Tested.Test test) -> {
                append(operand, wanted.withCounts(true), out);
                out.retain(first, record -> wanted.keys().mayHold(out.key(record)) ? passing(out, record, test) : 0);
            }
            case Expression.Combined combined -> combine(combined, wanted, out);
        }
    }

    /** The mask of a record's k-mers that pass. */
    private long passing(RecordList records, int record, Expression.Tested.Test test) {
        Failures.checkInterrupt();
        speller.list(records, record, tested);
        long mask = 0;
        for (int at = 0, high = records.high(record); at < tested.size; at++) {
            mask |= test.passes(tested.kmer(at), tested.counts[at]) ? 1L << (high - at) : 0;
        }
        return mask;
    }

    private long estimate(KeyRange range) {
        long sum = 0;
        for (Cursor cursor : cursors.values()) {
            sum += cursor.estimate(range, RANGE_KMERS);
        }
        return sum;
    }

    /**
     * One operand, the guide, is evaluated before a join is taken, so a long chain to the left needs only one. Where
     * the result lies within it, the other operands skip the keys that it lacks without decoding them.
     */
    private void combine(Expression.Combined combined, Wanted wanted, RecordList out) {
        SetOperation operation = combined.operation();
        List<Expression> operands = combined.operands();
        int guide = guides.computeIfAbsent(combined, _ -> guideOf(combined));
        int first = out.size();
        int firstCell = out.cells();
        append(operands.get(guide), wanted.withCounts(operation.needsCounts(guide, wanted.counts())), out);
        if (out.size() == first && !operation.adds()) {
            return;
        }
        Join join = spareJoins.isEmpty() ? new Join(scheme) : spareJoins.pop();
        Wanted others = operation.adds() ? wanted : wanted.only(join.keys.fill(wanted.range(), out, first));
        join.start();
        for (int operand = 0; operand < operands.size(); operand++) {
            Failures.checkInterrupt();
            if (operand == guide) {
                join.records.addAll(out, first, firstCell);
            } else {
                boolean withCounts = operation.needsCounts(operand, wanted.counts());
                append(operands.get(operand), others.withCounts(withCounts), join.records);
            }
            join.endOperand();
        }
        out.truncate(first, firstCell);
        join.merge(operation, wanted.range(), operation.needsCounts(0, wanted.counts()) || wanted.counts(), out);
        spareJoins.push(join);
    }

    private static int guideOf(Expression.Combined combined) {
        if (combined.operation().kind() != SetOperation.Kind.INTERSECTION) {
            return 0;
        }
        List<Long> sizes =
                combined.operands().stream().map(Expression::sizeBound).toList();
        return sizes.indexOf(Collections.min(sizes));
    }
}
