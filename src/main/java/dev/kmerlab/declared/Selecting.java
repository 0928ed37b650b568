package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.SET;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.KmerSet;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The part of a set that meets conditions. */
public final class Selecting {
    static final Parameter<List<Long>> COUNT =
            option("count", Kind.of("RANGE", Selecting::countBounds), "a range of counts, or one exact count");

    private static final Parameter<Double> ENTROPY = option("entropy", Kind.REAL, "an entropy to be above");

    /** Unlike build, this takes a word size with no entropy: scripts written against 1.0.0 may give one. */
    private static final Parameter<Integer> WORD_SIZE = Writing.ENTROPY_WORD_SIZE.orElse(Entropy.DEFAULT_WORD_SIZE);

    private static final Settings<KmerSet> BOUNDS = Settings.of(
            COUNT.sets((set, ends) -> set.whereCount(ends.getFirst(), ends.getLast())),
            option("minCount", Kind.WHOLE, "this count or more")
                    .sets((set, least) -> set.whereCount(least, Long.MAX_VALUE)),
            option("maxCount", Kind.WHOLE, "this count or less").sets((set, most) -> set.whereCount(0, most)),
            option(
                            "gc",
                            Kind.of("RANGE", gc -> Values.bounds(gc, Values::real, 0.0, 1.0)),
                            "a range for the share of G and C")
                    .sets((set, ends) -> set.whereGc(ends.getFirst(), ends.getLast())),
            option("motif", Kind.TEXT, "a pattern of IUPAC codes, anywhere and on either strand")
                    .sets(KmerSet::whereMotif));

    private static final Parameter<Callback> TEST =
            Parameter.function("TEST", "test").times(0, 1);

    public static final Operation<KmerSet> WHERE = Operation.on(
                    SET, "where", "the k-mers that meet every condition, lazily; bounds are inclusive")
            .only(SCRIPT)
            .takes(TEST, BOUNDS, ENTROPY, WORD_SIZE)
            .help("""
                    TEST is a closure or a lambda of the k-mer and its count. It runs on all threads at once, whenever the set
                    is read: it must change nothing, and always give the same answer. For a cohort's where, see help('colourSets').
                    $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
                    groovy$ c.where { kmer, count -> kmer.endsWith('C') }.size()  // => 1
                    python$ c.where(lambda kmer, count: kmer.endswith('C')).size()  # => 1
                    $ c.where(motif: 'KT').size()  // => 2
                    $ c.where(count: 2..200, gc: 0.0..0.5).size()  // => 1
                    """)
            .gives(KmerSet.class, (set, given) -> {
                KmerSet bounded = BOUNDS.apply(set, given);
                KmerSet kept =
                        given.has(ENTROPY) ? bounded.whereEntropy(given.get(ENTROPY), given.get(WORD_SIZE)) : bounded;
                return given.has(TEST) ? kept.where(given.get(TEST)::test) : kept;
            });

    static final List<Declaration> ALL = List.of(WHERE);

    private Selecting() {}

    /** Python's ranges arrive as lists of every step. */
    private static List<Long> countBounds(Object count) {
        if (count instanceof List<?> steps
                && !steps.isEmpty()
                && steps.stream().allMatch(Objects::nonNull)
                && IntStream.range(1, steps.size())
                        .allMatch(i -> Values.whole(steps.get(i)) == Values.whole(steps.get(i - 1)) + 1)) {
            return List.of(Values.whole(steps.getFirst()), Values.whole(steps.getLast()));
        }
        return Values.bounds(
                count instanceof Number ? List.of(count, count) : count, Values::whole, 0L, Long.MAX_VALUE);
    }
}
