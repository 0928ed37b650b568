package dev.kmerlab.workbench.script;

import dev.kmerlab.table.Rows;
import dev.kmerlab.value.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Sums and tallies of columns that a script names. */
public final class ColumnTotals {
    private ColumnTotals() {}

    /** Leaves out missing values. That of whole numbers is whole, and exact. */
    public static Number sum(Table table, String name) {
        Column<?> column = Columns.named(table, name);
        if (!(column instanceof NumericColumn<?> numbers)) {
            throw new UsageException("the column " + name + " does not hold numbers, and so has no sum");
        }
        List<? extends Number> values =
                numbers.asList().stream().filter(Objects::nonNull).toList();
        if (values.stream().anyMatch(value -> value instanceof Double || value instanceof Float)) {
            return values.stream().mapToDouble(Number::doubleValue).sum();
        }
        return values.stream().mapToLong(Number::longValue).reduce(0, Math::addExact);
    }

    /**
     * The distinct values of some columns as they first occur, and in {@code Count} how many rows have each; in
     * {@code rows} if that name is taken. Tablesaw's own fails on that name and on real numbers, and misses the rows
     * whose first cell is empty.
     */
    public static Table countBy(Table table, String... names) {
        List<Column<?>> keys = columns(table, names);
        Map<List<@Nullable Object>, List<Integer>> groups = groups(table, keys);
        Table counts = Rows.pick(
                Table.create(table.name(), keys),
                groups.values().stream().mapToInt(List::getFirst).toArray());
        return counts.addColumns(IntColumn.create(
                counts.containsColumn("count") ? "rows" : "Count",
                groups.values().stream().mapToInt(List::size)));
    }

    /** A table for each value of a column, as they first occur. With several columns the keys are lists. */
    public static Map<@Nullable Object, Table> groupBy(Table table, String... names) {
        Map<@Nullable Object, Table> tables = new LinkedHashMap<>();
        groups(table, columns(table, names))
                .forEach((key, rows) -> tables.put(
                        names.length == 1 ? key.getFirst() : key,
                        Rows.pick(table, rows.stream().mapToInt(row -> row).toArray())));
        return tables;
    }

    private static List<Column<?>> columns(Table table, String... names) {
        return Stream.of(names)
                .<Column<?>>map(name -> Columns.named(table, name))
                .toList();
    }

    private static Map<List<@Nullable Object>, List<Integer>> groups(Table table, List<Column<?>> keys) {
        Map<List<@Nullable Object>, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, table.rowCount())
                .forEach(row -> groups.computeIfAbsent(
                                keys.stream()
                                        .<@Nullable Object>map(key -> key.get(row))
                                        .toList(),
                                _ -> new ArrayList<>())
                        .add(row));
        return groups;
    }
}
