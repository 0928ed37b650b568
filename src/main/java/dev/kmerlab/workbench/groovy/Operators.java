package dev.kmerlab.workbench.groovy;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.Cohort;
import dev.kmerlab.Histogram;
import dev.kmerlab.Intervals;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerCount;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.MappedList;
import dev.kmerlab.Profile;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.Unitig;
import dev.kmerlab.declared.Locating;
import dev.kmerlab.declared.Selecting;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.value.Interval;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Columns;
import groovy.lang.Closure;
import groovy.lang.Range;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Groovy's operators and closures on the handles: an extension module. */
public final class Operators {
    private Operators() {}

    // The operand is any Iterable because Groovy's own methods of these names, which would load both sets into a list,
    // give way only to those with the same parameters.

    public static KmerExpression and(KmerSet self, Iterable<?> other) {
        return intersect(self, other);
    }

    public static KmerExpression and(KmerSet self, Object other) {
        return self.intersect(operand(other));
    }

    public static KmerExpression intersect(KmerSet self, Iterable<?> other) {
        return self.intersect(operand(other));
    }

    public static KmerExpression or(KmerSet self, Iterable<?> other) {
        return union(self, other);
    }

    public static KmerExpression or(KmerSet self, Object other) {
        return self.union(operand(other));
    }

    public static KmerExpression plus(KmerSet self, Iterable<?> other) {
        return union(self, other);
    }

    public static KmerExpression plus(KmerSet self, Object other) {
        return self.union(operand(other));
    }

    public static KmerExpression union(KmerSet self, Iterable<?> other) {
        return self.union(operand(other));
    }

    public static KmerExpression minus(KmerSet self, Iterable<?> other) {
        return self.subtract(operand(other));
    }

    public static KmerExpression minus(KmerSet self, Object other) {
        return self.subtract(operand(other));
    }

    public static KmerExpression xor(KmerSet self, Iterable<?> other) {
        return self.symmetricDifference(operand(other));
    }

    public static KmerExpression xor(KmerSet self, Object other) {
        return self.symmetricDifference(operand(other));
    }

    /** Apart from the next, or Groovy would take a string for the name of a property. */
    public static long getAt(KmerSet self, String kmer) {
        return self.count(kmer);
    }

    public static long getAt(KmerSet self, CharSequence kmer) {
        return self.count(kmer);
    }

    public static long[] getAt(KmerSet self, Collection<? extends CharSequence> kmers) {
        return self.counts(kmers);
    }

    /** The operator {@code in}. */
    public static boolean isCase(KmerSet self, @Nullable Object kmer) {
        if (kmer instanceof CharSequence letters) {
            return self.contains(letters);
        } else if (kmer instanceof KmerCount entry) {
            return self.contains(entry.kmer());
        }
        throw new UsageException("only a k-mer can be in a collection");
    }

    public static boolean asBoolean(KmerSet self) {
        return self.size() > 0;
    }

    public static KmerSet each(KmerSet self, Closure<?> action) {
        try (Stream<KmerCount> entries = self.stream()) {
            entries.forEach(new GroovyCallback(action)::call);
        }
        return self;
    }

    public static List<@Nullable Object> collect(KmerSet self, Closure<?> transform) {
        return self.stream()
                .<@Nullable Object>map(new GroovyCallback(transform)::call)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public static List<KmerCount> findAll(KmerSet self, Closure<?> test) {
        return passing(self, test).collect(Collectors.toCollection(ArrayList::new));
    }

    public static long count(KmerSet self, Closure<?> test) {
        return passing(self, test).count();
    }

    public static KmerSet where(KmerSet self, Map<String, ?> conditions) {
        return (KmerSet) call(Selecting.WHERE, self, withEnds(conditions));
    }

    public static Intervals regions(KmerSet self, Map<String, ?> options, Object file) {
        return (Intervals) call(Locating.REGIONS, self, withEnds(options), file);
    }

    public static long mask(KmerSet self, Map<String, ?> options, Object file) {
        return (long) call(Locating.MASK, self, withEnds(options), file);
    }

    private static Object call(Operation<KmerSet> operation, KmerSet self, Object... arguments) {
        return requireNonNull(Arguments.call(operation, self, arguments));
    }

    public static MappedList<SuperKmer> getSuperKmers(KmerCollection self) {
        return self.superKmers();
    }

    public static MappedList<Unitig> getUnitigs(KmerCollection self) {
        return self.unitigs();
    }

    /** Apart from the next, or Groovy would walk the list up to the index. */
    public static <T> T getAt(MappedList<T> self, int index) {
        return getAt(self, (long) index);
    }

    /** A negative index counts from the end. */
    public static <T> T getAt(MappedList<T> self, long index) {
        return self.get(index < 0 && index >= -self.size() ? self.size() + index : index);
    }

    public static <T> List<T> getAt(MappedList<T> self, Range<? extends Number> indices) {
        return indices.stream().map(index -> getAt(self, index.longValue())).toList();
    }

    public static long getAt(Histogram self, long count) {
        return self.kmers(count);
    }

    public static long getAt(Profile self, int position) {
        return self.count(position);
    }

    public static Column<?> getAt(Table self, String column) {
        return Columns.named(self, column);
    }

    /** Apart from the next, or Groovy would take a string for the name of a property. */
    public static KmerExpression getAt(Cohort self, String sample) {
        return self.sample(sample);
    }

    public static KmerExpression getAt(Cohort self, CharSequence sample) {
        return self.sample(sample.toString());
    }

    /** As the property of a track's row. */
    public static long getCount(Interval self) {
        return self.count();
    }

    public static Table getSamples(Cohort self) {
        return self.samples();
    }

    public static KmerExpression getKmers(Cohort self) {
        return self.kmers();
    }

    public static boolean isCase(Cohort self, @Nullable Object sample) {
        if (sample instanceof CharSequence name) {
            return self.names().contains(name.toString());
        }
        throw new UsageException("only a sample's name can be in a cohort");
    }

    /** Loops go over the samples' names. */
    public static Iterator<String> iterator(Cohort self) {
        return self.names().iterator();
    }

    public static Cohort select(Cohort self, Closure<?> test) {
        return self.filter(row -> DefaultTypeTransformation.castToBoolean(test.call(row)));
    }

    public static Cohort without(Cohort self, Closure<?> test) {
        return self.filter(row -> !DefaultTypeTransformation.castToBoolean(test.call(row)));
    }

    private static KmerSet operand(Object other) {
        if (other instanceof KmerSet set) {
            return set;
        }
        throw new UsageException(
                "a collection combines only with another; use load for a folder, fromSequences for letters, or union for a list");
    }

    /** Groovy's ranges are lists of every step, and options want their ends. */
    static Map<Object, @Nullable Object> withEnds(Map<?, ?> options) {
        Map<Object, @Nullable Object> plain = new LinkedHashMap<>(options);
        plain.replaceAll((_, value) -> value instanceof Range<?> range ? ends(range) : value);
        return plain;
    }

    private static List<?> ends(Range<?> range) {
        if (range.isEmpty() || range.toString().contains("<")) {
            throw new UsageException("bounds are inclusive: write the range with .. and no <");
        }
        return range.isReverse() ? List.of(range.getTo(), range.getFrom()) : List.of(range.getFrom(), range.getTo());
    }

    private static Stream<KmerCount> passing(KmerSet set, Closure<?> test) {
        GroovyCallback closure = new GroovyCallback(test);
        return set.stream().filter(entry -> GroovyCallback.isTrue(closure.call(entry)));
    }
}
