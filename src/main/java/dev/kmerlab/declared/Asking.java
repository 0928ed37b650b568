package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.COLLECTION;
import static dev.kmerlab.declared.Common.DIR;
import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.SET;
import static dev.kmerlab.declared.Common.load;
import static dev.kmerlab.declared.Common.resources;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.Cohort;
import dev.kmerlab.Histogram;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.kmers.KmerDump;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.work.Plural;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import tech.tablesaw.api.Table;

/** What a set holds. */
final class Asking {
    /** Up to here the genomescope format has a row for every count. */
    private static final int DENSE_ROWS = 10_000;

    private static final int QUERY_BATCH = 1 << 12;

    private static final Parameter<String> STORED = DIR.saying("a collection or a cohort");
    private static final Parameter<Boolean> JSON = flag("json", "print one JSON object");
    private static final Parameter<Boolean> SPECTRUM = flag("spectrum", "as it was before the count filter");
    private static final Parameter<String> FORMAT = option(
                    "format",
                    Kind.word("format", "tsv", "genomescope"),
                    "genomescope has spaces, and keeps the rows of zero")
            .orElse("tsv");
    private static final Parameter<String> KMERS =
            operand("KMER", Kind.TEXT, "k-mer", "on either strand, in any case").times(0, MANY);
    private static final Parameter<String> KMER_FILE = option(
                    "file", Kind.NAME, "a list of k-mers, or a dump; - for standard input")
            .spelt("-f --file");
    private static final Parameter<Integer> N = operand("N", Kind.SMALL, "number of k-mers", "");
    private static final Parameter<Long> SEED = option("seed", Kind.WHOLE, "the same seed gives the same sample")
            .orElse(0L)
            .inOrderToo();

    static final List<Declaration> ALL = List.of(
            new Page("KmerCollection KmerExpression KmerSet", """
                    Size        k() stranded() compressed() size() total() name() named(NAME) using(RESOURCES)
                    Ask         x[KMER]  KMER in x  count(KMER) contains(KMER) counts(LIST) neighbours(KMER)
                    List        top(N) sample(N) each  iterator() stream() dump(STREAM, SORTED)
                    Spectrum    histogram() spectrum() jointHistogram(Y)
                    Combine     & | - ^  intersect(Y) union(Y) subtract(Y) symmetricDifference(Y)
                    Select      where(OPTION...) where(TEST) whereCount(LEAST, MOST) whereEntropy(T) whereGc(LEAST, MOST)
                                whereMotif(PATTERN)
                    Compare     jaccard(Y) containment(Y) mash(Y) brayCurtis(Y)
                    Sequences   profile(SEQUENCE) screen(FILE...) filter(FILE, OPTION...)
                    Positions   regions(FILE, OPTION...) track(FILE) mask(FILE, OPTION...) assess(ASSEMBLY...)
                    Write       save(FOLDER) export(FILE) assemble()
                    A collection, unlike an expression, also has:
                                path() bytes() bitsPerKmer() stats() input() m() p() mode() index() evidence()
                                unitigs() superKmers() verify() isOpen() close()
                    """),
            new Page("counts count contains size total", """
                    x[KMER], x.count(KMER)        a count, or 0; on either strand and in any case
                    KMER in x, x.contains(KMER)
                    x.counts(LIST)                many at once, several times faster; also from a long[] of kmer(...).word()
                    x.size(), x.total()           the number of distinct k-mers, and the sum of their counts
                    $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
                    $ c.counts(['TTTTTTTTTTT', 'aaaaaaaaaac', 'CCCCCCCCCCC'])  // => [2, 1, 0]
                    $ c.total()  // => 3
                    """),
            new Page("neighbours", """
                    x.neighbours(KMER)     the k-mers in x that overlap it by k-1, read on its strand
                    $ fromSequences('ACGTTGCATGCAA', k: 11).neighbours('CGTTGCATGCA')  // => [ACGTTGCATGC, GTTGCATGCAA]
                    """),
            new Page("top sample each", """
                    x.top(N)     a table of the most abundant k-mers
                    To go through them all, use each in Groovy and for in Python. Neither loads the collection.
                    A closure gets each k-mer as a string, with the methods of a Kmer, unless its parameter is declared a Kmer.
                    $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
                    $ c.top(1)[0].kmer  // => AAAAAAAAAAA
                    groovy$ c.each { kmer, count -> println "$kmer $count" }
                    python$ [(str(x), count) for x, count in c]
                    """),
            Operation.on(SET, "sample", "a table of a uniform sample")
                    .only(SCRIPT)
                    .takes(N, SEED)
                    .onPage("top")
                    .gives(Table.class, (set, given) -> set.sample(given.get(N), given.get(SEED))),
            Operation.function("stats", "the settings and totals of a collection or a cohort")
                    .only(COMMAND)
                    .takes(STORED, JSON)
                    .gives(
                            String.class,
                            (_, given) ->
                                    format(onStored(given, KmerCollection::stats, Cohort::stats), given.is(JSON))),
            Operation.function("verify", "check every checksum of a collection or a cohort, and its structure")
                    .only(COMMAND)
                    .takes(STORED, RESOURCES, OVERWRITE)
                    .gives(String.class, (_, given) -> onStored(given, Asking::verify, Asking::verify)),
            Operation.on(COLLECTION, "histogram", "how many k-mers have each count")
                    .only(COMMAND)
                    .takes(SPECTRUM, FORMAT)
                    .runs(Asking::printHistogram),
            Operation.on(COLLECTION, "query", "the counts of some k-mers, in the order given")
                    .only(COMMAND)
                    .takes(KMERS, KMER_FILE)
                    .runs(Asking::query));

    private Asking() {}

    private static <T> T onStored(Given given, Function<KmerCollection, T> ofCollection, Function<Cohort, T> ofCohort) {
        if (InputNames.local(given.get(STORED)).filter(StoredCohort::isAt).isEmpty()) {
            return ofCollection.apply(load(given.get(STORED), given));
        }
        try (Cohort cohort = Kmerlab.loadCohort(given.get(STORED))) {
            return ofCohort.apply(cohort.using(resources(given)));
        }
    }

    private static String verify(KmerCollection collection) {
        collection.verify();
        return collection.path() + ": OK, " + Plural.of(collection.size(), "k-mer");
    }

    private static String verify(Cohort cohort) {
        cohort.verify();
        return cohort.path() + ": OK, " + Plural.of(cohort.kmers().size(), "k-mer") + " of "
                + Plural.of(cohort.size(), "sample");
    }

    /** The strings are our own words, so none needs escaping. */
    private static String format(Map<String, Object> stats, boolean asJson) {
        StringJoiner text = asJson ? new StringJoiner(", ", "{", "}") : new StringJoiner("\n");
        stats.forEach((name, value) -> text.add(
                asJson
                        ? "\"" + name + "\": " + (value instanceof String ? "\"" + value + "\"" : value)
                        : name + "\t" + value));
        return text.toString();
    }

    /** With no header, as the other counters print it. */
    private static void printHistogram(KmerCollection collection, Given given) {
        boolean tsv = given.get(FORMAT).equals("tsv");
        Histogram histogram = given.is(SPECTRUM) ? collection.spectrum() : collection.histogram();
        NavigableMap<Long, Long> rows = new TreeMap<>(histogram.rows());
        if (!tsv && !rows.isEmpty()) {
            LongStream.rangeClosed(1, Math.min(rows.lastKey(), DENSE_ROWS))
                    .forEach(count -> rows.putIfAbsent(count, 0L));
        }
        TextBuffer text = new TextBuffer();
        rows.forEach((count, kmers) ->
                text.number(count).append(tsv ? '\t' : ' ').number(kmers).append('\n'));
        Output.flush(text);
    }

    private static void query(KmerCollection collection, Given given) {
        if (given.has(KMERS) == given.has(KMER_FILE)) {
            throw new CommandUsageException("give either k-mers or --file FILE");
        }
        List<String> batch = new ArrayList<>(given.all(KMERS));
        int k = collection.k();
        given.optional(KMER_FILE)
                .ifPresent(name ->
                        KmerDump.readKmers(InputNames.single(name), k, given.monitor(), (letters, from, _) -> {
                            batch.add(new String(letters, from, k, US_ASCII));
                            if (batch.size() == QUERY_BATCH) {
                                answer(collection, batch);
                            }
                        }));
        answer(collection, batch);
    }

    private static void answer(KmerCollection collection, List<String> batch) {
        long[] counts = collection.counts(batch);
        TextBuffer text = new TextBuffer();
        for (int i = 0; i < counts.length; i++) {
            text.append(batch.get(i)).append('\t').number(counts[i]).append('\n');
        }
        Output.flush(text);
        batch.clear();
    }
}
