package dev.kmerlab.workbench.groovy;

import dev.kmerlab.Kmer;
import dev.kmerlab.KmerCount;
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
 * A user's closure that is called for each k-mer. It gets an entry, or if it has two parameters the k-mer and the count. Groovy
 * would choose its method anew at each call, which takes longer than most closures do, so here that is chosen once.
 */
final class KmerClosure {
    private final Closure<?> closure;
    private final boolean takesTwo;
    private final boolean wantsHandle;
    private final @Nullable MethodHandle direct;

    KmerClosure(Closure<?> closure) {
        this.closure = closure;
        takesTwo = closure.getMaximumNumberOfParameters() == 2;
        wantsHandle = takesTwo && closure.getParameterTypes()[0] == Kmer.class;
        direct = closure instanceof GeneratedClosure ? method() : null;
    }

    @Nullable
    Object call(KmerCount entry) {
        return call(entry.kmer(), entry.count());
    }

    @Nullable
    Object call(Kmer kmer, Long count) {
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
    boolean test(Kmer kmer, Long count) {
        Object answer = call(kmer, count);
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
