package dev.kmerlab.algebra;

import dev.kmerlab.count.Build;
import dev.kmerlab.count.Indexer;
import dev.kmerlab.count.Scatter;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.PartitionWriter;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Writes the k-mers of an expression as a collection. */
public final class Saver {
    private Saver() {}

    /** The scheme in which an expression can be saved without re-routing it. */
    public static MinimizerScheme schemeOf(List<Expression> expressions) {
        return expressions.stream()
                .flatMap(expression -> expression.collections().stream())
                .max(Comparator.comparingLong(
                        collection -> collection.metadata().totals().distinct()))
                .orElseThrow()
                .scheme();
    }

    public static int chooseP(Expression expression, MinimizerScheme scheme) {
        return PartitionWriter.chooseP(scheme, expression.sizeBound());
    }

    public static void save(Expression expression, Recipe recipe, OptionalInt p, Staging staging, Job job) {
        if (!recipe.scheme().equals(schemeOf(List.of(expression)))) {
            reroute(expression, recipe, p, staging, job);
            return;
        }
        try (Pass pass = new Pass(List.of(expression), job)) {
            int bits = p.orElse(chooseP(expression, recipe.scheme()));
            Supplier<BucketEncoder.Source> sources = () -> pass.evaluator().sourceOf(expression);
            staging.publish(Indexer.index("saving", sources, recipe, bits, staging.folder(), job)
                    .metadata());
        }
    }

    static void reroute(Expression expression, Recipe recipe, OptionalInt p, Staging staging, Job job) {
        try (SpillBuckets records = job.spill(BucketEncoder.BUCKETS)) {
            Supplier<Scatter> scatters =
                    () -> new Scatter(recipe.scheme(), records.newLog(), Build.pageMemory(job.budget()));
            Pass.over(
                            expression,
                            job,
                            "re-routing",
                            scatters,
                            (scatter, evaluator, range) ->
                                    scatter.add(evaluator.evaluate(expression, range), evaluator.speller()))
                    .forEach(Scatter::finish);
            int bits = p.orElse(chooseP(expression, recipe.scheme()));
            staging.publish(
                    Indexer.count(records, recipe, bits, staging.folder(), job).metadata());
        }
    }
}
