package dev.kmerlab.table;

import dev.kmerlab.algebra.CountMatrix;
import dev.kmerlab.algebra.Ranking;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Makes the Tablesaw tables of results. It is apart so that Tablesaw starts only when one is asked for. */
public final class Tables {
    public static final int MAX_ROWS = 10_000_000;

    private Tables() {}

    public static int requireRows(int rows) {
        if (rows < 0 || rows > MAX_ROWS) {
            throw new UsageException(notSoMany(rows));
        }
        return rows;
    }

    /** For a number of rows that the data decide, and not the user. */
    public static void requireRoom(long rows) {
        if (rows > MAX_ROWS) {
            throw new KmerlabException(Kind.LIMIT, notSoMany(rows));
        }
    }

    public static Table ofKmers(String name, int k, List<Ranking.Entry> rows) {
        return Table.create(
                name, text("kmer", rows, row -> row.kmer().letters(k)), whole("count", rows, Ranking.Entry::count));
    }

    /** Gathers rows that are streamed. For too many, it recommends the command that streams them. */
    public static <R> List<R> collect(Consumer<Consumer<R>> source, String command) {
        List<R> rows = new ArrayList<>();
        source.accept(row -> {
            if (rows.size() == MAX_ROWS) {
                throw new KmerlabException(
                        Kind.LIMIT,
                        "there are more than " + MAX_ROWS + " rows, too many for a table; stream them, or use `kmerlab "
                                + command + "`");
            }
            rows.add(row);
        });
        return rows;
    }

    public static <R> Table of(String name, Schema<R> schema, Collection<R> rows) {
        return Table.create(name, columns(schema, rows));
    }

    public static <R> List<Column<?>> columns(Schema<R> schema, Collection<R> rows) {
        return schema.fields().stream()
                .<Column<?>>map(field -> switch (field) {
                    case Schema.Text<R> text -> text(text.name(), rows, text.value());
                    case Schema.Whole<R> whole -> whole(whole.name(), rows, whole.value());
                    case Schema.Real<R> real -> real(real.name(), rows, real.value());
                })
                .toList();
    }

    public static Table ofHistogram(String name, Map<Long, Long> rows) {
        return Table.create(
                name, whole("count", rows.keySet(), count -> count), whole("kmers", rows.values(), kmers -> kmers));
    }

    public static Table ofCells(List<String> names, Map<CountMatrix.Cell, Long> cells) {
        return Table.create(
                "joint histogram",
                whole(names.getFirst(), cells.keySet(), CountMatrix.Cell::first),
                whole(names.getLast(), cells.keySet(), CountMatrix.Cell::second),
                whole("kmers", cells.values(), kmers -> kmers));
    }

    /** A row is its counts and then its k-mer's two words. */
    public static Table ofMatrix(int k, List<String> names, List<long[]> rows) {
        Table table = Table.create(
                "counts",
                text("kmer", rows, row -> new PackedKmer(row[names.size()], row[names.size() + 1]).letters(k)));
        IntStream.range(0, names.size()).forEach(i -> table.addColumns(whole(names.get(i), rows, row -> row[i])));
        return table;
    }

    /** A negative count is missing. */
    public static Table ofProfile(String name, int start, long[] counts) {
        LongColumn column = LongColumn.create("count", counts);
        IntStream.range(0, counts.length).filter(i -> counts[i] < 0).forEach(column::setMissing);
        return Table.create(name, IntColumn.indexColumn("position", counts.length, start), column);
    }

    public static Table ofEntropy(int start, double[] scores) {
        return Table.create(
                "entropy",
                IntColumn.indexColumn("position", scores.length, start),
                DoubleColumn.create("entropy", scores));
    }

    /** Of whole numbers, real numbers or text: the first of these that can hold all the values. */
    public static Column<?> column(String name, List<@Nullable Object> values) {
        if (values.stream()
                .allMatch(value -> value == null
                        || value instanceof Integer
                        || value instanceof Long
                        || (value instanceof BigInteger big && big.bitLength() < Long.SIZE))) {
            LongColumn column = LongColumn.create(name);
            values.forEach(value -> column.append(value instanceof Number whole ? (Long) whole.longValue() : null));
            return column;
        } else if (values.stream().allMatch(value -> value == null || value instanceof Number)) {
            return DoubleColumn.create(
                    name,
                    values.stream().mapToDouble(value -> value instanceof Number n ? n.doubleValue() : Double.NaN));
        }
        return StringColumn.create(
                name,
                values.stream()
                        .map(value -> value instanceof Boolean flag ? Rows.word(flag) : Objects.toString(value, "")));
    }

    public static <R> StringColumn text(String name, Collection<R> rows, Function<R, String> value) {
        StringColumn column = StringColumn.create(name);
        rows.forEach(row -> column.append(value.apply(row)));
        return column;
    }

    public static <R> LongColumn whole(String name, Collection<R> rows, ToLongFunction<R> value) {
        return LongColumn.create(name, rows.stream().mapToLong(value).toArray());
    }

    public static <R> DoubleColumn real(String name, Collection<R> rows, ToDoubleFunction<R> value) {
        return DoubleColumn.create(name, rows.stream().mapToDouble(value).toArray());
    }

    private static String notSoMany(long rows) {
        return "a table can have from 0 to " + MAX_ROWS + " rows, not " + rows;
    }
}
