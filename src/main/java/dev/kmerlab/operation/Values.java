package dev.kmerlab.operation;

import dev.kmerlab.Kmer;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Sequence;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.value.UsageException;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Converts what scripts pass, or says what was wanted instead. */
public final class Values {
    private static final int SHOWN = 60;

    private Values() {}

    public static CharSequence letters(Object value) {
        return as(CharSequence.class, "text", value);
    }

    public static String text(Object value) {
        return value instanceof Enum<?> ? value.toString() : letters(value).toString();
    }

    /** The name of a file, which may be a pattern if it was given as text. */
    public static String name(Object value) {
        if (value instanceof Sequence || value instanceof Kmer) {
            throw new UsageException("expected a file name, but got bases; profile and fromSequences take those");
        }
        boolean isFile = value instanceof Path || value instanceof File;
        return isFile
                ? value.toString()
                : as(CharSequence.class, "a file name", value).toString();
    }

    public static Path path(Object value) {
        return InputNames.path(name(value));
    }

    public static boolean flag(Object value) {
        return as(Boolean.class, "true or false", value);
    }

    public static double real(Object value) {
        return number(value, "a number").doubleValue();
    }

    public static long whole(Object value) {
        try {
            return number(value, "a whole number").longValueExact();
        } catch (ArithmeticException _) {
            throw wanted("a whole number", value);
        }
    }

    public static int small(Object value) {
        long whole = whole(value);
        if (whole != (int) whole) {
            throw wanted("a smaller number", value);
        }
        return (int) whole;
    }

    /** The two ends of a range. An end that is null is open, and gives the least or the most. */
    public static <T> List<T> bounds(Object value, Function<Object, T> converter, T least, T most) {
        if (value instanceof List<?> ends && ends.size() == 2) {
            return List.of(
                    ends.getFirst() == null ? least : converter.apply(ends.getFirst()),
                    ends.getLast() == null ? most : converter.apply(ends.getLast()));
        }
        throw wanted("a range or a pair of bounds", value);
    }

    public static KmerSet set(Object value) {
        return as(KmerSet.class, "a collection (from build or load)", value);
    }

    public static <T> T as(Class<T> type, String what, Object value) {
        if (!type.isInstance(value)) {
            throw wanted(what, value);
        }
        return type.cast(value);
    }

    /** Text is accepted too, since that is what a script's own arguments are. */
    private static BigDecimal number(Object value, String what) {
        try {
            return new BigDecimal(value.toString());
        } catch (NumberFormatException _) {
            throw wanted(what, value);
        }
    }

    private static IllegalArgumentException wanted(String what, Object value) {
        boolean simple = value instanceof CharSequence || value instanceof Number || value instanceof Boolean;
        return new UsageException("expected " + what + ", but got "
                + (simple
                        ? "'" + TextStyle.fit(value.toString(), SHOWN) + "'"
                        : value instanceof List<?> list
                                ? "a list of " + list.size()
                                : "a " + value.getClass().getSimpleName()));
    }
}
