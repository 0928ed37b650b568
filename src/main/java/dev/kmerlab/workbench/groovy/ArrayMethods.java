package dev.kmerlab.workbench.groovy;

import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import it.unimi.dsi.fastutil.doubles.DoubleIterators;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.runtime.ArrayGroovyMethods;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * Has closures work on the API's arrays as they do on lists: an extension module. Groovy's own {@code count} looks for
 * the closure among the values, and its {@code sum}, {@code max} and {@code min} cut a closure's result to the array's
 * type.
 */
public final class ArrayMethods {
    /** Of the methods that take no closure and that arrays lack, those that give a result and so suit a copy. */
    private static final Set<String> ANSWERING = Set.of(
            "take", "takeRight", "drop", "dropRight", "collate", "toSorted", "toUnique", "sort", "unique", "countBy");

    private ArrayMethods() {}

    /** For loops. Like Groovy's own it goes over a copy, but makes that without reflection. */
    public static Iterator<Long> iterator(long[] self) {
        return LongIterators.wrap(self.clone());
    }

    public static Iterator<Double> iterator(double[] self) {
        return DoubleIterators.wrap(self.clone());
    }

    public static Number count(long[] self, Closure<?> test) {
        return DefaultGroovyMethods.count(ArrayGroovyMethods.toList(self), test);
    }

    public static Number count(double[] self, Closure<?> test) {
        return DefaultGroovyMethods.count(ArrayGroovyMethods.toList(self), test);
    }

    public static Number count(byte[] self, Closure<?> test) {
        return DefaultGroovyMethods.count(ArrayGroovyMethods.toList(self), test);
    }

    public static Object sum(long[] self, Closure<?> term) {
        return DefaultGroovyMethods.sum(ArrayGroovyMethods.toList(self), 0L, term);
    }

    public static Object sum(double[] self, Closure<?> term) {
        return DefaultGroovyMethods.sum(ArrayGroovyMethods.toList(self), 0.0, term);
    }

    public static Long max(long[] self, Closure<?> order) {
        return DefaultGroovyMethods.max(ArrayGroovyMethods.toList(self), order);
    }

    public static Long min(long[] self, Closure<?> order) {
        return DefaultGroovyMethods.min(ArrayGroovyMethods.toList(self), order);
    }

    public static @Nullable Object methodMissing(long[] self, String name, Object arguments) {
        return asList(self, ArrayGroovyMethods.toList(self), name, arguments);
    }

    public static @Nullable Object methodMissing(double[] self, String name, Object arguments) {
        return asList(self, ArrayGroovyMethods.toList(self), name, arguments);
    }

    public static @Nullable Object methodMissing(byte[] self, String name, Object arguments) {
        return asList(self, ArrayGroovyMethods.toList(self), name, arguments);
    }

    private static @Nullable Object asList(Object array, List<?> copy, String name, Object given) {
        Object[] arguments = InvokerHelper.asArray(given);
        boolean takesClosure = arguments.length > 0 && arguments[arguments.length - 1] instanceof Closure<?>;
        boolean answers = ANSWERING.contains(name) || (takesClosure && !name.matches("(remove|retain|replace).*"));
        if (!answers || InvokerHelper.getMetaClass(ArrayList.class).getMetaMethod(name, arguments) == null) {
            throw new MissingMethodException(name, array.getClass(), arguments);
        }
        return InvokerHelper.invokeMethod(copy, name, arguments);
    }
}
