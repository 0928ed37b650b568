package dev.kmerlab.workbench.python;

import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PySystemState;

/** A Python function as any of Java's, for {@code prelude.py}. Jython converts none to an interface that has default methods. */
public final class Callbacks {
    private final PyObject function;

    /** A worker of Java's would start without this session's streams and modules. */
    private final PySystemState state = Py.getSystemState();

    public Callbacks(PyObject function) {
        this.function = function;
    }

    public Predicate<Object> predicate() {
        return value -> call(value).__nonzero__();
    }

    public BiPredicate<Object, Object> biPredicate() {
        return (first, second) -> call(first, second).__nonzero__();
    }

    /** Its results stay Python's objects. */
    public Function<Object, PyObject> function() {
        return this::call;
    }

    public BiFunction<Object, Object, @Nullable Object> biFunction() {
        return (first, second) -> call(first, second).__tojava__(Object.class);
    }

    private PyObject call(Object... arguments) {
        Py.setSystemState(state);
        return function.__call__(Py.javas2pys(arguments));
    }
}
