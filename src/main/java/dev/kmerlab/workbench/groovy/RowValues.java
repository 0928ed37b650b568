package dev.kmerlab.workbench.groovy;

import dev.kmerlab.table.Rows;
import dev.kmerlab.workbench.script.Columns;
import groovy.lang.MetaClass;
import groovy.lang.MissingPropertyException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Set;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;

/** Gives a row its columns as properties, and has it iterate as the map of them and not over the rows below it. */
final class RowValues extends Intercepting {
    private static final Set<String> OF_A_MAP = Set.of("keySet", "values", "subMap", "containsKey", "plus");

    RowValues(MetaClass usual) {
        super(usual);
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, Object[] arguments) {
        if (self instanceof KeptRow row && name.equals("hasNext")) {
            return row.isBeforeLast();
        } else if (name.equals("next") || name.equals("hasNext")) {
            return super.invokeMethod(self, name, arguments);
        } else if (name.equals("getLong")) {
            // Tablesaw gives the least of all longs for a missing value.
            Object value = super.invokeMethod(self, name, arguments);
            return value instanceof Long whole && whole == Long.MIN_VALUE ? null : value;
        } else if (self instanceof Row row && name.equals("toList")) {
            return new ArrayList<>(Rows.values(row).values());
        } else if (self instanceof Row row && (OF_A_MAP.contains(name) || iterates(Iterator.class, name, arguments))) {
            return InvokerHelper.invokeMethod(Rows.values(row), name, arguments);
        }
        return super.invokeMethod(self, name, arguments);
    }

    /** A column comes first, since it may be called {@code class}; only the row's number is always at hand. */
    @Override
    public @Nullable Object getProperty(Object self, String name) {
        if (!(self instanceof Row row)) {
            return super.getProperty(self, name);
        } else if (row.columnNames().contains(name) && !name.equals("rowNumber")) {
            return Columns.value(row, name);
        }
        try {
            return super.getProperty(self, name);
        } catch (MissingPropertyException _) {
            return Columns.value(row, name);
        }
    }
}
