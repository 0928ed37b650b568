package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.INTERLEAVED;
import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.READS;
import static dev.kmerlab.declared.Common.REFERENCE;
import static dev.kmerlab.declared.Common.TO_FILE;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Abundance;
import dev.kmerlab.AbundanceOptions;
import dev.kmerlab.Classification;
import dev.kmerlab.ClassifyOptions;
import dev.kmerlab.Cohort;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Plot;
import dev.kmerlab.abundance.Profiler;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.taxonomy.Classifier;
import dev.kmerlab.value.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** What a metagenome holds, and where each read is from. */
final class Metagenomes {
    private static final Parameter<Object> METAGENOMES = operand(
                    "FILE",
                    Kind.of("FILE", value -> value instanceof KmerSet ? value : Values.name(value)),
                    "file or set",
                    "reads, a sample sheet or collections; mates and lanes are one metagenome by their names; - or @LIST too")
            .times(1, MANY);
    private static final Parameter<Path> TAXONOMY = option(
            "taxonomy", Kind.FOLDER.labelled("FOLDER"), "NCBI's nodes.dmp and names.dmp, for the sheet's column taxid");
    private static final Parameter<String> RANK =
            option("rank", Kind.TEXT.labelled("R"), "add up by the taxa of a rank, such as genus");
    private static final Parameter<Path> PROFILE =
            option("profile", Kind.FILE, "also write a CAMI profile").only(COMMAND);
    private static final Parameter<Path> PLOT = plotOf("the bars");
    private static final Settings<AbundanceOptions> PROFILING = Settings.of(
            option("minAni", Kind.REAL, "the least identity of a reference that gets a row")
                    .orElse(Profiler.DEFAULT_MIN_ANI)
                    .sets(AbundanceOptions::minAni),
            RANK.sets(AbundanceOptions::rank),
            option("name", Kind.TEXT, "take all the files for one metagenome of this name")
                    .sets(AbundanceOptions::name),
            TAXONOMY.sets(AbundanceOptions::taxonomy),
            Writing.MIN_QUALITY.sets(AbundanceOptions::minQuality),
            REFERENCE.sets(AbundanceOptions::reference));

    private static final Parameter<Path> PER_READ =
            TO_FILE.saying("write Kraken 2's line for each read; .gz and .zst compress; - prints it, and no table");
    private static final Parameter<Path> REPORT =
            option("report", Kind.FILE, "also write Kraken 2's report").only(COMMAND);
    private static final Parameter<String> EXTRACT = option(
            "extract",
            Kind.of("TAXON", Object::toString),
            "copy the reads of a clade, by name or taxid; 0 for the unclassified");
    private static final Parameter<Path> EXTRACT_TO = option(
                    "extractTo", Kind.FILE.labelled("FILE..."), "the file for those reads, or one for each mate")
            .spelt("--to")
            .times(0, MANY);
    private static final Settings<ClassifyOptions> CLASSIFYING = Settings.of(
            TAXONOMY.sets(ClassifyOptions::taxonomy),
            option("confidence", Kind.REAL, "raise a taxon until its clade has this share of the read's k-mers")
                    .orElse(0.0)
                    .sets(ClassifyOptions::confidence),
            option("minHits", Kind.WHOLE, "the k-mers of a read or pair that the references must hold")
                    .orElse(Classifier.DEFAULT_MIN_HITS)
                    .sets(ClassifyOptions::minHits),
            Writing.MIN_QUALITY.sets(ClassifyOptions::minQuality),
            PER_READ.sets(ClassifyOptions::to),
            new Settings<>(List.of(EXTRACT, EXTRACT_TO), Metagenomes::extracting),
            INTERLEAVED.sets(ClassifyOptions::interleaved),
            REFERENCE.sets(ClassifyOptions::reference),
            OVERWRITE.sets(ClassifyOptions::overwrite));

    private static final Receiver<Abundance> ABUNDANCE = Receiver.of(Abundance.class, "a");
    private static final Receiver<Classification> TAXA = Receiver.of(Classification.class, "taxa");
    private static final Parameter<Path> REPORT_FILE = operand("FILE", Kind.FILE, "name", "");

    private static final String ABUNDANCE_COLUMNS = """
            sample       the reference, or with a rank the taxon
            ani          its identity to what the metagenome holds, whatever the depth
            depth        the mean count of its k-mers, and abundance, its share of all depths
            share        its share of the k-mers read; what the shares leave of 1 is unexplained
            found        the k-mers that it won from its relatives
            metagenome   the name of the reads
            """;

    static final List<Declaration> ALL = List.of(
            Operation.on(
                            SampleChoice.COHORT,
                            "abundance",
                            "which samples a metagenome holds, how like them, and how much")
                    .takes(METAGENOMES, PROFILING, PROFILE, PLOT, OVERWRITE.only(COMMAND))
                    .onPage("abundance Abundance AbundanceOptions unexplained")
                    .group("Metagenomes")
                    .commandHelp("Columns:\n" + ABUNDANCE_COLUMNS)
                    .help("It takes files of reads, a sample sheet, or sets. Its table has these columns:\n"
                            + ABUNDANCE_COLUMNS + """
                            a.names()                 the metagenomes; mates and lanes are one, by their names
                            a.unexplained([NAME])     the share of the k-mers read that no reference accounts for
                            In Java, c.abundance([AbundanceOptions,] FILE...) or c.abundance(SET).
                            $ a = cohort(testdata('*.fa.gz')).abundance(testdata('bee_?.fq.gz'))
                            $ a.names()  // => [bee]
                            $ a.plot()
                            """)
                    .gives(Abundance.class, Metagenomes::abundance, Metagenomes::print),
            byRank(
                            ABUNDANCE,
                            "table",
                            "a row for each reference in each metagenome, or with rank: for each taxon",
                            Table.class,
                            Abundance::table,
                            Abundance::table)
                    .onPage("abundance"),
            byRank(
                            ABUNDANCE,
                            "plot",
                            "bars of abundance; it takes rank: too",
                            Plot.class,
                            Abundance::plot,
                            Abundance::plot)
                    .onPage("abundance"),
            saving(Abundance.class, "a", "a CAMI profile, or the table for a name in .tsv or .csv", Abundance::save)
                    .onPage("abundance"),
            Operation.on(SampleChoice.COHORT, "classify", "the taxon of each read or pair, and how many each taxon has")
                    .takes(READS, CLASSIFYING, REPORT, PLOT)
                    .onPage("classify Classification ClassifyOptions classified")
                    .group("Metagenomes")
                    .commandHelp("""
                            The taxa are the sheet's lineage, its columns named after ranks, or its taxid; or else the samples.
                            Columns: taxid, rank, name, reads (with those of the taxa below), own, fraction
                            """)
                    .help("""
                            The taxa are the sheet's lineage, its columns named after ranks, or its taxid; or else the samples.
                            taxa.reads([TAXON])     all reads, or those of a clade; a pair counts as one
                            taxa.classified()       those that got a taxon
                            In Java, c.classify([ClassifyOptions,] FILE...).
                            $ taxa = cohort(testdata('*.fa.gz')).classify(testdata('bee_?.fq.gz'))
                            $ taxa.reads()  // => 12000
                            $ taxa.report('bee.kreport', overwrite: true)
                            """)
                    .gives(Classification.class, Metagenomes::classify, Metagenomes::print),
            byRank(
                            TAXA,
                            "table",
                            "taxid, rank, name, reads (with the taxa below), own, fraction",
                            Table.class,
                            Classification::table,
                            Classification::table)
                    .onPage("classify"),
            byRank(TAXA, "plot", "bars of the shares of reads", Plot.class, Classification::plot, Classification::plot)
                    .onPage("classify"),
            Operation.on(TAXA, "report", "write Kraken 2's report, for MultiQC, Krona and Pavian")
                    .takes(REPORT_FILE, OVERWRITE)
                    .onPage("classify")
                    .gives(Path.class, (taxa, given) -> taxa.report(given.get(REPORT_FILE), given.is(OVERWRITE))));

    private Metagenomes() {}

    /** A method of a result that may be given a rank. */
    private static <R, T> Operation<R> byRank(
            Receiver<R> receiver,
            String name,
            String summary,
            Class<T> type,
            Function<R, T> plain,
            BiFunction<R, String, T> ranked) {
        return Operation.on(receiver, name, summary)
                .takes(RANK.inOrderToo())
                .gives(
                        type,
                        (result, given) -> given.optional(RANK)
                                .map(rank -> ranked.apply(result, rank))
                                .orElseGet(() -> plain.apply(result)));
    }

    private static Abundance abundance(Cohort references, Given given) {
        if (given.isCommand()) {
            checkOutputs(given.all(METAGENOMES).stream().map(Object::toString).toList(), PROFILE, given);
        }
        return references.abundance(PROFILING.apply(AbundanceOptions.defaults(), given), given.all(METAGENOMES));
    }

    private static void print(Abundance found, Given given) {
        if (!prints(given, List.of(PROFILE))) {
            Output.print(found.table());
        }
        given.note("%s", found);
        given.optional(PROFILE).ifPresent(file -> Abundance.saveProfile(found, file, given.is(OVERWRITE)));
        given.optional(PLOT).ifPresent(file -> found.plot().save(file));
    }

    private static ClassifyOptions extracting(ClassifyOptions options, Given given) {
        if (given.has(EXTRACT_TO) && !given.has(EXTRACT)) {
            throw given.wrong("has " + given.spelling(EXTRACT_TO) + " for the reads of " + given.spelling(EXTRACT)
                    + " TAXON; the line for each read goes to " + given.spelling(PER_READ));
        }
        return given.optional(EXTRACT)
                .map(taxon -> options.extract(taxon, given.all(EXTRACT_TO).toArray(Path[]::new)))
                .orElse(options);
    }

    private static Classification classify(Cohort references, Given given) {
        if (given.isCommand()) {
            checkOutputs(given.all(READS), REPORT, given);
        }
        return references.classify(CLASSIFYING.apply(ClassifyOptions.defaults(), given), given.names(READS));
    }

    private static void print(Classification taxa, Given given) {
        given.optional(REPORT).ifPresent(file -> taxa.report(file, given.is(OVERWRITE)));
        if (!prints(given, List.of(PER_READ, EXTRACT_TO, REPORT))) {
            Output.print(taxa.table());
        }
        given.note("%s", taxa);
        given.optional(PLOT).ifPresent(file -> taxa.plot().save(file));
    }

    /** Whether a file has taken the table's place on standard output. */
    private static boolean prints(Given given, List<Parameter<Path>> outputs) {
        return outputs.stream().anyMatch(output -> given.all(output).contains(Output.STANDARD));
    }

    /** Refuses before a long pass the file that would be refused after it. A pipe is left unopened. */
    private static void checkOutputs(List<String> inputs, Parameter<Path> last, Given given) {
        List<Path> outputs = Stream.of(last, PLOT, PER_READ, EXTRACT_TO)
                .flatMap(output -> given.all(output).stream())
                .toList();
        SeparateOutputs.require(InputNames.paths(inputs), outputs);
        if (outputs.stream().map(OutputFile::resolved).distinct().count() < outputs.size()) {
            throw new UsageException("the outputs must be different files");
        }
        given.optional(PLOT)
                .filter(file -> !file.toString().matches("(?is).*\\.(png|svg|pdf)"))
                .ifPresent(file -> {
                    throw new UsageException(file + ": a plot's name must end in .png, .svg or .pdf");
                });
        given.optional(last)
                .filter(file -> !Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file))
                .ifPresent(file -> new OutputFile(file, given.is(OVERWRITE)).close());
    }
}
