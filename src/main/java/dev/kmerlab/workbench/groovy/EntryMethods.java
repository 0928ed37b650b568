package dev.kmerlab.workbench.groovy;

import dev.kmerlab.KmerCount;
import dev.kmerlab.KmerSet;
import dev.kmerlab.value.UsageException;
import groovy.lang.Closure;
import groovy.lang.GroovyRuntimeException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** Lets Groovy's methods for any Iterable take a closure of a k-mer and its count, as a set's {@code each} does: an extension module. */
public final class EntryMethods {
    private EntryMethods() {}

    public static @Nullable Object any(KmerSet self, Closure<?> closure) {
        return onEntries(self, "any", ofEntry(closure));
    }

    public static @Nullable Object every(KmerSet self, Closure<?> closure) {
        return onEntries(self, "every", ofEntry(closure));
    }

    public static @Nullable Object find(KmerSet self, Closure<?> closure) {
        return onEntries(self, "find", ofEntry(closure));
    }

    public static @Nullable Object findResult(KmerSet self, Closure<?> closure) {
        return onEntries(self, "findResult", ofEntry(closure));
    }

    public static @Nullable Object findResults(KmerSet self, Closure<?> closure) {
        return onEntries(self, "findResults", ofEntry(closure));
    }

    public static @Nullable Object sum(KmerSet self, Closure<?> closure) {
        return onEntries(self, "sum", ofEntry(closure));
    }

    public static @Nullable Object countBy(KmerSet self, Closure<?> closure) {
        return onEntries(self, "countBy", ofEntry(closure));
    }

    public static @Nullable Object groupBy(KmerSet self, Closure<?> closure) {
        return onEntries(self, "groupBy", ofEntry(closure));
    }

    public static @Nullable Object collectEntries(KmerSet self, Closure<?> closure) {
        return onEntries(self, "collectEntries", ofEntry(closure));
    }

    public static @Nullable Object collectMany(KmerSet self, Closure<?> closure) {
        return onEntries(self, "collectMany", ofEntry(closure));
    }

    public static @Nullable Object takeWhile(KmerSet self, Closure<?> closure) {
        return onEntries(self, "takeWhile", ofEntry(closure));
    }

    public static @Nullable Object dropWhile(KmerSet self, Closure<?> closure) {
        return onEntries(self, "dropWhile", ofEntry(closure));
    }

    public static @Nullable Object sum(KmerSet self, @Nullable Object start, Closure<?> closure) {
        return onEntries(self, "sum", start, ofEntry(closure));
    }

    public static @Nullable Object max(KmerSet self, Closure<?> order) {
        return onEntries(self, "max", isComparator(self, order) ? order : ofEntry(order));
    }

    public static @Nullable Object min(KmerSet self, Closure<?> order) {
        return onEntries(self, "min", isComparator(self, order) ? order : ofEntry(order));
    }

    public static @Nullable Object sort(KmerSet self, Closure<?> order) {
        return onEntries(self, "sort", isComparator(self, order) ? order : ofEntry(order));
    }

    public static @Nullable Object toSorted(KmerSet self, Closure<?> order) {
        return onEntries(self, "toSorted", isComparator(self, order) ? order : ofEntry(order));
    }

    /** As a plain Iterable, for which Groovy picks its own method and not the one here. */
    @SuppressWarnings("UnnecessaryMethodReference")
    private static @Nullable Object onEntries(KmerSet set, String method, @Nullable Object... arguments) {
        Iterable<KmerCount> entries = set::iterator;
        return InvokerHelper.invokeMethod(entries, method, arguments);
    }

    private static Closure<?> ofEntry(Closure<?> closure) {
        return closure.getMaximumNumberOfParameters() == 2 ? new OfEntry(closure) : closure;
    }

    /**
     * In Groovy two parameters here are two entries to compare. A closure is tried both ways on the first entries, and
     * one that works both ways must show itself a comparator by changing sign.
     */
    private static boolean isComparator(KmerSet set, Closure<?> order) {
        if (order.getMaximumNumberOfParameters() != 2) {
            return false;
        }
        List<KmerCount> first;
        try (Stream<KmerCount> entries = set.stream()) {
            first = entries.limit(2).toList();
        }
        if (first.size() < 2) {
            return true;
        }
        KmerCount a = first.getFirst();
        KmerCount b = first.getLast();
        if (!(attempt(() -> order.call(a, b)).orElse(null) instanceof Number forward)) {
            return false;
        } else if (attempt(() -> new GroovyCallback(order).call(a)).isEmpty()
                || (order.call(b, a) instanceof Number back && forward.doubleValue() * back.doubleValue() < 0)) {
            return true;
        }
        throw new UsageException("this closure could take a k-mer and its count, or compare two entries;"
                + " write { String kmer, long count -> ... } or { KmerCount a, KmerCount b -> ... }");
    }

    /** Empty if the closure cannot work with arguments of those types. */
    private static Optional<Object> attempt(Supplier<@Nullable Object> call) {
        try {
            return Optional.ofNullable(call.get());
        } catch (GroovyRuntimeException | ClassCastException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static final class OfEntry extends Closure<Object> {
        private static final long serialVersionUID = 1L;

        private final transient GroovyCallback inner;

        OfEntry(Closure<?> closure) {
            super(closure);
            inner = new GroovyCallback(closure);
        }

        /** Groovy finds it by its name. */
        @SuppressWarnings({"EffectivelyPrivate", "UnusedMethod"})
        public @Nullable Object doCall(KmerCount entry) {
            return inner.call(entry);
        }
    }
}
