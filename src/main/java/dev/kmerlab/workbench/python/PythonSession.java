package dev.kmerlab.workbench.python;

import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Session;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Bundled;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.code.Token;
import dev.kmerlab.workbench.complete.Completer;
import dev.kmerlab.workbench.complete.Completions;
import dev.kmerlab.workbench.script.Exit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.python.Version;
import org.python.core.Py;
import org.python.core.PyBaseString;
import org.python.core.PyException;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyStringMap;
import org.python.core.PySystemState;
import org.python.core.PyTraceback;
import org.python.util.PythonInterpreter;

/** Python 2.7. What is better said in Python, such as the operators, is in {@code prelude.py}. */
public final class PythonSession implements Session {
    private final PySystemState system;
    private final PyStringMap prelude = new PyStringMap();
    private final Map<String, Source> sources = new HashMap<>();
    private final boolean interruptible;

    /** Checking for interrupts takes time, and is of no use where Ctrl-C ends the process. */
    public PythonSession(boolean interruptible) {
        this.interruptible = interruptible;
        Properties settings = new Properties();
        settings.setProperty("python.import.site", "false");
        settings.setProperty("python.cachedir.skip", "true");
        settings.setProperty("python.console.encoding", "UTF-8");
        settings.setProperty("python.io.encoding", "UTF-8");
        PythonInterpreter.initialize(System.getProperties(), settings, new String[] {""});
        system = new PySystemState();
        system.dont_write_bytecode = true;
        PythonInterpreter interpreter = new PythonInterpreter(prelude, system);
        interpreter.exec(Bundled.text(PythonSession.class, "prelude.py"));
        interpreter.exec(Bundled.text(PythonSession.class, "tables.py"));
        // Python code cannot add to a built-in type.
        PyBaseString.TYPE.fastGetDict().invoke("update", prelude.__getitem__("string_methods"));
    }

    @Override
    public Language language() {
        return Language.PYTHON;
    }

    @Override
    public String version() {
        return Version.PY_VERSION;
    }

    @Override
    public @Nullable Object evaluate(Source source) {
        String file = "<input " + (sources.size() + 1) + ">";
        sources.put(file, source);
        Py.getThreadState().tracefunc = interruptible ? new InterruptCheck() : null;
        try {
            return toJava(call("evaluate", Py.newUnicode(source.text()), Py.newString(file)));
        } catch (PyException e) {
            Py.getThreadState().tracefunc = null;
            throw explain(e, source);
        } finally {
            Py.getThreadState().tracefunc = null;
            call("flush");
        }
    }

    @Override
    public void setArguments(String script, List<String> arguments) {
        call(
                "set_arguments",
                Py.newUnicode(script),
                new PyList(arguments.stream().map(Py::newUnicode).toList()));
    }

    /** As at Python's own prompt, a block goes on until an empty line. */
    @Override
    public boolean isComplete(String code) {
        List<Token> tokens = Lexer.significant(code, Language.PYTHON);
        if (tokens.isEmpty() || Lexer.isOpen(tokens)) {
            return tokens.isEmpty();
        }
        int lineStart = 0;
        for (int i = 0; i < tokens.size(); i++) {
            int after = i == 0 ? 0 : tokens.get(i - 1).end();
            int newline = code.lastIndexOf('\n', tokens.get(i).start());
            if (newline >= after && Lexer.depth(tokens.subList(0, i)) == 0) {
                lineStart = newline + 1;
            }
        }
        boolean inBlock = tokens.getLast().is(":\\") || " \t@".indexOf(code.charAt(lineStart)) >= 0;
        return !inBlock || code.substring(code.lastIndexOf('\n') + 1).isBlank();
    }

    @Override
    public Map<String, @Nullable Object> variables() {
        Map<String, @Nullable Object> variables = new TreeMap<>();
        for (PyObject pair : call("variables").asIterable()) {
            variables.put(pair.__getitem__(0).toString(), toJava(pair.__getitem__(1)));
        }
        return variables;
    }

    @Override
    public Completions complete(String code) {
        return new Completer(language(), variables(), this::members).complete(code);
    }

    private List<String> members(Object value) {
        PyObject names = call("members", value instanceof PythonValue own ? own.object : Py.java2py(value));
        return StreamSupport.stream(names.asIterable().spliterator(), false)
                .map(PyObject::toString)
                .toList();
    }

    private PyObject call(String function, PyObject... arguments) {
        Py.setSystemState(system);
        return prelude.__getitem__(function).__call__(arguments);
    }

    private @Nullable Object toJava(PyObject value) {
        Object java = value.__tojava__(Object.class);
        boolean isPythons = java instanceof PyObject || java instanceof Boolean || java instanceof Double;
        return isPythons ? new PythonValue(value) : java;
    }

    private RuntimeException explain(PyException e, Source running) {
        e.normalize();
        if (e.match(Py.SystemExit)) {
            return new Exit(call("exit_status", e.value).asInt());
        }
        Source source = running;
        int line = 0;
        for (PyObject next = e.traceback; next instanceof PyTraceback frame; next = frame.tb_next) {
            if (sources.containsKey(frame.tb_frame.f_code.co_filename)) {
                source = sources.get(frame.tb_frame.f_code.co_filename);
                line = frame.tb_lineno;
            }
        }
        String kind = e.type.__getattr__("__name__").toString();
        if (e.match(Py.KeyboardInterrupt)) {
            return ScriptError.of(Failures.cancelled(), source, line);
        } else if (e.value.__tojava__(Throwable.class) instanceof Throwable thrown) {
            return thrown instanceof Exit exit ? exit : ScriptError.of(thrown, source, line);
        } else if (line == 0
                && e.match(Py.SyntaxError)
                && e.value.__getattr__("lineno").isInteger()) {
            return new ScriptError(
                    kind,
                    "syntax: " + e.value.__getattr__("msg"),
                    source,
                    e.value.__getattr__("lineno").asInt(),
                    e);
        }
        String message = call("describe", e.value).toString();
        return new ScriptError(kind, message.isEmpty() ? kind : kind + ": " + message, source, line, e);
    }

    /** Shown as Python would, and not as the Java collection that Jython also makes it. */
    private record PythonValue(PyObject object) {
        @Override
        public String toString() {
            return object.__repr__().toString();
        }
    }
}
