package dev.kmerlab.cli;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.CountRule;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** {@code kmerlab union}, {@code intersect} and {@code subtract}. */
final class CombineCommand implements Command {
    private final BiFunction<List<KmerCollection>, CountRule, KmerExpression> operation;
    private final CountRule usualRule;
    private final Supplier<List<String>> folders;
    private final Syntax.Value<CountRule> rule;
    private final CollectionOptions collection;

    private CombineCommand(
            Syntax syntax,
            BiFunction<List<KmerCollection>, CountRule, KmerExpression> operation,
            CountRule usualRule,
            String otherRules) {
        this.operation = operation;
        this.usualRule = usualRule;
        folders = syntax.operands("DIR", 2, Integer.MAX_VALUE, "Collections with the same k.");
        rule = syntax.option("--counts", "RULE", CountRule::of, usualRule + " (default), " + otherRules + ".");
        collection = new CollectionOptions(syntax, _ -> UnaryOperator.identity());
    }

    static CombineCommand union(Syntax syntax) {
        return new CombineCommand(syntax, Kmerlab::union, CountRule.SUM, "min, max, left, right or operands");
    }

    static CombineCommand intersect(Syntax syntax) {
        return new CombineCommand(syntax, Kmerlab::intersect, CountRule.MIN, "sum, max, left or right");
    }

    static CombineCommand subtract(Syntax syntax) {
        return new CombineCommand(syntax, Kmerlab::subtract, CountRule.LEFT, "or diff to subtract the counts");
    }

    @Override
    public int run() {
        BuildOptions options = collection.options();
        List<KmerCollection> operands =
                folders.get().stream().map(Kmerlab::load).toList();
        try (KmerCollection saved =
                operation.apply(operands, rule.optional().orElse(usualRule)).save(options)) {
            collection.summarize(saved);
        }
        return 0;
    }
}
