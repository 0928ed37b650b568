package dev.kmerlab.declared;

import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.TableOptions;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.table.Rows;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.RowTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Making and reading tables. */
final class Tabulating {
    private static final Kind<Character> CHARACTER = Kind.of("C", Tabulating::character);
    private static final Parameter<String> FILE = operand("FILE", Kind.NAME, "file", "");
    private static final Parameter<String> TEXT = option(
                    "text", Kind.TEXT, "columns that stay text though they look like numbers")
            .usually("those with a value such as 007")
            .times(0, MANY);
    private static final Settings<TableOptions> READING = Settings.of(
            option("separator", CHARACTER, "one character; ' ' is any run of spaces")
                    .usually("a tab, comma, semicolon or bar")
                    .sets(TableOptions::separator),
            option("decimal", CHARACTER, "'.' or ','").sets(TableOptions::decimal),
            option("encoding", Kind.TEXT, "such as 'windows-1252'")
                    .usually("UTF-8 or UTF-16")
                    .sets(TableOptions::encoding),
            option("skip", Kind.SMALL, "the number of lines above the table")
                    .usually("those of a title")
                    .sets(TableOptions::skip),
            flag("header", "false if the first row holds values, as in a dump; true if it has numbers for names")
                    .sets(TableOptions::header),
            new Settings<>(TEXT.list(), (options, given) -> options.text(given.all(TEXT))));

    static final List<Declaration> ALL = List.of(
            Operation.function("table", "")
                    .takesAnything()
                    .onPage("table Table Row sortBy head tail")
                    .help("""
                            table(ROW...)     a table from maps, or from rows of other tables
                            In Groovy and Python a table works as a list of rows, and a row has its columns as properties.
                                t[0] t[-1]  a row         t['count']  a column         t[['kmer', 'count']]  some columns
                                filter(TEST) sortBy(KEY) head(N) tail(N), and a range or slice     a table again
                                t['gc'] = VALUES     adds a column, from a list, a function of the row, or arithmetic such as t['a'] / t['b']
                                sum('count')  a column's sum         countBy('count')  a table of its values, and the rows with each
                                groupBy('count')     a map from each value to a table of its rows
                            save(FILE)           TSV, or CSV if the name says so; '-' prints all of it
                            A KEY is a function of the row, or names of columns. A missing number is null or None, and sorts last.
                            Tables are Tablesaw's: rowCount() isEmpty() column(NAME) sortDescendingOn(NAME) and much more.
                            groovy$ t = table([[name: 'a', size: 1], [name: 'b', size: 2], [name: 'c', size: 3]])
                            groovy$ t.filter { it.size > 1 }.sortBy { -it.size }*.name  // => [c, b]
                            python$ t = table([{'name': 'a', 'size': 1}, {'name': 'b', 'size': 2}, {'name': 'c', 'size': 3}])
                            python$ t.filter(lambda row: row.size > 1).sortBy('size', reverse=True)[0].name  # => c
                            """)
                    .gives(Table.class, (_, given) -> table(given)),
            Operation.function("readTable", "TSV or CSV as a spreadsheet saves it, compressed or not")
                    .only(SCRIPT)
                    .takes(FILE, READING)
                    .onPage("readTable TableOptions")
                    .group("Scripts")
                    .help("""
                            What is not given is told from the file, and a file that leaves it in doubt is refused.
                            In Java, readTable(TableOptions.defaults().skip(2), FILE).
                            $ build(testdata('dwv.fa.gz')).top(5).save('five.csv', overwrite: true)
                            $ readTable('five.csv')[0].count  // => 1
                            """)
                    .gives(
                            Table.class,
                            (_, given) ->
                                    Kmerlab.readTable(READING.apply(TableOptions.defaults(), given), given.get(FILE))));

    private Tabulating() {}

    /** There are no options, so a first map that holds anything is a row. */
    private static Table table(Given given) {
        List<@Nullable Object> arguments = Arrays.asList(given.arguments());
        boolean startsEmpty = !arguments.isEmpty() && Map.of().equals(arguments.getFirst());
        return RowTable.of(Arguments.items(arguments.subList(startsEmpty ? 1 : 0, arguments.size()), given).stream()
                .<Map<?, ?>>map(
                        row -> row instanceof Row known ? Rows.values(known) : Values.as(Map.class, "a map", row))
                .toList());
    }

    private static char character(Object value) {
        String text = value instanceof Character ? value.toString() : Values.text(value);
        if (text.length() != 1) {
            throw new UsageException("expected one character, but got '" + text + "'");
        }
        return text.charAt(0);
    }
}
