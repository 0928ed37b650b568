package dev.kmerlab.sites;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.table.TableText;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A user's square table of distances: names in the first column, and a column of numbers under each name, in any order.
 * One half may be empty. Other columns describe the samples.
 */
public final class DistanceTable {
    /** Two halves may differ by this share, as sums taken in another order do. */
    private static final double ROUNDING = 1e-6;

    private final String title;
    private final List<String> names;
    private final List<Column<?>> columns = new ArrayList<>();
    private final Table samples;

    public DistanceTable(Table table) {
        title = table.name() == null || table.name().isEmpty() ? "the table" : table.name();
        if (table.isEmpty() || table.columnCount() < 2) {
            throw notSquare("it has no distances");
        }
        Triangle.requireSize(table.rowCount());
        names = IntStream.range(0, table.rowCount())
                .mapToObj(row -> TableText.field(table.column(0), row))
                .toList();
        Map<String, Column<?>> left = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        table.columns().stream().skip(1).forEach(column -> left.put(column.name(), column));
        // A column cannot have a name that differs from another's only in case, and is then numbered.
        List<String> labels = Labels.of(names, List.of(table.column(0).name()));
        Set<String> seen = new HashSet<>();
        for (int row = 0; row < names.size(); row++) {
            String name = names.get(row);
            Column<?> column = left.remove(left.containsKey(name) ? name : labels.get(row));
            if (!seen.add(name)) {
                throw notSquare("two rows are called '" + name + "'");
            } else if (column == null) {
                throw notSquare("the row '" + name + "' has no column of that name");
            } else if (!(column instanceof NumericColumn<?>) && column.countMissing() < column.size()) {
                throw notSquare("the column '" + name + "' does not hold numbers");
            }
            columns.add(column);
        }
        samples = Table.create(title, table.column(0).copy());
        table.columns().stream()
                .filter(column -> left.containsKey(column.name()))
                .forEach(column -> samples.addColumns(column.copy()));
    }

    public List<String> names() {
        return names;
    }

    /** The first column, and those that are no distances. */
    public Table samples() {
        return samples;
    }

    public Triangle tabulate(Job job) {
        return Triangle.of(names.size(), this::between, job);
    }

    public double between(int a, int b) {
        Failures.checkInterrupt();
        double one = cell(a, b);
        double other = cell(b, a);
        double distance = Double.isNaN(one) ? other : Double.isNaN(other) ? one : one / 2 + other / 2;
        if (Double.isNaN(distance)) {
            throw notSquare(pair(a, b) + " have no distance");
        } else if (Math.abs(one - other) > ROUNDING * Math.abs(distance)) {
            throw notSquare(
                    pair(a, b) + " have two distances, " + TableText.number(one) + " and " + TableText.number(other));
        } else if (distance < 0 || distance > 1e100) {
            throw notSquare(pair(a, b) + " have " + distance + ", which is not from 0 to 1e100");
        }
        requireNearest(a, distance);
        requireNearest(b, distance);
        return distance;
    }

    /** The diagonal need not be 0, since a sample with no k-mers shares nothing even with itself. */
    private void requireNearest(int sample, double other) {
        if (cell(sample, sample) > other + ROUNDING) {
            throw notSquare("'" + names.get(sample) + "' has " + TableText.number(cell(sample, sample))
                    + " with itself and not 0, as in a table of similarities");
        }
    }

    private double cell(int row, int column) {
        return columns.get(column) instanceof NumericColumn<?> numbers && !numbers.isMissing(row)
                ? numbers.getDouble(row)
                : Double.NaN;
    }

    private String pair(int a, int b) {
        return "'" + names.get(a) + "' and '" + names.get(b) + "'";
    }

    private KmerlabException notSquare(String why) {
        return new KmerlabException(title + ": is not a square table of distances, with the names in its first column"
                + " and a column for each: " + why);
    }
}
