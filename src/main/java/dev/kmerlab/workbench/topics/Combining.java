package dev.kmerlab.workbench.topics;

import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import org.jspecify.annotations.Nullable;

/** Set operations. */
public final class Combining {
    private Combining() {}

    @Page(names = "union intersect subtract atLeast", text = """
            a | b, union(SET...)          in any; counts are summed
            a & b, intersect(SET...)      in all; the least count
            a - b, subtract(A, SET...)    in the first and no other; its count
            a ^ b                         in just one of the two
            atLeast(N, SET...)            in N or more; the count is how many
            These are lazy: nothing is computed until you ask for a size, a listing or save.
              counts: another rule: 'sum', 'min', 'max', 'left', 'right', 'operands', or for subtract 'diff'
              to: for union, intersect and subtract, a folder to save to at once, with the options of build
              spark: a Spark master to do that on
            $ a = build(testdata('vdv1.fa.gz'))
            $ b = build(testdata('vdv1dwv5.fa.gz'))
            $ (a & b).size() + (a - b).size()  // => 10082
            $ intersect([a, b], counts: 'sum').top(3)
            """)
    public static @Nullable KmerSet union(Object... arguments) {
        return Combination.UNION.of(arguments);
    }

    public static @Nullable KmerSet intersect(Object... arguments) {
        return Combination.INTERSECT.of(arguments);
    }

    public static @Nullable KmerSet subtract(Object... arguments) {
        return Combination.SUBTRACT.of(arguments);
    }

    public static KmerExpression atLeast(Object... arguments) {
        Arguments given = new Arguments("atLeast", arguments);
        int n = given.first(Values::small).orElseThrow(() -> given.wrong("needs a number and some collections"));
        CountRule rule = Combination.rule(given, CountRule.OPERANDS);
        return Kmerlab.atLeast(n, given.checked().all(Values::set), rule);
    }
}
