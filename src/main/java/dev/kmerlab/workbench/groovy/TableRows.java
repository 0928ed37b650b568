package dev.kmerlab.workbench.groovy;

import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaClassRegistry;
import groovy.lang.MetaMethod;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Makes the rows of tables safe to keep. Tablesaw iterates by moving one row along, so {@code findAll}, {@code max} and
 * the like would answer with the last row every time; here they go through rows that are each their own.
 */
final class TableRows extends DelegatingMetaClass {
    /** Those that iterate though Groovy does not declare them for {@link Iterable}. */
    private static final Pattern OTHERS =
            Pattern.compile("iterator|stream|forEach|find.*|grep|collect|split|inject|each.*|any|every");

    private TableRows(MetaClass usual) {
        super(usual);
    }

    static void install() {
        GroovySystem.getMetaClassRegistry().setMetaClassCreationHandle(new MetaClassRegistry.MetaClassCreationHandle() {
            @Override
            @SuppressWarnings("rawtypes")
            protected MetaClass createNormalMetaClass(Class type, MetaClassRegistry registry) {
                MetaClass usual = super.createNormalMetaClass(type, registry);
                return type.getName().equals("tech.tablesaw.api.Table") ? new TableRows(usual) : usual;
            }
        });
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, @Nullable Object arguments) {
        return invokeMethod(self, name, InvokerHelper.asArray(arguments));
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, Object[] arguments) {
        if (!(self instanceof Table table) || !iterates(name, arguments)) {
            return super.invokeMethod(self, name, arguments);
        }
        Iterable<Row> rows =
                () -> IntStream.range(0, table.rowCount()).mapToObj(table::row).iterator();
        Object result = InvokerHelper.invokeMethod(rows, name, arguments);
        return name.startsWith("each") ? table : result;
    }

    private boolean iterates(String name, Object[] arguments) {
        if (name.equals("asType")) {
            return arguments.length == 1
                    && arguments[0] instanceof Class<?> type
                    && Collection.class.isAssignableFrom(type);
        }
        MetaMethod method = getMetaMethod(name, arguments);
        return method != null
                && (method.getDeclaringClass().getTheClass() == Iterable.class
                        || OTHERS.matcher(name).matches());
    }
}
