package dev.kmerlab.workbench.topics;

import dev.kmerlab.KmerSet;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a set that meets conditions. */
public final class Selecting {
    private Selecting() {}

    @Page(names = "where", text = """
            x.where(OPTION...)     the k-mers that meet every condition, lazily; bounds are inclusive
              count: a range of counts, or one exact count
              minCount: this count or more
              maxCount: this count or less
              gc: a range for the share of G and C
              entropy: an entropy to be above
              entropyWordSize: the longest word that this looks at (6)
            $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
            $ c.where(count: 2..200, gc: 0.0..0.5).size()  // => 1
            """)
    public static KmerSet where(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("where", arguments);
        KmerSet kept = given.apply(
                self, "count", Selecting::countBounds, (set, ends) -> set.whereCount(ends.get(0), ends.get(1)));
        kept = given.apply(kept, "minCount", Values::whole, (set, least) -> set.whereCount(least, Long.MAX_VALUE));
        kept = given.apply(kept, "maxCount", Values::whole, (set, most) -> set.whereCount(0, most));
        kept = given.apply(
                kept,
                "gc",
                gc -> Values.bounds(gc, Values::real),
                (set, ends) -> set.whereGc(ends.get(0), ends.get(1)));
        // Unlike build, this takes a word size with no entropy: scripts written against 1.0.0 may give one.
        int wordSize = given.option("entropyWordSize", Values::small).orElse(Entropy.DEFAULT_WORD_SIZE);
        kept = given.apply(kept, "entropy", Values::real, (set, threshold) -> set.whereEntropy(threshold, wordSize));
        given.finish();
        return kept;
    }

    /** Python's ranges arrive as lists of every step. */
    static List<Long> countBounds(Object count) {
        if (count instanceof List<?> steps
                && !steps.isEmpty()
                && IntStream.range(1, steps.size())
                        .allMatch(i -> Values.whole(steps.get(i)) == Values.whole(steps.get(i - 1)) + 1)) {
            return List.of(Values.whole(steps.getFirst()), Values.whole(steps.getLast()));
        }
        return Values.bounds(count instanceof Number ? List.of(count, count) : count, Values::whole);
    }
}
