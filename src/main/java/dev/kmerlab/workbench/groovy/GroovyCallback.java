package dev.kmerlab.workbench.groovy;

import dev.kmerlab.Kmer;
import dev.kmerlab.KmerCount;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.work.Failures;
import groovy.lang.Closure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.GeneratedClosure;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/**
 * A user's closure. For a k-mer it gets an entry, or if it has two parameters the k-mer and the count. Groovy would choose its
 * method anew for each k-mer, which takes longer than most closures do, so here that is chosen once.
 */
final class GroovyCallback implements Callback {
    private final Closure<?> closure;
    private final boolean takesTwo;
    private final boolean wantsHandle;
    private final @Nullable MethodHandle direct;

    GroovyCallback(Closure<?> closure) {
        this.closure = closure;
        takesTwo = closure.getMaximumNumberOfParameters() == 2;
        wantsHandle = takesTwo && closure.getParameterTypes()[0] == Kmer.class;
        direct = closure instanceof GeneratedClosure ? method() : null;
    }

    @Override
    public boolean takesTwo() {
        return takesTwo;
    }

    @Override
    public boolean test(Object... arguments) {
        return isTrue(result(arguments));
    }

    @Override
    public @Nullable Object value(Object... arguments) {
        return result(arguments);
    }

    @Override
    public @Nullable Object result(Object... arguments) {
        return arguments.length == 2 && arguments[0] instanceof Kmer kmer && arguments[1] instanceof Long count
                ? ofKmer(kmer, count)
                : closure.call(arguments);
    }

    @Nullable
    Object call(KmerCount entry) {
        return ofKmer(entry.kmer(), entry.count());
    }

    private @Nullable Object ofKmer(Kmer kmer, Long count) {
        Object first = !takesTwo ? new KmerCount(kmer, count) : wantsHandle ? kmer : kmer.toString();
        if (direct == null) {
            return takesTwo ? closure.call(first, count) : closure.call(first);
        }
        try {
            return direct.invokeExact(first, (Object) count);
        } catch (Throwable e) {
            throw Failures.<RuntimeException>asItIs(e);
        }
    }

    /** By Groovy's idea of truth. */
    static boolean isTrue(@Nullable Object answer) {
        return answer instanceof Boolean flag ? flag : DefaultTypeTransformation.castToBoolean(answer);
    }

    /** Null if its parameters need Groovy's conversions. */
    private @Nullable MethodHandle method() {
        List<Class<?>> given =
                takesTwo ? List.of(wantsHandle ? Kmer.class : String.class, Long.class) : List.of(KmerCount.class);
        for (Method method : closure.getClass().getDeclaredMethods()) {
            List<Class<?>> taken = MethodType.methodType(void.class, method.getParameterTypes())
                    .wrap()
                    .parameterList();
            if (method.getName().equals("doCall")
                    && taken.size() == given.size()
                    && method.trySetAccessible()
                    && IntStream.range(0, taken.size())
                            .allMatch(i -> taken.get(i).isAssignableFrom(given.get(i)))) {
                try {
                    MethodHandle bound =
                            MethodHandles.lookup().unreflect(method).bindTo(closure);
                    return (takesTwo ? bound : MethodHandles.dropArguments(bound, 1, Object.class))
                            .asType(MethodType.genericMethodType(2));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return null;
    }
}
