package dev.kmerlab.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.table.TableSlice;

/**
 * A row that is safe to keep. Tablesaw iterates by moving one row along, so that a list of its rows is the last one many
 * times. These also print on one line, and are equal if their values are, whichever tables they come from.
 */
public final class TableRow extends Row {
    private TableRow(TableSlice table, int number) {
        super(table, number);
    }

    public static TableRow of(Table table, int number) {
        return new TableRow(new TableSlice(table), number);
    }

    public static Stream<Row> all(Table table) {
        TableSlice whole = new TableSlice(table);
        return IntStream.range(0, table.rowCount()).mapToObj(number -> new TableRow(whole, number));
    }

    /** A row's values under the names of its columns, in order. */
    public static Map<String, @Nullable Object> values(Row row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        List<String> names = row.columnNames();
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), row.getObject(i));
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TableRow row && values(this).equals(values(row));
    }

    @Override
    public int hashCode() {
        return values(this).hashCode();
    }

    @Override
    public String toString() {
        return values(this).entrySet().stream()
                .map(value -> value.getKey() + ": " + value.getValue())
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
