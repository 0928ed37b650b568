package dev.kmerlab.cli;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Cluster;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.workbench.script.Syntax;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** {@code kmerlab union}, {@code intersect} and {@code subtract}. */
final class CombineCommand implements Command {
    private final BiFunction<List<KmerCollection>, CountRule, KmerExpression> operation;
    private final OnCluster onCluster;
    private final CountRule usualRule;
    private final Supplier<List<String>> folders;
    private final Syntax.Value<CountRule> rule;
    private final CollectionOptions collection;

    private interface OnCluster {
        void run(Cluster cluster, BuildOptions options, String output, List<String> operands, CountRule counts);
    }

    private CombineCommand(
            Syntax syntax,
            BiFunction<List<KmerCollection>, CountRule, KmerExpression> operation,
            OnCluster onCluster,
            CountRule usualRule,
            String otherRules) {
        this.onCluster = onCluster;
        this.operation = operation;
        this.usualRule = usualRule;
        folders = Operands.declare(syntax);
        rule = syntax.option("--counts", "RULE", CountRule::of, usualRule + " (default), " + otherRules + ".");
        collection = new CollectionOptions(syntax, _ -> UnaryOperator.identity());
    }

    static CombineCommand union(Syntax syntax) {
        return new CombineCommand(
                syntax, Kmerlab::union, Cluster::union, CountRule.SUM, "min, max, left, right or operands");
    }

    static CombineCommand intersect(Syntax syntax) {
        return new CombineCommand(
                syntax, Kmerlab::intersect, Cluster::intersect, CountRule.MIN, "sum, max, left or right");
    }

    static CombineCommand subtract(Syntax syntax) {
        return new CombineCommand(
                syntax, Kmerlab::subtract, Cluster::subtract, CountRule.LEFT, "or diff to subtract the counts");
    }

    @Override
    public int run() {
        BuildOptions options = collection.options();
        CountRule counts = rule.optional().orElse(usualRule);
        if (collection.ranOnSpark(
                (cluster, output) -> onCluster.run(cluster, options, output, folders.get(), counts))) {
            return 0;
        }
        List<KmerCollection> operands =
                folders.get().stream().map(Kmerlab::load).toList();
        try (KmerCollection saved = operation.apply(operands, counts).save(options)) {
            collection.summarize(saved);
        }
        return 0;
    }
}
