package dev.kmerlab.table;

import dev.kmerlab.algebra.KmerTally;
import dev.kmerlab.query.Composition;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The tables of tallies and compositions, and the k-mers and counts of a user's table. */
public final class KmerTables {
    private static final int MAX_CELLS = 50_000_000;

    /** Numbers, then text, then the missing key. */
    private static final Comparator<@Nullable Object> KEY_ORDER =
            Comparator.nullsLast((a, b) -> a instanceof Number x && b instanceof Number y
                    ? Double.compare(x.doubleValue(), y.doubleValue())
                    : a instanceof Number
                            ? -1
                            : b instanceof Number ? 1 : String.valueOf(a).compareTo(String.valueOf(b)));

    private KmerTables() {}

    public static Table ofTally(String set, List<String> columns, List<KmerTally.Row> rows) {
        Table table = Table.create(set + " by " + String.join(" and ", columns));
        columns.forEach(name -> table.addColumns(
                name.equals("count")
                        ? Tables.whole(name, rows, KmerTally.Row::count)
                        : Tables.real(name, rows, row -> row.value(name))));
        return table.addColumns(Tables.whole("kmers", rows, KmerTally.Row::kmers));
    }

    /** Joins the threads' tallies. Keys that a table would show alike are one, as 1 and 1L are. */
    public static Table ofKeys(String set, List<Map<@Nullable Object, long[]>> tallies) {
        Map<@Nullable Object, Long> all = new HashMap<>();
        tallies.forEach(own -> own.forEach((key, kmers) -> all.merge(plain(key), kmers[0], Long::sum)));
        KmerTally.requireFewKeys(all.size());
        List<@Nullable Object> keys = new ArrayList<>(all.keySet());
        keys.sort(KEY_ORDER);
        return Table.create(
                "tally of " + set,
                Tables.column("key", keys),
                LongColumn.create("kmers", keys.stream().mapToLong(key -> all.getOrDefault(key, 0L))));
    }

    public static Table ofComposition(Composition composition, Consumer<Consumer<Composition.Row>> source) {
        List<Composition.Row> rows = new ArrayList<>();
        source.accept(row -> {
            rows.add(row);
            if ((long) rows.size() * row.counts().length > MAX_CELLS || rows.size() > Tables.MAX_ROWS) {
                throw new KmerlabException(
                        KmerlabException.Kind.LIMIT,
                        "the table would have more than " + MAX_CELLS + " cells or " + Tables.MAX_ROWS
                                + " rows; `kmerlab composition` streams any number");
            }
        });
        return Tables.of("composition", Schemas.composition(composition), rows);
    }

    public static List<String> kmersOf(Table table) {
        if (!table.containsColumn("kmer")) {
            throw new UsageException("the table needs a column kmer, and may have a column count; it has "
                    + String.join(", ", table.columnNames()));
        }
        return table.column("kmer").asStringColumn().asList();
    }

    /** Null if it has no counts. A missing one is the least of all longs. */
    public static long @Nullable [] countsOf(Table table) {
        if (table.containsColumn("counts") && !table.containsColumn("count")) {
            throw new UsageException("a table's counts are in its column count; rename the column counts");
        } else if (!table.containsColumn("count")) {
            return null;
        }
        Column<?> column = table.column("count");
        if (column instanceof LongColumn whole) {
            return whole.asLongArray();
        } else if (column instanceof NumericColumn<?> numbers
                && DoubleStream.of(numbers.asDoubleArray())
                        .allMatch(count -> Math.abs(count) < 0x1p53 && count % 1 == 0)) {
            return DoubleStream.of(numbers.asDoubleArray())
                    .mapToLong(count -> (long) count)
                    .toArray();
        }
        throw new UsageException("the column count must have a whole number in every row");
    }

    private static @Nullable Object plain(@Nullable Object key) {
        return switch (key) {
            case null -> null;
            case Long _, Boolean _ -> key;
            case Number number
            when number.doubleValue() % 1 == 0 && Math.abs(number.doubleValue()) < 0x1p53 ->
                (Object) number.longValue();
            case Number number -> number.doubleValue();
            default -> key.toString();
        };
    }
}
