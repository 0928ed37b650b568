package dev.kmerlab.workbench.groovy;

import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaClassRegistry;
import groovy.lang.MetaMethod;
import java.util.Collection;
import java.util.regex.Pattern;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** A metaclass that sees each call to one of Tablesaw's objects, to answer those that Tablesaw would get wrong. */
abstract class Intercepting extends DelegatingMetaClass {
    /** Those that iterate though Groovy does not declare them for {@link Iterable}. */
    private static final Pattern ITERATING =
            Pattern.compile("iterator|stream|forEach|find.*|grep|collect|split|inject|each.*|any|every");

    private static final String API = "tech.tablesaw.api.";

    Intercepting(MetaClass usual) {
        super(usual);
    }

    /** Classes are told by name, so that Tablesaw starts only when a table is made. */
    static void install() {
        GroovySystem.getMetaClassRegistry().setMetaClassCreationHandle(new MetaClassRegistry.MetaClassCreationHandle() {
            @Override
            @SuppressWarnings("rawtypes")
            protected MetaClass createNormalMetaClass(Class type, MetaClassRegistry registry) {
                MetaClass usual = super.createNormalMetaClass(type, registry);
                if (descends(type, "Table")) {
                    return new TableRows(usual);
                } else if (descends(type, "LongColumn")) {
                    return new ColumnValues(usual);
                }
                return descends(type, "Row") ? new RowValues(usual) : usual;
            }
        });
    }

    private static boolean descends(@Nullable Class<?> type, String tablesawClass) {
        return type != null
                && (type.getName().equals(API + tablesawClass) || descends(type.getSuperclass(), tablesawClass));
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, @Nullable Object arguments) {
        return invokeMethod(self, name, InvokerHelper.asArray(arguments));
    }

    /** The spread operator comes this way. */
    @Override
    @SuppressWarnings("rawtypes")
    public @Nullable Object getProperty(Class sender, Object self, String name, boolean ofSuper, boolean fromInside) {
        return getProperty(self, name);
    }

    /** Whether a call would go through the items of a receiver of some kind, such as {@link Iterable}. */
    final boolean iterates(Class<?> kind, String name, Object[] arguments) {
        if (name.equals("asType")) {
            return arguments.length == 1
                    && arguments[0] instanceof Class<?> type
                    && (Collection.class.isAssignableFrom(type) || type.isArray());
        }
        MetaMethod method = getMetaMethod(name, arguments);
        return method != null
                && (method.getDeclaringClass().getTheClass() == kind
                        || ITERATING.matcher(name).matches());
    }
}
