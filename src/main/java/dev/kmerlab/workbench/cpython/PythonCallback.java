package dev.kmerlab.workbench.cpython;

import dev.kmerlab.operation.Callback;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A function of Python 3's. Each part calls it and converts its result in one crossing, since that is what takes the time. */
public record PythonCallback(
        boolean takesTwo,
        Predicate<Object[]> asTest,
        Function<Object[], @Nullable Object> asValue,
        Function<Object[], Object> asResult)
        implements Callback {
    @Override
    public boolean test(Object... arguments) {
        return asTest.test(arguments);
    }

    @Override
    public @Nullable Object value(Object... arguments) {
        return asValue.apply(arguments);
    }

    @Override
    public Object result(Object... arguments) {
        return asResult.apply(arguments);
    }
}
