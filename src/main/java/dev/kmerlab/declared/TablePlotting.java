package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.COLOR;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Plot;
import dev.kmerlab.PlotOptions;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.script.Columns;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Plots of any table. */
final class TablePlotting {
    private static final Parameter<String> X = option(
                    "x", Kind.TEXT, "the column across; text too, except in a histogram")
            .inOrderToo();
    private static final Parameter<String> Y = option(
                    "y", Kind.TEXT, "the column of numbers up, or a list of several; without it, rows are counted")
            .times(0, Parameter.MANY)
            .inOrderToo();
    private static final Parameter<String> KIND = option(
                    "kind", Kind.word("kind", "scatter", "line", "bar", "histogram", "density"), "what to draw")
            .usually("bar if x is text; else scatter, or histogram without y");
    private static final Parameter<String> COLOUR = option(
            "colour",
            Kind.TEXT,
            "a column of up to 24 values, or for a scatter any numbers; in a density, what each row counts for");
    private static final Parameter<String> TITLE =
            option("title", Kind.TEXT, "the text above it").usually("the table's name, or its columns'");

    static final Operation<Table> PLOT = Operation.on(
                    Receiver.of(Table.class, "table"),
                    "plot",
                    "a plot of any table; help('plot') has what a plot can do")
            .takes(X, Y, KIND, COLOUR, COLOR, TITLE)
            .onPage("PlotOptions scatter line bar density")
            .help("""
                    A line is in order of x, with a gap where y is missing. Rows with one x add up to one bar.
                    A density shows how many rows lie in each place, which a scatter of many hides. A tally needs no options.
                    In Java, Plot.of(TABLE, PlotOptions.scatter(X, Y).colour(COLUMN)); also line, bar, histogram and density.
                    $ build(testdata('bee_1.fq.gz')).sample(1000).plot(x: 'count', kind: 'histogram').logY()
                    java$ Plot.of(build(testdata("bee_1.fq.gz")).sample(1000, 0), PlotOptions.histogram("count")).logY()
                    """)
            .gives(Plot.class, (table, given) -> {
                Plot plot = given.has(X) || given.has(Y) || given.has(KIND) || given.has(COLOUR) || given.has(COLOR)
                        ? plot(table, given)
                        : ofTally(table);
                return given.optional(TITLE).map(plot::title).orElse(plot);
            });

    static final List<Declaration> ALL = List.of(PLOT);

    private TablePlotting() {}

    /** A table of one or two columns and then kmers tells by itself what to draw. Counts reach far, and get a logarithmic axis. */
    static Plot ofTally(Table table) {
        List<String> names = table.columnNames();
        if (names.size() < 2 || names.size() > 3 || !names.getLast().equals("kmers")) {
            throw needsX(table);
        }
        Plot plot = Plot.of(
                table,
                names.size() == 2
                        ? PlotOptions.bar(names.getFirst(), "kmers")
                        : PlotOptions.density(names.get(0), names.get(1)).colour("kmers"));
        boolean countsAcross = names.getFirst().equals("count");
        return plot.logX(countsAcross).logY(names.get(1).equals("count") || (countsAcross && names.size() == 2));
    }

    private static UsageException needsX(Table table) {
        return new UsageException("a table's plot needs x, one of " + String.join(", ", table.columnNames()));
    }

    private static Plot plot(Table table, Given given) {
        Function<String, String> column = name -> Columns.named(table, name).name();
        String x = given.optional(X, column).orElseThrow(() -> needsX(table));
        Optional<String> y = given.optional(Y, column);
        String kind = given.optional(KIND)
                .orElse(
                        !(table.column(x) instanceof NumericColumn<?>)
                                ? "bar"
                                : y.isPresent() ? "scatter" : "histogram");
        if (kind.equals("histogram") && y.isPresent()) {
            throw new UsageException("a histogram counts rows, and takes no y; kind 'bar' draws heights");
        }
        Supplier<UsageException> noY = () -> new UsageException("a " + kind + " plot needs y");
        PlotOptions options = switch (kind) {
            case "scatter" -> PlotOptions.scatter(x, y.orElseThrow(noY));
            case "line" -> PlotOptions.line(x, y.orElseThrow(noY));
            case "bar" -> y.isPresent() ? PlotOptions.bar(x, y.get()) : PlotOptions.bar(x);
            case "density" -> PlotOptions.density(x, y.orElseThrow(noY));
            default -> PlotOptions.histogram(x);
        };
        for (String other : given.all(Y).stream().skip(1).toList()) {
            options = options.andY(column.apply(other));
        }
        Optional<String> colour = given.optional(COLOUR, column).or(() -> given.optional(COLOR, column));
        return Plot.of(table, colour.map(options::colour).orElse(options));
    }
}
