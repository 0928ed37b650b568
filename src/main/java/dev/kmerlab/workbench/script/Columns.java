package dev.kmerlab.workbench.script;

import dev.kmerlab.table.Rows;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Plural;
import dev.kmerlab.workbench.code.Suggestions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Columns by the names that scripts give, with a suggestion for one that is misspelt. Case is ignored, as in Tablesaw. */
public final class Columns {
    private Columns() {}

    public static Column<?> named(Table table, String name) {
        return table.column(index(name, table.columnNames()));
    }

    public static @Nullable Object value(Row row, String name) {
        return Rows.value(row, index(name, row.columnNames()));
    }

    /** Adds a column, or replaces that of its name. */
    public static void put(Table table, String name, List<@Nullable Object> values) {
        put(table, of(name, values));
    }

    public static void put(Table table, Column<?> column) {
        if (table.columnCount() > 0 && column.size() != table.rowCount()) {
            throw new UsageException("the table has " + Plural.of(table.rowCount(), "row") + ", but got "
                    + Plural.of(column.size(), "value"));
        } else if (table.containsColumn(column.name())) {
            table.replaceColumn(column.name(), column);
        } else {
            table.addColumns(column);
        }
    }

    /** Of flags, numbers or text. */
    public static Column<?> of(String name, List<@Nullable Object> values) {
        return !values.isEmpty() && values.stream().allMatch(Boolean.class::isInstance)
                ? BooleanColumn.create(name, values.toArray(Boolean[]::new))
                : Tables.column(name, values);
    }

    /** The message for a name that is no column's. */
    public static String unknown(String name, List<String> names) {
        return Suggestions.unknown("column", name, names);
    }

    private static int index(String name, List<String> names) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(name)) {
                return i;
            }
        }
        throw new UsageException(unknown(name, names));
    }
}
