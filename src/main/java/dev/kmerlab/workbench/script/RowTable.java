package dev.kmerlab.workbench.script;

import dev.kmerlab.table.Tables;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Makes a table from rows that are maps. */
public final class RowTable {
    private RowTable() {}

    /** The columns come in the order in which the rows first name them. Each holds numbers or text. */
    public static Table of(List<Map<?, ?>> rows) {
        Table table = Table.create("table");
        rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .forEach(key -> table.addColumns(Tables.column(
                        key.toString(),
                        rows.stream().<@Nullable Object>map(row -> row.get(key)).toList())));
        return table;
    }
}
