package dev.kmerlab.cohort;

import dev.kmerlab.table.TableText;
import dev.kmerlab.table.Tables;
import java.util.List;
import java.util.regex.Pattern;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.columns.Column;

/** Gives a sheet's columns their types. One holds numbers only if that changes how none of its cells is written. */
final class SheetColumns {
    /** Eighteen digits fit a long. */
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9][0-9]{0,17}");

    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

    private SheetColumns() {}

    /** A column of some cells, with the type that suits all those that they were taken from. An empty one is missing. */
    static Column<?> of(String name, List<String> cells, List<String> all) {
        List<String> filled = all.stream().filter(cell -> !cell.isEmpty()).toList();
        if (!filled.isEmpty() && filled.stream().allMatch(WHOLE.asMatchPredicate())) {
            LongColumn column = LongColumn.create(name);
            cells.forEach(cell -> column.append(cell.isEmpty() ? null : Long.valueOf(cell)));
            return column;
        } else if (!filled.isEmpty() && filled.stream().allMatch(SheetColumns::printsBack)) {
            return Tables.real(name, cells, cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell));
        }
        return Tables.text(name, cells, cell -> cell);
    }

    /** A value as the column would write it. A script has the 2 of a column of fractions as 2.0. */
    static String asCell(Column<?> column, String value) {
        return column instanceof DoubleColumn && DECIMAL.matcher(value).matches() ? printed(value) : value;
    }

    private static boolean printsBack(String cell) {
        return DECIMAL.matcher(cell).matches() && printed(cell).equals(cell);
    }

    private static String printed(String number) {
        return TableText.number(Double.parseDouble(number));
    }
}
