package dev.kmerlab.workbench.groovy;

import dev.kmerlab.table.Rows;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.display.Display;
import dev.kmerlab.workbench.script.Columns;
import groovy.lang.Closure;
import groovy.lang.IntRange;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Groovy's closures and subscripts on tables, rows and columns: an extension module. */
public final class TableMethods {
    private TableMethods() {}

    public static Table filter(Table self, Closure<?> test) {
        return Rows.pick(
                self,
                KeptRow.all(self)
                        .filter(row -> DefaultTypeTransformation.castToBoolean(test.call(row)))
                        .mapToInt(Row::getRowNumber)
                        .toArray());
    }

    /** Stable, and with missing keys last. A list is several keys. */
    public static Table sortBy(Table self, Closure<?> key) {
        return sorted(self, each(self, key));
    }

    public static Table sortBy(Table self, String... columns) {
        List<Column<?>> keys = Stream.of(columns)
                .<Column<?>>map(name -> Columns.named(self, name))
                .toList();
        return sorted(
                self,
                IntStream.range(0, self.rowCount())
                        .mapToObj(row -> keys.stream().map(key -> key.get(row)).toList())
                        .toList());
    }

    public static Table head(Table self, int rows) {
        return Rows.head(self, rows);
    }

    public static Table tail(Table self, int rows) {
        return Rows.tail(self, rows);
    }

    /** Groovy's own would make every row to count them. */
    public static int size(Table self) {
        return self.rowCount();
    }

    public static IntRange getIndices(Table self) {
        return DefaultGroovyMethods.getIndices(numbers(self.rowCount()));
    }

    /** As of a list: a negative index counts from the end, and past the end there is null. */
    public static @Nullable Row getAt(Table self, int index) {
        Integer number = DefaultGroovyMethods.getAt(numbers(self.rowCount()), index);
        return number == null ? null : KeptRow.of(self, number);
    }

    /** The indices may be a range. */
    public static Table getAt(Table self, Collection<?> indices) {
        if (!indices.isEmpty() && indices.stream().allMatch(CharSequence.class::isInstance)) {
            return Table.create(
                    self.name(),
                    indices.stream()
                            .<Column<?>>map(
                                    name -> Columns.named(self, name.toString()).copy()));
        }
        return Rows.pick(self, chosen(self.rowCount(), indices));
    }

    public static void putAt(Table self, String column, Closure<?> value) {
        Columns.put(self, column, each(self, value));
    }

    public static void putAt(Table self, String column, Iterable<?> values) {
        Iterable<?> given = values instanceof ColumnOperators.Sum sum ? sum.column() : values;
        Columns.put(self, column, listed(given instanceof Column<?> other ? other.asList() : given));
    }

    public static void putAt(Table self, String column, long[] values) {
        Columns.put(self, column, listed(values));
    }

    public static void putAt(Table self, String column, double[] values) {
        Columns.put(self, column, listed(values));
    }

    public static List<@Nullable Object> getAt(Column<?> self, Collection<?> indices) {
        return listed(
                IntStream.of(chosen(self.size(), indices)).mapToObj(self::get).toList());
    }

    public static @Nullable Object getAt(Row self, int column) {
        return Rows.value(self, column < 0 ? self.columnCount() + column : column);
    }

    /** Groovy's own takes a row for an iterator, and so the last of a table for false. */
    public static boolean asBoolean(Row self) {
        return true;
    }

    public static Map<String, @Nullable Object> toMap(Row self) {
        return Rows.values(self);
    }

    /** The receiver is a script, a closure or a stream. */
    public static void print(Object self, @Nullable Table table) {
        InvokerHelper.invokeMethod(self, "print", table == null ? "null" : Display.printed(table));
    }

    public static void println(Object self, @Nullable Table table) {
        InvokerHelper.invokeMethod(self, "println", table == null ? "null" : Display.printed(table));
    }

    public static void println(Object self, @Nullable Column<?> column) {
        InvokerHelper.invokeMethod(self, "println", String.valueOf(column == null ? null : column.asList()));
    }

    private static List<@Nullable Object> each(Table table, Closure<?> value) {
        return KeptRow.all(table).<@Nullable Object>map(value::call).toList();
    }

    @SuppressWarnings("unchecked")
    private static List<@Nullable Object> listed(Object items) {
        return (List<@Nullable Object>) InvokerHelper.invokeMethod(items, "toList", null);
    }

    private static int[] chosen(int size, Collection<?> indices) {
        List<?> chosen = (List<?>) InvokerHelper.invokeMethod(numbers(size), "getAt", new Object[] {indices});
        if (chosen.stream().anyMatch(number -> number == null)) {
            throw new UsageException("there are " + size + " rows, too few for " + indices);
        }
        return chosen.stream().mapToInt(Integer.class::cast).toArray();
    }

    /** The numbers of the rows, to which Groovy's rules for subscripts can be applied. */
    private static List<Integer> numbers(int size) {
        return new AbstractList<>() {
            @Override
            public Integer get(int index) {
                return Objects.checkIndex(index, size);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private static Table sorted(Table table, List<?> keys) {
        Comparator<Integer> order = (a, b) -> compare(keys.get(a), keys.get(b));
        return Rows.pick(
                table,
                numbers(keys.size()).stream().sorted(order).mapToInt(row -> row).toArray());
    }

    private static int compare(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return Boolean.compare(a == null, b == null);
        } else if (a instanceof List<?> first && b instanceof List<?> second) {
            return IntStream.range(0, Math.min(first.size(), second.size()))
                    .map(i -> compare(first.get(i), second.get(i)))
                    .filter(order -> order != 0)
                    .findFirst()
                    .orElse(first.size() - second.size());
        }
        return DefaultTypeTransformation.compareTo(a, b);
    }
}
