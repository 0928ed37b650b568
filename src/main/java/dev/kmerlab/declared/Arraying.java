package dev.kmerlab.declared;

import static dev.kmerlab.operation.Form.SCRIPT;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Generic;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Values;
import dev.kmerlab.value.UsageException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** K-mers out of a set as arrays, and back. */
final class Arraying {
    private static final Parameter<Object> KMERS =
            Parameter.operand("KMERS", Kind.ANY, "list, array or table of k-mers", "");
    private static final Parameter<MemorySegment> COUNTS = Parameter.option(
                    "counts", Kind.of("COUNTS", Arraying::longs), "a count for each, which may also come second")
            .usually("1, or a table's column count")
            .inOrderToo();

    private static final Parameter<Callback> FUNCTION = Parameter.function("FUNCTION", "function");

    static final List<Declaration> ALL = List.of(
            new Page("batches mapBatches KmerBatch", "Explore", """
                    x.batches()              a set's k-mers in storage order, some tens of thousands at a time
                    A batch has size() k() kmer(I), and the arrays words() counts() gc() entropy().
                    A word is a k-mer at two bits a base, left-aligned. Beyond k = 32 each k-mer has two, one after the other.
                    """),
            Operation.on(
                            Common.SET,
                            "mapBatches",
                            "a list of what a function makes of each batch; it runs on all threads at once")
                    .only(SCRIPT)
                    .takes(FUNCTION)
                    .onPage("batches")
                    .help("""
                            $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
                            groovy$ c.mapBatches { batch -> batch.counts().sum() }.sum()  // => 3
                            python$ sum(c.mapBatches(lambda batch: sum(batch.counts())))  # => 3
                            """)
                    .gives(
                            new Generic<List<@Nullable Object>>() {},
                            (set, given) -> set.<@Nullable Object>mapBatches(given.get(FUNCTION)::result)),
            Operation.function("fromKmers", "a collection from k-mers as text, as words, or in a table")
                    .only(SCRIPT)
                    .takes(Writing.listing(
                            KMERS, COUNTS, Writing.K.saying("needed for words").usually("the length of the first")))
                    .group("Make")
                    .help("""
                            It takes the options of build. Counts of one k-mer add up, and one whose count is 0 is left out.
                            A table needs the column kmer. See help('batches') for words.
                            $ fromKmers(['AAC', 'GTT', 'ACG'], [1, 2, 5])['AAC']  // => 3
                            $ fromKmers(build(testdata('bee_1.fq.gz')).top(10)).size()  // => 10
                            """)
                    .gives(KmerCollection.class, (_, given) -> fromKmers(given)));

    private Arraying() {}

    private static KmerCollection fromKmers(Given given) {
        BuildOptions options = Writing.local(given);
        Object kmers = listed(given.get(KMERS));
        MemorySegment counts = given.optional(COUNTS).orElse(null);
        if (kmers instanceof Table table) {
            if (counts != null) {
                throw given.wrong("takes the counts of a table from its column count");
            }
            return Kmerlab.fromKmers(options, table);
        } else if (kmers instanceof List<?> list && (list.isEmpty() || !(list.getFirst() instanceof Number))) {
            return Kmerlab.fromKmers(
                    options,
                    list.stream().map(String::valueOf).toList(),
                    counts == null ? null : counts.toArray(ValueLayout.JAVA_LONG_UNALIGNED));
        }
        return Kmerlab.fromKmers(options, longs(kmers), counts);
    }

    private static Object listed(Object value) {
        return switch (value) {
            case Column<?> column -> column.asList();
            case Object[] items -> Arrays.asList(items);
            case Collection<?> items when !(items instanceof List<?>) -> Arrays.asList(items.toArray());
            default -> value;
        };
    }

    private static MemorySegment longs(Object value) {
        return switch (listed(value)) {
            case MemorySegment memory -> memory;
            case long[] numbers -> MemorySegment.ofArray(numbers);
            case int[] numbers ->
                MemorySegment.ofArray(IntStream.of(numbers).asLongStream().toArray());
            case List<?> numbers ->
                MemorySegment.ofArray(numbers.stream()
                        .mapToLong(
                                number -> number instanceof Long whole ? whole : Values.whole(String.valueOf(number)))
                        .toArray());
            default ->
                throw new UsageException("expected a list or an array, but got a "
                        + value.getClass().getSimpleName());
        };
    }
}
