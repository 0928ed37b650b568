package dev.kmerlab.workbench.jshell;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs snippets in this JVM, and keeps the values and exceptions of which JShell itself reports only the text. */
final class Engine extends LocalExecutionControl implements ExecutionControlProvider {
    private @Nullable Object value;
    private @Nullable Throwable thrown;

    @Override
    public String name() {
        return "kmerlab";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return this;
    }

    /** The value of the variable that JShell last asked about. */
    @Nullable
    Object value() {
        return value;
    }

    /** What the last snippet threw, if anything. */
    @Nullable
    Throwable thrown() {
        return thrown;
    }

    @Override
    public String varValue(String className, String variable) throws InternalException {
        try {
            Field field = findClass(className).getDeclaredField(variable);
            field.setAccessible(true);
            value = field.get(null);
            return "";
        } catch (ReflectiveOperationException e) {
            throw new InternalException(e.toString());
        }
    }

    @Override
    protected String invoke(Method snippet) throws Exception {
        thrown = null;
        snippet.getDeclaringClass().getClassLoader().setDefaultAssertionStatus(true);
        try {
            return super.invoke(snippet);
        } catch (InvocationTargetException e) {
            thrown = e.getCause();
            throw e;
        }
    }
}
