package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.SETS;
import static dev.kmerlab.declared.Common.operands;
import static dev.kmerlab.declared.Common.sets;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Cluster;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Values;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.UsageException;
import java.util.List;
import java.util.function.BiFunction;

/** Set operations. They are lazy unless given a folder. */
final class Combining {
    private static final String PAGE = "union intersect subtract atLeast";
    private static final Parameter<Integer> N = operand("N", Kind.SMALL, "number and some collections", "");
    private static final Parameter<CountRule> COUNTS = counts(CountRule.OPERANDS, CountRule.values());

    static final List<Declaration> ALL = List.of(
            new Page(PAGE, """
                    a | b, a & b and a - b are union, intersect and subtract; a ^ b has the k-mers of just one of the two.
                    All are lazy: nothing is computed until you ask for a size, a listing or save, or give to.
                    With to, they take the options of build. The count is the sum in a union, the least in an
                    intersection, the first set's in subtract, and the number of operands in atLeast.
                    $ a = build(testdata('vdv1.fa.gz'))
                    $ b = build(testdata('vdv1dwv5.fa.gz'))
                    $ (a & b).size() + (a - b).size()  // => 10082
                    $ intersect([a, b], counts: 'sum').top(3)
                    """),
            combination(
                    "union",
                    "the k-mers that any of the sets holds",
                    Kmerlab::union,
                    Cluster::union,
                    counts(
                            CountRule.SUM,
                            CountRule.SUM,
                            CountRule.MIN,
                            CountRule.MAX,
                            CountRule.LEFT,
                            CountRule.RIGHT,
                            CountRule.OPERANDS)),
            combination(
                    "intersect",
                    "the k-mers that all of the sets hold",
                    Kmerlab::intersect,
                    Cluster::intersect,
                    counts(
                            CountRule.MIN,
                            CountRule.SUM,
                            CountRule.MIN,
                            CountRule.MAX,
                            CountRule.LEFT,
                            CountRule.RIGHT)),
            combination(
                    "subtract",
                    "the k-mers of the first set that the others lack",
                    Kmerlab::subtract,
                    Cluster::subtract,
                    counts(CountRule.LEFT, CountRule.LEFT, CountRule.DIFF)
                            .saying("with diff, counts are subtracted, and the k-mers with some left stay")),
            Operation.function("atLeast", "the k-mers that N or more of the sets hold")
                    .only(SCRIPT)
                    .takes(N, SETS, COUNTS.unlisted())
                    .onPage(PAGE)
                    .gives(
                            KmerExpression.class,
                            (_, given) -> Kmerlab.atLeast(given.get(N), sets(given), given.get(COUNTS))));

    private Combining() {}

    private interface OnCluster {
        void run(Cluster cluster, BuildOptions options, String output, List<String> operands, CountRule counts);
    }

    private static Parameter<CountRule> counts(CountRule usual, CountRule... offered) {
        return option("counts", Kind.choice("RULE", CountRule::of, (Object[]) offered), "how the counts are combined")
                .orElse(usual);
    }

    private static Operation<Receiver.None> combination(
            String name,
            String summary,
            BiFunction<List<KmerSet>, CountRule, KmerExpression> lazy,
            OnCluster onCluster,
            Parameter<CountRule> counts) {
        return Operation.function(name, summary)
                .takes(Writing.listing(
                        SETS,
                        counts,
                        Writing.TO.saying("the folder to write"),
                        Writing.SPARK,
                        Parameters.of(Writing.STORING, RESOURCES, OVERWRITE).only(COMMAND)))
                .onPage(PAGE)
                .gives(
                        KmerSet.class,
                        (_, given) -> {
                            CountRule rule = given.get(counts);
                            if (given.has(Writing.SPARK)) {
                                List<String> folders = operands(given).stream()
                                        .map(Combining::folder)
                                        .toList();
                                return Writing.onSpark(
                                        given,
                                        (cluster, options, to) -> onCluster.run(cluster, options, to, folders, rule),
                                        Kmerlab::load);
                            } else if (given.isCommand() || given.has(Writing.TO)) {
                                BuildOptions options = Writing.local(given);
                                return lazy.apply(sets(given), rule).save(options);
                            }
                            Writing.firstGiven(given).ifPresent(option -> {
                                throw given.wrong("takes the option " + option.name() + " only with to");
                            });
                            return lazy.apply(sets(given), rule);
                        },
                        (written, given) -> Writing.summarize((KmerCollection) written, given));
    }

    private static String folder(Object operand) {
        if (operand instanceof KmerExpression lazy) {
            throw new UsageException("Spark takes only saved collections, and cannot run a closure; " + lazy.name()
                    + " is a lazy set, so save it first");
        }
        return operand instanceof KmerSet
                ? Values.as(KmerCollection.class, "a saved collection", operand)
                        .path()
                        .toString()
                : Values.name(operand);
    }
}
