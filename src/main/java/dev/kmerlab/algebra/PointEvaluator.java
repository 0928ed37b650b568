package dev.kmerlab.algebra;

import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.store.StoredCollection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;

/** Evaluates an expression for given k-mers only, from their counts in its collections. Not thread-safe. */
public final class PointEvaluator {
    private final Map<Condition, Speller.Test> tests = new HashMap<>();

    private final IdentityHashMap<Expression, LongUnaryOperator> functions = new IdentityHashMap<>();

    /**
     * The k-mers asked about.
     *
     * @param lookUp puts each one's count in a collection, or 0, in the array
     */
    public record Points(int size, IntFunction<PackedKmer> kmers, BiConsumer<StoredCollection, long[]> lookUp) {}

    public void evaluate(Expression expression, Points points, long[] counts) {
        switch (expression) {
            case Expression.Leaf(StoredCollection collection) -> points.lookUp.accept(collection, counts);
            case Expression.Counted(Expression operand, long least, long most) -> {
                evaluate(operand, points, counts);
                for (int i = 0; i < points.size(); i++) {
                    counts[i] = counts[i] >= least && counts[i] <= most ? counts[i] : 0;
                }
            }
            case Expression.Recounted recounted -> {
                evaluate(recounted.operand(), points, counts);
                LongUnaryOperator function = functions.computeIfAbsent(
                        recounted, _ -> recounted.functions().get());
                for (int i = 0; i < points.size(); i++) {
                    counts[i] = counts[i] == 0 ? 0 : function.applyAsLong(counts[i]);
                }
            }
            case Expression.Where(Expression operand, Condition condition) -> {
                evaluate(operand, points, counts);
                Speller.Test test = tests.computeIfAbsent(condition, c -> c.test(expression.k()));
                for (int i = 0; i < points.size(); i++) {
                    if (counts[i] > 0) {
                        PackedKmer kmer = points.kmers.apply(i);
                        counts[i] = test.passes(kmer.head(), kmer.tail()) ? counts[i] : 0;
                    }
                }
            }
            case Expression.Tested(Expression operand, Expression.Tested.Test test) -> {
                evaluate(operand, points, counts);
                boolean stranded = expression.stranded();
                for (int i = 0; i < points.size(); i++) {
                    if (counts[i] > 0) {
                        PackedKmer kmer = points.kmers.apply(i);
                        counts[i] = test.passes(stranded ? kmer : kmer.canonical(expression.k()), counts[i])
                                ? counts[i]
                                : 0;
                    }
                }
            }
            case Expression.Combined(int _, SetOperation operation, List<Expression> operands) ->
                combine(operation, operands, points, counts);
        }
    }

    private void combine(SetOperation operation, List<Expression> operands, Points points, long[] counts) {
        evaluate(operands.getFirst(), points, counts);
        int[] holders = new int[points.size()];
        Arrays.setAll(holders, i -> Long.signum(counts[i]));
        long[] next = new long[points.size()];
        for (Expression operand : operands.subList(1, operands.size())) {
            evaluate(operand, points, next);
            for (int i = 0; i < next.length; i++) {
                if (next[i] > 0 && (holders[i] > 0 || operation.adds())) {
                    counts[i] = holders[i]++ == 0 ? next[i] : operation.merge(counts[i], next[i]);
                }
            }
        }
        for (int i = 0; i < next.length; i++) {
            counts[i] = operation.result(counts[i], holders[i], operands.size());
        }
    }
}
