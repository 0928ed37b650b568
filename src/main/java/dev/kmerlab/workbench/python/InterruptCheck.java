package dev.kmerlab.workbench.python;

import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyFrame;
import org.python.core.PyObject;
import org.python.core.TraceFunction;

/** Jython never looks at its thread's interrupt, so this does at every line. */
final class InterruptCheck extends TraceFunction {
    @Override
    public TraceFunction traceCall(PyFrame frame) {
        return this;
    }

    @Override
    public TraceFunction traceReturn(PyFrame frame, PyObject value) {
        return this;
    }

    @Override
    public TraceFunction traceLine(PyFrame frame, int line) {
        if (Thread.interrupted()) {
            throw new PyException(Py.KeyboardInterrupt);
        }
        return this;
    }

    @Override
    public TraceFunction traceException(PyFrame frame, PyException exception) {
        return this;
    }
}
