package dev.kmerlab.cohort;

import dev.kmerlab.io.names.Labels;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.table.TableText;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A cohort's answers as tables. */
public final class CohortTables {
    private static final int SHOWN = 6;

    private CohortTables() {}

    public static Table ofSamples(Selection selection) {
        SampleTable samples = selection.table();
        StoredCohort cohort = selection.cohort();
        List<Integer> numbers = IntStream.range(0, samples.size()).boxed().toList();
        // The user's columns keep their names, unless only case tells two apart, and ours give way.
        List<String> theirs = Labels.of(samples.columns(), List.of());
        List<String> ours = Labels.of(List.of("sample", "kmers", "total"), theirs);
        Table table = Table.create("samples", Tables.text(ours.get(0), samples.rows(), List::getFirst));
        for (int column = 0; column < theirs.size(); column++) {
            // All the cohort's samples decide the type, so that a test means the same in every selection.
            table.addColumns(SheetColumns.of(
                    theirs.get(column), samples.cells(column), cohort.samples().cells(column)));
        }
        table.addColumns(Tables.whole(ours.get(1), numbers, number -> cohort.distinct(selection.inCohort(number))));
        return cohort.mode() == Mode.COUNT
                ? table.addColumns(
                        Tables.whole(ours.get(2), numbers, number -> cohort.total(selection.inCohort(number))))
                : table;
    }

    public static Table ofSteps(Selection selection, List<Gather.Step> steps) {
        List<String> names = selection.table().names();
        return Table.create(
                "gather",
                Tables.text("sample", steps, step -> names.get(step.sample())),
                Tables.whole("found", steps, Gather.Step::found),
                Tables.whole("gained", steps, Gather.Step::gained),
                Tables.real(
                        "fraction",
                        steps,
                        step -> (double) step.found() / selection.cohort().distinct(selection.inCohort(step.sample()))),
                Tables.real("depth", steps, Gather.Step::depth));
    }

    public static Map<String, Object> stats(StoredCohort cohort) {
        Metadata metadata = cohort.union().metadata();
        Recipe recipe = metadata.recipe();
        long distinct = metadata.totals().distinct();
        Map<String, Object> stats = new LinkedHashMap<>();
        stats.put("k", recipe.k());
        stats.put("samples", cohort.samples().size());
        stats.put("distinct", distinct);
        stats.put("classes", cohort.colourSets().size());
        stats.put("bytes", metadata.bytes());
        stats.put("bits_per_kmer", distinct == 0 ? 0.0 : Math.round(800.0 * metadata.bytes() / distinct) / 100.0);
        stats.put("mode", recipe.mode().toString());
        stats.put("min_count", recipe.autoMinCount() ? Recipe.AUTO : recipe.minCount());
        stats.put("m", recipe.scheme().m());
        stats.put("p", metadata.p());
        stats.put("format", recipe.format());
        stats.put("stranded", recipe.scheme().stranded());
        recipe.entropy().ifPresent(threshold -> {
            stats.put("entropy", threshold);
            stats.put("entropy_word_size", recipe.entropyWordSize());
        });
        return Collections.unmodifiableMap(stats);
    }

    /** Refuses a column that the samples do not have, and names those that they do. */
    public static Column<?> column(Table samples, String name) {
        if (!samples.containsColumn(name)) {
            throw new UsageException(
                    "the samples have no column '" + name + "', but " + String.join(", ", samples.columnNames()));
        }
        return samples.column(name);
    }

    /** Tells the rows that have one of some values in a column. That must exist, and hold each of them. */
    public static IntPredicate having(Table samples, String name, Collection<String> values) {
        Column<?> column = column(samples, name);
        List<String> cells = IntStream.range(0, samples.rowCount())
                .mapToObj(row -> TableText.field(column, row))
                .toList();
        Set<String> present = Set.copyOf(cells);
        Set<String> wanted = new HashSet<>();
        for (String value : values) {
            String cell = SheetColumns.asCell(column, value);
            if (!present.contains(cell)) {
                throw new UsageException("no sample has " + name + " = '" + value + "'; there are " + some(cells));
            }
            wanted.add(cell);
        }
        return row -> wanted.contains(cells.get(row));
    }

    /** The first few different ones, for a message. */
    public static String some(List<String> words) {
        List<String> distinct = words.stream().distinct().toList();
        return distinct.stream().limit(SHOWN).map(word -> "'" + word + "'").collect(Collectors.joining(", "))
                + (distinct.size() > SHOWN ? " and " + (distinct.size() - SHOWN) + " more" : "");
    }
}
