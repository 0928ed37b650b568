package dev.kmerlab.cohort;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.SetOperation;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.Mode;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Some samples of a cohort, in its order, and numbered from 0 among themselves. Thread-safe. */
public final class Selection {
    private static final int REMEMBERED = 1 << 16;

    private final StoredCohort cohort;
    private final int[] samples;

    /** For each sample of the cohort, its number here or -1. */
    private final int[] numbers;

    private Selection(StoredCohort cohort, int[] samples) {
        this.cohort = cohort;
        this.samples = samples;
        numbers = new int[cohort.samples().size()];
        Arrays.fill(numbers, -1);
        for (int number = 0; number < samples.length; number++) {
            numbers[samples[number]] = number;
        }
    }

    public static Selection all(StoredCohort cohort) {
        return new Selection(cohort, IntStream.range(0, cohort.samples().size()).toArray());
    }

    /** Those whose numbers here pass a test. */
    public Selection where(IntPredicate test) {
        return new Selection(
                cohort,
                IntStream.range(0, size())
                        .filter(test)
                        .map(number -> samples[number])
                        .toArray());
    }

    public StoredCohort cohort() {
        return cohort;
    }

    public int size() {
        return samples.length;
    }

    public boolean isAll() {
        return samples.length == numbers.length;
    }

    /** The number in the cohort of one of its samples. */
    public int inCohort(int number) {
        return samples[number];
    }

    public SampleTable table() {
        return cohort.samples().pick(samples);
    }

    /** All the cohort's k-mers, with the numbers of their colour sets for counts. */
    public Expression.Leaf colourSetNumbers() {
        return new Expression.Leaf(cohort.union());
    }

    /**
     * The k-mers to whose members here a function gives more than 0, with that count. It is asked once for most colour
     * sets.
     */
    public Expression recounted(ToLongFunction<ColourSet> function) {
        return new Expression.Recounted(colourSetNumbers(), () -> new Memo(function));
    }

    /** The k-mers whose colour sets are chosen by number, each counted by how many of its samples hold it. */
    Expression holding(LongPredicate chosen) {
        return new Expression.Recounted(colourSetNumbers(), () -> {
            Memo holders = new Memo(members -> members.size);
            return number -> chosen.test(number) ? holders.applyAsLong(number) : 0;
        });
    }

    /** The k-mers of one of its samples, with their counts there. */
    public Expression sample(int number) {
        return new Expression.Recounted(colourSetNumbers(), new OfSample(this, number));
    }

    /** Whether a set came from {@link #sample}. Other sets of a cohort count the samples that hold each k-mer. */
    public static boolean isSample(Expression set) {
        return set instanceof Expression.Recounted recounted && recounted.functions() instanceof OfSample;
    }

    /** Whether a set's counts say how often k-mers were read, and not that they are present, or in how many sets. */
    public static boolean hasCounts(Expression set) {
        return switch (set) {
            case Expression.Leaf(StoredCollection stored) -> stored.recipe().mode() == Mode.COUNT;
            case Expression.Recounted recounted -> isSample(set) && hasCounts(recounted.operand());
            case Expression.Combined(int _, SetOperation operation, List<Expression> operands)
            when operation.rule() == CountRule.LEFT
                    && (operation.kind() == SetOperation.Kind.DIFFERENCE
                            || operation.kind() == SetOperation.Kind.INTERSECTION) -> hasCounts(operands.getFirst());
            case Expression.Combined combined when combined.operation().rule() == CountRule.OPERANDS -> false;
            default -> set.operands().stream().allMatch(Selection::hasCounts);
        };
    }

    /** A column of counts for each of its samples, and a row for each k-mer that at least and at most so many hold. */
    public CountMatrix.Columns columns(int least, int most) {
        return new CountMatrix.Columns(List.of(colourSetNumbers()), () -> {
            Reader reader = new Reader();
            long[] row = new long[size()];
            return numbers -> {
                ColourSet members = reader.read(numbers[0]);
                if (members.size < least || members.size > most) {
                    return null;
                }
                Arrays.fill(row, 0);
                for (int i = 0; i < members.size; i++) {
                    row[members.samples[i]] = members.counts[i];
                }
                return row;
            };
        });
    }

    public Reader reader() {
        return new Reader();
    }

    /** Gives each colour set that has members here to one of the workers, and returns those. */
    <W> List<W> forEachColourSet(String stage, Job job, Supplier<W> factory, BiConsumer<W, ColourSet> action) {
        return cohort.forEachColourSet(stage, job, factory, (worker, _, members) -> {
            if (narrow(members).size > 0) {
                action.accept(worker, members);
            }
        });
    }

    /** How many k-mers are in each number of its samples. */
    public Spectrum spectrum(Job job) {
        return isAll()
                ? cohort.union().spectrum()
                : forEachColourSet(
                                "counting", job, Spectrum::new, (own, members) -> own.add(members.size, members.kmers))
                        .stream()
                        .reduce(new Spectrum(), Spectrum::addAll);
    }

    private ColourSet narrow(ColourSet members) {
        if (!isAll()) {
            int kept = 0;
            for (int i = 0; i < members.size; i++) {
                int number = numbers[members.samples[i]];
                members.samples[kept] = number;
                members.counts[kept] = members.counts[i];
                kept += ~number >>> 31;
            }
            members.size = kept;
        }
        return members;
    }

    private record OfSample(Selection selection, int number) implements Supplier<LongUnaryOperator> {
        @Override
        public LongUnaryOperator get() {
            return selection.new Memo(members -> members.countOf(number));
        }
    }

    /** One thread's reader of colour sets. */
    public final class Reader {
        private final ColourSetStore.Reader colourSets = cohort.colourSets().reader();

        /**
         * Those of a colour set's members that are here, by their numbers here, in an object that the next call reuses.
         */
        public ColourSet read(long number) {
            return narrow(colourSets.read(number));
        }
    }

    /** It starts small, as a single lookup makes one too. Common colour sets have low numbers, and so never collide. */
    private final class Memo implements LongUnaryOperator {
        private final ToLongFunction<ColourSet> function;
        private final Reader reader = new Reader();
        private long[] known = new long[2];
        private long misses;

        Memo(ToLongFunction<ColourSet> function) {
            this.function = function;
        }

        @Override
        public long applyAsLong(long number) {
            int slot = (int) (2 * number) & (known.length - 1);
            if (known[slot] == number) {
                return known[slot + 1];
            }
            long count = function.applyAsLong(reader.read(number));
            if (++misses > known.length && known.length < 2 * REMEMBERED) {
                known = new long[4 * known.length];
            } else {
                known[slot] = number;
                known[slot + 1] = count;
            }
            return count;
        }
    }
}
