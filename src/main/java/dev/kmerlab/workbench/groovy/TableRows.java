package dev.kmerlab.workbench.groovy;

import dev.kmerlab.table.Rows;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.script.ColumnTotals;
import dev.kmerlab.workbench.script.Columns;
import groovy.lang.Closure;
import groovy.lang.MetaClass;
import groovy.lang.MissingPropertyException;
import java.util.ArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Makes a table a list of {@link KeptRow}s, for every method of a list that leaves the list as it is. */
final class TableRows extends Intercepting {
    /** On a copy of the rows, these would seem to work and change nothing. */
    private static final Pattern CHANGING = Pattern.compile(
            "add.*|remove.*|retain.*|replaceAll|set|putAt|push|pop|leftShift|shuffle|swap|clone|ensureCapacity");

    /** Their closure gets one row, so one with a parameter for each column can get the row's values instead. */
    private static final Pattern OF_ONE_ROW =
            Pattern.compile("each|collect|collectEntries|collectMany|find|findAll|filter|sortBy|count|sum|any|every");

    /** Groovy would take a column's name for a value, such as the start of a sum. */
    private static final Pattern OF_COLUMNS = Pattern.compile("sum|countBy|count|groupBy");

    TableRows(MetaClass usual) {
        super(usual);
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, Object[] arguments) {
        if (!(self instanceof Table table)) {
            return super.invokeMethod(self, name, arguments);
        } else if (arguments.length == 1
                && arguments[0] instanceof Closure<?> closure
                && closure.getMaximumNumberOfParameters() == Math.max(2, table.columnCount())
                && OF_ONE_ROW.matcher(name).matches()) {
            return invokeMethod(self, name, new Object[] {new OfValues(closure)});
        } else if (arguments.length > 0
                && OF_COLUMNS.matcher(name).matches()
                && Stream.of(arguments).allMatch(CharSequence.class::isInstance)) {
            return ofColumns(
                    table, name, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        } else if (name.equals("row") && arguments.length == 1 && arguments[0] instanceof Integer number) {
            return KeptRow.of(table, number);
        } else if (name.equals("flatten")) {
            return new ArrayList<>(KeptRow.all(table).toList());
        } else if (needsList(name, arguments)) {
            return InvokerHelper.invokeMethod(new ArrayList<>(KeptRow.all(table).toList()), name, arguments);
        } else if (!iterates(Iterable.class, name, arguments)) {
            return super.invokeMethod(self, name, arguments);
        }
        Iterable<Row> rows = () -> KeptRow.all(table).iterator();
        Object result = InvokerHelper.invokeMethod(rows, name, arguments);
        return name.startsWith("each") ? table : result;
    }

    /** A name that is no property of a table, as {@code name} is, stands for a column. */
    @Override
    public @Nullable Object getProperty(Object self, String name) {
        try {
            return super.getProperty(self, name);
        } catch (MissingPropertyException e) {
            if (self instanceof Table table) {
                return Columns.named(table, name);
            }
            throw e;
        }
    }

    private static Object ofColumns(Table table, String method, String[] columns) {
        if (method.equals("countBy")) {
            return ColumnTotals.countBy(table, columns);
        } else if (method.equals("groupBy")) {
            return ColumnTotals.groupBy(table, columns);
        } else if (method.equals("sum") && columns.length == 1) {
            return ColumnTotals.sum(table, columns[0]);
        }
        throw new UsageException(method + " takes a closure of a row, such as { it['" + columns[0]
                + "'] }; sum takes one column's name too, and countBy and groupBy any number");
    }

    private boolean needsList(String name, Object[] arguments) {
        return name.equals("toUnique")
                || (getMetaMethod(name, arguments) == null
                        && !CHANGING.matcher(name).matches()
                        && InvokerHelper.getMetaClass(ArrayList.class).getMetaMethod(name, arguments) != null);
    }

    private static final class OfValues extends Closure<Object> {
        private static final long serialVersionUID = 1L;

        OfValues(Closure<?> closure) {
            super(closure);
        }

        /** Groovy finds it by its name. */
        @SuppressWarnings({"EffectivelyPrivate", "UnusedMethod"})
        public @Nullable Object doCall(Row row) {
            return ((Closure<?>) getOwner()).call(Rows.values(row).values().toArray());
        }
    }
}
