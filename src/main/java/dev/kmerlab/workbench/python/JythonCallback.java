package dev.kmerlab.workbench.python;

import dev.kmerlab.Kmer;
import dev.kmerlab.operation.Callback;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PySystemState;

/**
 * A function of Jython's, from {@code prelude.py}.
 *
 * @param toJava converts a result as arguments are converted
 * @param state the session's streams and modules, which a worker of Java's would start without
 */
public record JythonCallback(PyObject function, boolean takesTwo, PyObject toJava, PySystemState state)
        implements Callback {
    public JythonCallback(PyObject function, boolean takesTwo, PyObject toJava) {
        this(function, takesTwo, toJava, Py.getSystemState());
    }

    @Override
    public boolean test(Object... arguments) {
        return result(arguments).__nonzero__();
    }

    @Override
    public @Nullable Object value(Object... arguments) {
        return toJava.__call__(result(arguments)).__tojava__(Object.class);
    }

    @Override
    public PyObject result(Object... arguments) {
        Py.setSystemState(state);
        return function.__call__(Stream.of(arguments)
                .map(argument -> argument instanceof Kmer kmer ? Py.newString(kmer.toString()) : Py.java2py(argument))
                .toArray(PyObject[]::new));
    }
}
