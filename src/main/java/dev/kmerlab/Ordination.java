package dev.kmerlab;

import dev.kmerlab.analysis.Scaling;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.chart.Chart;
import dev.kmerlab.plot.chart.Note;
import dev.kmerlab.plot.chart.Series;
import dev.kmerlab.plot.chart.TableChart;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Plural;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Samples as points whose distances are as near as three axes allow to those of a {@link Comparison}: a PCoA. Immutable. */
public final class Ordination implements Report {
    private static final int MOST_NAMED = 40;

    private final String measure;
    private final List<String> names;
    private final Table sheet;
    private final Scaling scaling;

    Ordination(String measure, List<String> names, Table sheet, Scaling scaling) {
        this.measure = measure;
        this.names = names;
        this.sheet = sheet;
        this.scaling = scaling;
    }

    /** The share of the variance that axis 1, 2 or 3 shows. An axis that the distances do not need has 0, and so do its coordinates. */
    public double variance(int axis) {
        if (axis < 1 || axis > Scaling.AXES) {
            throw new UsageException("the axes are 1 to " + Scaling.AXES + ", not " + axis);
        }
        return scaling.shares[axis - 1];
    }

    /** Columns: sample, axis1, axis2, axis3. */
    @Override
    public Table table() {
        return Table.create(
                "PCoA of " + measure, Tables.text("sample", names, name -> name), axis(1), axis(2), axis(3));
    }

    /** The first two axes. Up to 40 samples are named, where there is room. */
    @Override
    public Plot plot() {
        return draw(null);
    }

    /** The same, coloured by a column of the cohort's {@linkplain Cohort#samples samples}. Sets have only the column sample. */
    public Plot plot(String colour) {
        return draw(CohortTables.column(sheet, colour));
    }

    @Override
    public String toString() {
        return "PCoA of " + Plural.of(names.size(), "sample") + " by " + measure + ": its axes show " + percent(1)
                + ", " + percent(2) + " and " + percent(3) + " of the variance";
    }

    private Plot draw(@Nullable Column<?> colour) {
        Chart chart = TableChart.of(Series.Style.DOTS, axis(1), axis(2), colour);
        List<Note> notes = IntStream.range(0, names.size() > MOST_NAMED ? 0 : names.size())
                .mapToObj(i -> new Note(scaling.coordinates[0][i], scaling.coordinates[1][i], names.get(i)))
                .toList();
        return Plot.of("PCoA of " + measure, chart.on(labelled(1), labelled(2)).with(notes));
    }

    private DoubleColumn axis(int number) {
        return DoubleColumn.create("axis" + number, scaling.coordinates[number - 1].clone());
    }

    private Axis labelled(int axis) {
        return Axis.fitted("axis " + axis + " (" + percent(axis) + ")");
    }

    private String percent(int axis) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * variance(axis));
    }
}
