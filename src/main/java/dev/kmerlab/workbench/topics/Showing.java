package dev.kmerlab.workbench.topics;

import dev.kmerlab.workbench.display.Display;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.RowTable;
import dev.kmerlab.workbench.script.Values;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Making tables, and showing values. */
public final class Showing {
    private Showing() {}

    @Page(names = "table Table", text = """
            table(ROW...)     a table from maps, each a row
            Tables are Tablesaw's: rowCount() column(NAME) first(N) sortDescendingOn(NAME) and much more.
                save(FILE)    TSV, or CSV if the name says so; '-' prints all of it
            groovy$ table([[name: 'a', size: 1], [name: 'b', size: 2]]).rowCount()  // => 2
            python$ table([{'name': 'a', 'size': 1}, {'name': 'b', 'size': 2}]).rowCount()  # => 2
            """)
    public static Table table(Object... arguments) {
        return RowTable.of(new Arguments("table", arguments).checked().all(row -> Values.as(Map.class, "a map", row)));
    }

    @Page(names = "display", text = """
            display(X)     shows a value as a result is shown, from a loop or a script
            $ display(kmer('ACGTACGTACG').reverseComplement())
            """)
    public static void display(@Nullable Object value) {
        Display.show(value);
    }
}
