package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.SEQUENCE_FILE;
import static dev.kmerlab.declared.Common.SET;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import com.google.common.collect.Iterables;
import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.Sequence;
import dev.kmerlab.algebra.KmerTally;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Values;
import dev.kmerlab.query.Composition;
import dev.kmerlab.query.WindowScan;
import dev.kmerlab.table.Schemas;
import dev.kmerlab.work.Job;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** General questions, from which a user's own are put together. */
final class Exploring {
    private static final Parameter<String> COLUMNS = operand(
                    "COLUMN",
                    Kind.word("column", KmerTally.COLUMNS.toArray(String[]::new)),
                    "column",
                    "one or more of count, gc and entropy")
            .times(1, MANY);
    private static final Parameter<Callback> KEY =
            Parameter.function("FUNCTION", "function").times(0, 1).unlisted();
    private static final Parameter<Callback> TEST = Parameter.function("TEST", "test");
    private static final Parameter<Path> PLOT = Common.plotOf("the tally of one or two columns");
    private static final Parameter<CharSequence> KMER = SingleKmers.KMER.saying("on either strand, in any case");
    private static final Parameter<Integer> MISMATCHES = option(
                    "mismatches", Kind.SMALL, "the most bases that may differ, up to 3")
            .orElse(1)
            .inOrderToo();
    private static final Parameter<Object> SEEDS = operand(
                    "SEQUENCES", Kind.ANY, "sequence or file", "files of sequences, or their bases")
            .times(1, MANY);
    private static final Parameter<Integer> BASES =
            option("bases", Kind.SMALL, "the most steps, of one base each").orElse(1000);
    private static final Parameter<String> TO =
            Writing.TO.saying("the folder to write").only(COMMAND);
    private static final Parameter<Long> SIZE = option("size", Kind.WHOLE, "the bases in a window")
            .orElse((long) WindowScan.DEFAULT_SIZE)
            .inOrderToo();
    private static final Parameter<Integer> K = option("k", Kind.SMALL.labelled("K"), "from 1 to " + Composition.MAX_K)
            .orElse(Composition.DEFAULT_K)
            .inOrderToo();

    static final List<Declaration> ALL = List.of(
            Operation.on(SET, "tally", "how many k-mers have each count, gc or entropy, or each pair of them")
                    .takes(COLUMNS, KEY, PLOT)
                    .group("Explore")
                    .help("""
                            x.tally(FUNCTION)     the same by any key that a closure or a lambda gives for a k-mer and its count
                            The table has those columns, or key, and then kmers. Entropy is rounded to hundredths.
                            The function runs on all threads at once, and may give up to a million different keys.
                            $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
                            $ c.tally('gc', 'count').rowCount()  // => 2
                            $ c.tally('gc', 'count').plot()
                            groovy$ c.tally { kmer, count -> kmer[0..1] }[0].kmers  // => 2
                            python$ c.tally(lambda kmer, count: kmer[:2])[0].kmers  # => 2
                            """)
                    .gives(Table.class, Exploring::tally, (table, given) -> {
                        given.optional(PLOT)
                                .ifPresent(file -> TablePlotting.ofTally(table).save(file));
                        Output.print(table);
                    }),
            Operation.on(SET, "near", "the k-mers within some mismatches of one")
                    .takes(KMER, MISMATCHES)
                    .group("Explore")
                    .help("""
                            Its table has the columns kmer, count and mismatches, with the nearest first and on the strand that was given.
                            $ fromSequences('AAAAAAAAAAAAC', k: 11).near('TTTTTTTTTTT')[1].kmer  // => GTTTTTTTTTT
                            """)
                    .gives(Table.class, (set, given) -> set.near(given.get(KMER), given.get(MISMATCHES))),
            Operation.on(SET, "around", "the k-mers within so many steps of some sequences, through the graph")
                    .takes(SEEDS, BASES, TO, OVERWRITE.only(COMMAND))
                    .group("Explore")
                    .help("""
                            It takes files, records or bases, and gives a temporary collection. Steps go both ways, and into every branch.
                            Each k-mer takes 128 bytes while they are sought, of at most half the memory budget.
                            $ virus = build(testdata('vdv1.fa.gz'))
                            $ virus.around(sequences(testdata('vdv1.fa.gz')).first().subSequence(500, 600), bases: 50).size()  // => 170
                            """)
                    .gives(KmerCollection.class, Exploring::around, Writing::summarize),
            Operation.on(SET, "windows", "a set's counts in windows along sequences of any length")
                    .takes(SEQUENCE_FILE, SIZE)
                    .group("Explore")
                    .help("""
                            A k-mer belongs to the window that it starts in. The mean and the median take an absent k-mer's count for 0.
                            $ depth = build(testdata('bee_?.fq.gz')).windows(testdata('dwv.fa.gz'), size: 1000)
                            $ depth.rowCount()  // => 11
                            $ depth.plot(x: 'start', y: ['mean', 'median'], kind: 'line')
                            """)
                    .titled(set -> "windows of " + set.name())
                    .rows(
                            Schemas.WINDOWS,
                            (set, given, sink) -> set.windows(given.get(SEQUENCE_FILE), given.get(SIZE), sink)),
            Operation.function("composition", "the count of every short k-mer in each sequence")
                    .takes(SEQUENCE_FILE, K, RESOURCES.only(COMMAND))
                    .group("Explore")
                    .help("""
                            Its table has the column id, and one for each canonical k-mer. It may have 50 million cells.
                            $ composition(testdata('vdv1.fa.gz'), k: 2).columnCount()  // => 11
                            """)
                    .streaming()
                    .gives(Table.class, (_, given) -> Kmerlab.composition(given.get(SEQUENCE_FILE), given.get(K)))
                    .runs((_, given) -> {
                        Composition composition = new Composition(given.get(K));
                        Output.stream(
                                Schemas.composition(composition),
                                sink -> composition.run(
                                        InputNames.single(given.get(SEQUENCE_FILE)),
                                        Job.of(Common.resources(given)),
                                        sink));
                    }),
            new Page("colourSets ColourSetRow", "Explore", """
                    c.colourSets()     each group of a cohort's samples that holds some k-mers alone: holders() kmers() counts()
                    In count mode, sets that differ in a count are apart.
                    $ c = cohort(testdata('*.fa.gz'))
                    groovy$ c.colourSets().sum { it.kmers } == c.kmers().size()  // => true
                    python$ sum(kmers for holders, kmers in c.colourSets()) == c.kmers().size()  # => True
                    """),
            Operation.on(
                            SampleChoice.COHORT,
                            "where",
                            "the k-mers whose holders pass a closure or a lambda, each counted by how many those are")
                    .only(SCRIPT)
                    .takes(TEST)
                    .onPage("colourSets")
                    .help("""
                            The test gets a list of names, and if it has a second parameter their counts. It is called at once, on one
                            thread, and once for each colour set.
                            groovy$ c.where { holders -> holders.size() == 4 }.size() == c.core().size()  // => true
                            python$ c.where(lambda holders: len(holders) == 4).size() == c.core().size()  # => True
                            """)
                    .gives(KmerExpression.class, (cohort, given) -> {
                        Callback test = given.get(TEST);
                        return test.takesTwo()
                                ? cohort.where((holders, counts) -> test.test(holders, counts))
                                : cohort.where(holders -> test.test(holders));
                    }));

    private Exploring() {}

    private static Table tally(KmerSet set, Given given) {
        if (given.has(KEY) && given.has(COLUMNS)) {
            throw given.wrong("takes columns or a function, and not both");
        }
        return given.has(KEY) ? set.tally(given.get(KEY)::value) : set.tally(given.names(COLUMNS));
    }

    private static KmerCollection around(KmerSet set, Given given) {
        Iterable<CharSequence> seeds = Iterables.concat(
                given.all(SEEDS).stream().map(Exploring::sequences).toList());
        if (!given.isCommand()) {
            return set.around(seeds, given.get(BASES));
        }
        BuildOptions options = Writing.local(given);
        try (KmerCollection found = set.around(seeds, given.get(BASES))) {
            return found.save(options);
        }
    }

    /** Text is taken for bases if it can be nothing else, and no file has that name. */
    private static Iterable<? extends CharSequence> sequences(Object seed) {
        boolean isBases = seed instanceof Sequence
                || (seed instanceof CharSequence text
                        && text.toString().matches("(?i)[ACGTUNRYKMSWBDHV\\s]+")
                        && !Files.exists(Path.of(text.toString())));
        return isBases ? List.of((CharSequence) seed) : Kmerlab.sequences(Values.name(seed));
    }
}
