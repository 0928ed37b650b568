package dev.kmerlab.operation;

import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.code.Suggestions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The type of a {@link Parameter}.
 *
 * @param label what stands for a value in a command's help; empty for a flag, which takes none
 * @param converter takes a script's value or a command's text, and says what is wrong with it
 * @param choices the words that are allowed, if they are few
 */
public record Kind<T>(String label, Function<Object, T> converter, List<String> choices) {
    public static final Kind<Boolean> FLAG = of("", Values::flag);
    /** An {@code int}, where {@link #WHOLE} is a {@code long}. */
    public static final Kind<Integer> SMALL = of("N", Values::small);

    public static final Kind<Long> WHOLE = of("N", Values::whole);
    public static final Kind<Double> REAL = of("F", Values::real);
    public static final Kind<String> TEXT = of("NAME", Values::text);
    public static final Kind<CharSequence> BASES = of("SEQUENCE", Values::letters);

    /** A name that the work will expand or resolve, such as a pattern or a URI. */
    public static final Kind<String> NAME = of("FILE", Values::name);

    public static final Kind<Path> FILE = of("FILE", Values::path);
    public static final Kind<Path> FOLDER = of("DIR", Values::path);

    static final Kind<Callback> FUNCTION =
            of("FUNCTION", value -> Values.as(Callback.class, "a closure or a lambda", value));

    /** For the work to convert, as it may be one of several things. */
    public static final Kind<Object> ANY = of("VALUE", value -> value);

    public static <T> Kind<T> of(String label, Function<Object, T> converter) {
        return new Kind<>(label, converter, List.of());
    }

    /** The parser may know more words than are offered. */
    public static <T> Kind<T> choice(String label, Function<String, T> parser, Object... offered) {
        return new Kind<>(
                label,
                value -> parser.apply(Values.text(value)),
                Stream.of(offered).map(Object::toString).toList());
    }

    /** Exactly one of these words. */
    public static Kind<String> word(String what, String... words) {
        return choice(
                what.toUpperCase(Locale.ROOT),
                word -> {
                    if (!List.of(words).contains(word)) {
                        throw new UsageException(Suggestions.unknown(what, word, List.of(words)));
                    }
                    return word;
                },
                (Object[]) words);
    }

    public Kind<T> labelled(String other) {
        return new Kind<>(other, converter, choices);
    }
}
