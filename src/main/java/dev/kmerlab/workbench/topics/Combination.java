package dev.kmerlab.workbench.topics;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Values;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The script functions {@code union}, {@code intersect} and {@code subtract}, which are lazy unless given a folder. */
enum Combination {
    UNION(CountRule.SUM),
    INTERSECT(CountRule.MIN),
    SUBTRACT(CountRule.LEFT);

    private final CountRule usualRule;

    Combination(CountRule usualRule) {
        this.usualRule = usualRule;
    }

    static CountRule rule(Arguments given, CountRule usual) {
        return given.option("counts", rule -> CountRule.of(Values.text(rule))).orElse(usual);
    }

    @Nullable
    KmerSet of(Object[] arguments) {
        Arguments given = new Arguments(name().toLowerCase(Locale.ROOT), arguments);
        CountRule rule = rule(given, usualRule);
        Optional<String> to = given.option("to", Values::name);
        if (to.isEmpty() && given.option("spark", Values::text).isEmpty()) {
            return lazy(given.checked().all(Values::set), rule);
        }
        Destination destination = new Destination(given, to);
        if (!destination.isOnSpark()) {
            return lazy(given.all(Values::set), rule).save(destination.local());
        }
        List<String> operands = given.all(Combination::folder);
        return destination.onSpark((cluster, options, folder) -> {
            switch (this) {
                case UNION -> cluster.union(options, folder, operands, rule);
                case INTERSECT -> cluster.intersect(options, folder, operands, rule);
                case SUBTRACT -> cluster.subtract(options, folder, operands, rule);
            }
        });
    }

    private KmerExpression lazy(List<KmerSet> operands, CountRule rule) {
        return switch (this) {
            case UNION -> Kmerlab.union(operands, rule);
            case INTERSECT -> Kmerlab.intersect(operands, rule);
            case SUBTRACT -> Kmerlab.subtract(operands, rule);
        };
    }

    private static String folder(Object operand) {
        return operand instanceof KmerSet
                ? Values.as(KmerCollection.class, "a saved collection", operand)
                        .path()
                        .toString()
                : Values.name(operand);
    }
}
