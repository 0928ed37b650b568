package dev.kmerlab.workbench.groovy;

import dev.kmerlab.operation.Operation;
import dev.kmerlab.workbench.script.Arguments;
import groovy.lang.Closure;
import groovy.lang.MetaMethod;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.codehaus.groovy.reflection.CachedClass;
import org.codehaus.groovy.reflection.ReflectionCache;
import org.jspecify.annotations.Nullable;

/**
 * An operation that takes a function, as a method whose last parameter is a closure. With anything less exact, Groovy would
 * prefer the API's method of that name, and call the closure in its own slow way.
 */
final class ClosureMethod extends MetaMethod {
    private final Operation<?> operation;

    private ClosureMethod(Operation<?> operation, Class<?>... parameters) {
        super(parameters);
        this.operation = operation;
    }

    /** Without options, and with them. */
    static Stream<MetaMethod> of(Operation<?> operation) {
        return Stream.of(
                new ClosureMethod(operation, Closure.class), new ClosureMethod(operation, Map.class, Closure.class));
    }

    @Override
    public int getModifiers() {
        return Modifier.PUBLIC;
    }

    @Override
    public String getName() {
        return operation.name();
    }

    @Override
    public Class<?> getReturnType() {
        return Object.class;
    }

    @Override
    public CachedClass getDeclaringClass() {
        return ReflectionCache.getCachedClass(operation.receiver().type());
    }

    @Override
    public @Nullable Object invoke(Object self, @Nullable Object[] arguments) {
        return Arguments.call(
                operation,
                self,
                Stream.of(arguments).<@Nullable Object>map(ClosureMethod::plain).toArray());
    }

    private static @Nullable Object plain(@Nullable Object argument) {
        if (argument instanceof Closure<?> closure) {
            return new GroovyCallback(closure);
        }
        return argument instanceof Map<?, ?> options ? Operators.withEnds(options) : argument;
    }
}
