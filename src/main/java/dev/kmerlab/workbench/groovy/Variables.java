package dev.kmerlab.workbench.groovy;

import groovy.lang.Binding;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/** The variables of a session. One that was declared with a type keeps it from line to line. */
public final class Variables extends Binding {
    private final Map<String, Class<?>> types = new HashMap<>();

    /** Called by the code that {@link PromptRules} makes of a declaration. */
    public void declare(String name, Class<?> type, @Nullable Object value) {
        super.setVariable(name, DefaultTypeTransformation.castToType(value, type));
        types.put(name, type);
    }

    @Override
    public void setVariable(String name, @Nullable Object value) {
        declare(name, types.getOrDefault(name, Object.class), value);
    }

    Map<String, @Nullable Object> all() {
        Map<String, @Nullable Object> all = new TreeMap<>();
        Map<?, ?> untyped = getVariables();
        untyped.forEach((name, value) -> all.put(name.toString(), value));
        return all;
    }
}
