package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;
import static java.util.Objects.requireNonNull;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Cohort;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Values;
import dev.kmerlab.work.Plural;
import dev.kmerlab.workbench.script.Arguments;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Making cohorts, and choosing among their samples. */
final class Cohorts {
    private static final Parameter<Object> INPUTS = operand(
                    "INPUT",
                    Kind.of("INPUT", value -> value instanceof KmerSet ? value : Values.name(value)),
                    "input",
                    "a sample sheet, sequence files, folders or collections; @LIST too")
            .times(1, MANY);
    private static final Parameter<Map<?, ?>> SAMPLES = option(
                    "samples",
                    Kind.<Map<?, ?>>of(
                            "MAP", value -> Values.as(Map.class, "a map from names to files or sets", value)),
                    "in place of inputs, a map from names to files or sets, such as sampleFiles gives")
            .only(SCRIPT);
    private static final Parameter<String> NAMES = operand(
                    "SAMPLE",
                    Kind.TEXT,
                    "sample",
                    "one keeps its counts; otherwise k-mers are counted by their samples")
            .times(0, MANY);
    private static final Parameter<Double> CORE =
            option("core", Kind.REAL, "only the k-mers of at least this share of the samples");
    private static final Parameter<Boolean> AS_COHORT =
            flag("cohort", "write a cohort of the samples, and not a collection");
    private static final Parameter<Object> GROUP =
            operand("GROUP", Kind.ANY, "group of samples", "").only(SCRIPT);
    private static final Parameter<Double> MIN_FRACTION = option(
                    "minFraction", Kind.REAL, "the least share of the group that holds a marker")
            .orElse(1.0)
            .inOrderToo();
    private static final Parameter<Double> MAX_OTHERS = option(
                    "maxOthers", Kind.REAL, "the greatest share of the others")
            .orElse(0.0)
            .inOrderToo();
    private static final Parameters OUTPUT = Parameters.of(Writing.TO.saying("the folder to write"), OVERWRITE);

    static final List<Declaration> ALL = List.of(
            new Page("Cohort core holders growth", """
                    Many samples in one index; see help('cohort')
                        samples()              a table, with the sheet's columns; names() size() k() stranded() mode() name() path()
                        c[NAME], sample(NAME)  one sample's k-mers; these sets are lazy, and mix with any other
                        kmers()                those of any sample, each counted by how many hold it
                        core([FRACTION])       those of all samples, or of at least that share
                        holders(KMER)          the names of the samples that hold it
                        compare()              all pairs, for table(), plot() and tree(); brayCurtis uses counts only in count mode
                        growth()               how the pangenome grows and its core shrinks, for table() and plot()
                        matrix()               k-mers by samples; see help('matrix')
                        where(COLUMN, VALUES) filter(TEST)       the forms of select that Java has
                        stats() verify() using(RESOURCES) isOpen() close()
                    $ c = cohort(testdata('*.fa.gz'))
                    $ c['dwv'].size()  // => 8296
                    $ c.compare().tree().plot()
                    $ c.matrix(minSamples: 3).table()
                    """),
            Operation.function("cohort", "index the samples of a sheet, or of files, folders or collections")
                    .command("cohort build")
                    .takes(Writing.listing(
                            INPUTS,
                            SAMPLES,
                            Writing.TO,
                            Writing.K.usually("31, or that of the collections"),
                            Writing.MIN_COUNT.saying(
                                    "drop the k-mers seen fewer times in a sample; auto chooses for each, as reads need"),
                            Writing.MODE
                                    .saying("whether each sample's counts are stored")
                                    .usually("presence"),
                            Writing.ENTROPY,
                            Writing.ENTROPY_WORD_SIZE,
                            Writing.STRANDED,
                            SampleChoice.FROM_INPUTS,
                            Writing.READING,
                            Writing.M,
                            Writing.SPARK,
                            RESOURCES,
                            OVERWRITE))
                    .group("Compare")
                    .help("""
                            cohort(FOLDER) opens one. See help('Cohort') for what it answers.
                            Each file, folder, collection or set is a sample, but FASTQ mates and lanes are one. A folder of folders,
                            such as NCBI's download, is a sample for each. A sheet is TSV or CSV with the columns sample and file
                            (or fastq_1 and fastq_2), and any of your own; or it is lines of NAME : FILE ; FILE.
                            $ cohort(testdata('*.fa.gz'), to: 'viruses.cohort', overwrite: true).close()
                            $ cohort('viruses.cohort').size()  // => 4
                            $ cohort(samples: sampleFiles(testdata('vdv*.fa.gz')), k: 21).size()  // => 3
                            $ cohort(testdata('dwv.fa.gz'), build(testdata('vdv1.fa.gz'))).size()  // => 2
                            """)
                    .gives(Cohort.class, (_, given) -> cohort(given), Cohorts::summarize),
            Operation.on(
                            SampleChoice.COHORT,
                            "add",
                            "a new cohort of these samples and more; the old files are not needed")
                    .takes(Writing.listing(
                            INPUTS,
                            Writing.TO.saying(
                                    "the folder to write; its own only if that has not changed since it was opened"),
                            Writing.MIN_COUNT
                                    .saying("the least count in the new samples; auto chooses for each")
                                    .usually("the cohort's"),
                            SampleChoice.FROM_INPUTS,
                            Writing.READING,
                            RESOURCES,
                            OVERWRITE))
                    .help("""
                            It takes what cohort takes. The new samples get the cohort's k, mode and entropy filter.
                            $ cohort(testdata('vdv1*.fa.gz')).add(testdata('dwv.fa.gz')).size()  // => 4
                            """)
                    .gives(
                            Cohort.class,
                            (cohort, given) -> cohort.add(local(given), given.all(INPUTS)),
                            Cohorts::summarize),
            Operation.on(SampleChoice.COHORT, "save", "write these samples as a cohort of their own")
                    .only(SCRIPT)
                    .takes(Writing.listing(Writing.TO_SAVE, OVERWRITE))
                    .onPage("Cohort")
                    .gives(Cohort.class, (cohort, given) -> cohort.save(Writing.local(given))),
            Operation.on(SampleChoice.COHORT, "extract", "write some samples' k-mers as a collection, or as a cohort")
                    .only(COMMAND)
                    .takes(NAMES, CORE, AS_COHORT, OUTPUT)
                    .runs(Cohorts::extract),
            Operation.on(SampleChoice.WHOLE_COHORT, "markers", "the k-mers that tell a group from the other samples")
                    .takes(GROUP, MIN_FRACTION, MAX_OTHERS, OUTPUT.only(COMMAND))
                    .help("""
                            The group is what select gives, or names. The set is lazy, and each k-mer is counted by how many of the
                            group hold it.
                            $ c = cohort(testdata('*.fa.gz'))
                            $ c.markers(c.select('vdv1dwv5', 'vdv1dwv9'), maxOthers: 0.5).size()
                            """)
                    .gives(KmerExpression.class, Cohorts::markers, Cohorts::write),
            Operation.on(SampleChoice.COHORT, "select", "")
                    .takesAnything()
                    .onPage("select without")
                    .help("""
                            c.select(COLUMN: VALUE, ...)     the samples of a cohort that have these values; a list allows any in it
                            c.select(NAME...)                those of these names
                            c.select(TEST)                   those whose row of samples() passes a closure or a lambda
                            c.without(...)                   all the others
                            The result is a cohort that shares the index. A value that no sample has is an error.
                            A sample with several rows in the sheet has the values of all of them.
                            In a row, a sheet's column holds numbers, with null or None for an empty cell, if all print back as they were
                            written. Otherwise it is text, as with 007, 1.10 or NA, and a test must convert it.
                            $ c = cohort(testdata('*.fa.gz'))
                            $ c.select(sample: ['dwv', 'vdv1']).size()  // => 2
                            $ c.without('dwv').size()  // => 3
                            groovy$ c.select { it.kmers < 9000 }.size()  // => 1
                            python$ c.select(lambda row: row.kmers < 9000).size()  # => 1
                            """)
                    .gives(Cohort.class, (cohort, given) -> cohort.select(SampleChoice.chosen(cohort, given, false))),
            Operation.on(SampleChoice.COHORT, "without", "")
                    .takesAnything()
                    .onPage("select")
                    .gives(Cohort.class, (cohort, given) -> cohort.without(SampleChoice.chosen(cohort, given, true))));

    private Cohorts() {}

    private static @Nullable Cohort cohort(Given given) {
        List<Object> inputs = given.all(INPUTS);
        if (given.has(SAMPLES)) {
            if (!inputs.isEmpty()) {
                throw given.wrong("takes the option samples or other inputs, and not both");
            }
            return Kmerlab.buildCohort(local(given), sourcesByName(given).entrySet());
        } else if (inputs.stream().anyMatch(KmerSet.class::isInstance)) {
            return Kmerlab.buildCohort(local(given), inputs);
        }
        List<String> names = inputs.stream().map(Object::toString).toList();
        if (!given.isCommand()
                && names.size() == 1
                && InputNames.local(names.getFirst()).filter(StoredCohort::isAt).isPresent()) {
            if (Writing.firstGiven(given).isPresent()
                    || SampleChoice.FROM_INPUTS.list().stream().anyMatch(given::has)) {
                throw given.wrong("opens a cohort as it is, with no options; its save and add write another");
            }
            return Kmerlab.loadCohort(names.getFirst());
        }
        return given.has(Writing.SPARK)
                ? Writing.onSpark(
                        given,
                        (cluster, options, to) ->
                                cluster.buildCohort(SampleChoice.FROM_INPUTS.apply(options, given), to, names),
                        Kmerlab::loadCohort)
                : Kmerlab.buildCohort(local(given), names.toArray(String[]::new));
    }

    private static BuildOptions local(Given given) {
        return SampleChoice.FROM_INPUTS.apply(Writing.local(given), given);
    }

    private static Map<String, List<Object>> sourcesByName(Given given) {
        Map<String, List<Object>> samples = new LinkedHashMap<>();
        given.get(SAMPLES)
                .forEach((name, sources) -> samples.put(
                        String.valueOf(name),
                        Arguments.items(sources, given).stream()
                                .map(value -> value instanceof KmerSet ? value : Values.path(value))
                                .toList()));
        return samples;
    }

    private static KmerExpression markers(Cohort cohort, Given given) {
        if (given.isCommand() && !given.has(SampleChoice.WHERE)) {
            throw given.missing(SampleChoice.WHERE);
        }
        Cohort group = given.isCommand()
                ? SampleChoice.matching(cohort, given)
                : cohort.select(SampleChoice.names(given.get(GROUP), given));
        return cohort.markers(group, given.get(MIN_FRACTION), given.get(MAX_OTHERS));
    }

    private static void extract(Cohort cohort, Given given) {
        List<String> names = given.all(NAMES);
        Cohort chosen = names.isEmpty() ? cohort : cohort.select(names);
        if (given.is(AS_COHORT) && given.has(CORE)) {
            throw new CommandUsageException("--core gives a collection, and cannot go with --cohort");
        } else if (given.is(AS_COHORT)) {
            summarize(chosen.save(Writing.local(given)), given);
        } else if (given.has(CORE)) {
            write(chosen.core(given.get(CORE)), given);
        } else {
            write(names.size() == 1 ? chosen.sample(names.getFirst()) : chosen.kmers(), given);
        }
    }

    private static void write(KmerSet set, Given given) {
        try (KmerCollection written = set.save(Writing.local(given))) {
            given.note("%s: %s", given.get(Writing.TO), Plural.of(written.size(), "distinct " + written.k() + "-mer"));
        }
    }

    private static void summarize(Cohort written, Given given) {
        try (written) {
            Map<String, Object> stats = written.stats();
            given.note(
                    "%s: %s, %s, %,d bytes (%.1f bits per k-mer)",
                    written.path(),
                    Plural.of(written.size(), "sample"),
                    Plural.of(written.kmers().size(), "distinct " + written.k() + "-mer"),
                    requireNonNull(stats.get("bytes")),
                    requireNonNull(stats.get("bits_per_kmer")));
        }
    }
}
