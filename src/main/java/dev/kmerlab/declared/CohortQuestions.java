package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.TO_FILE;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.declared.Common.set;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Comparison;
import dev.kmerlab.Growth;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.Ordination;
import dev.kmerlab.Tree;
import dev.kmerlab.cohort.CohortSearch;
import dev.kmerlab.cohort.Gather;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.table.Schemas;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** What a cohort answers. Those that scripts have as plain methods of the API are only commands here. */
final class CohortQuestions {
    private static final Parameter<String> QUERIES =
            operand("FILE", Kind.NAME, "file of sequences", "the sequences to look for; - too");
    private static final Parameter<Double> MIN_FRACTION = option(
                    "minFraction", Kind.REAL, "the least share of a sequence's k-mers that a sample holds")
            .orElse(CohortSearch.DEFAULT_MIN_FRACTION)
            .inOrderToo();
    private static final Parameter<Object> EXPLAINED_FOLDER = operand(
                    "SAMPLE_DIR", Kind.ANY, "folder", "the collection to explain")
            .only(COMMAND);
    private static final Parameter<Object> EXPLAINED =
            operand("SET", Kind.ANY, "collection to explain", "").only(SCRIPT);
    private static final Parameter<Long> MIN_KMERS = option(
                    "minKmers", Kind.WHOLE, "stop when the best sample gains fewer")
            .orElse(Gather.DEFAULT_MIN_KMERS)
            .inOrderToo();
    private static final Parameter<Integer> MIN_SAMPLES = option(
                    "minSamples", Kind.SMALL, "only the k-mers that at least so many hold")
            .orElse(1)
            .inOrderToo();
    private static final Parameter<Integer> MAX_SAMPLES = option(
                    "maxSamples", Kind.SMALL, "only the k-mers that at most so many hold")
            .inOrderToo();
    private static final Parameter<String> MEASURE = option(
                    "measure",
                    Kind.choice("NAME", word -> word, Comparison.measures().toArray()),
                    "what the heat map shows, and with no square the PHYLIP matrix")
            .orElse("jaccard");
    private static final Parameter<String> METHOD = option(
                    "method", Kind.choice("METHOD", word -> word, "nj", "upgma"), "nj is neighbour joining")
            .orElse("nj");
    private static final Parameter<Boolean> UNQUOTED =
            flag("unquoted", "write names such as S_1 without quotes, for R's ape");
    private static final Parameter<Path> PLOT = plotOf("them");

    static final List<Declaration> ALL = List.of(
            Operation.on(SampleChoice.SHEET, "samples", "the samples, with the sheet's columns")
                    .only(COMMAND)
                    .gives(Table.class, (cohort, _) -> cohort.samples()),
            Operation.on(SampleChoice.COHORT, "search", "which samples hold each sequence")
                    .takes(QUERIES, MIN_FRACTION)
                    .help(
                            "$ cohort(testdata('*.fa.gz')).search(testdata('dwv.fa.gz'), minFraction: 1).rowCount()  // => 1\n")
                    .rows(
                            Schemas.SEARCH,
                            (cohort, given, sink) -> cohort.search(given.get(QUERIES), given.get(MIN_FRACTION), sink)),
            Operation.on(SampleChoice.COHORT, "compare", "exact similarities for every pair of samples")
                    .only(COMMAND)
                    .takes(Comparing.SQUARES, plotOf("the clustered heat map"), MEASURE)
                    .commandHelp("""
                            brayCurtis uses counts only if the cohort was built with --mode count. Otherwise each k-mer
                            counts once, as it does when `kmerlab compare` is given collections of presence. The same holds for
                            relativeBrayCurtis and hellinger, which divide counts by the samples' totals.
                            """)
                    .runs((cohort, given) -> {
                        Comparison all = cohort.compare();
                        given.optional(PLOT)
                                .ifPresent(file -> all.plot(given.get(MEASURE)).save(file));
                        Comparing.print(all, cohort.names(), given.has(MEASURE) ? given.get(MEASURE) : "mash", given);
                    }),
            Operation.on(SampleChoice.COHORT, "pcoa", "the samples as points, by classical scaling of their distances")
                    .only(COMMAND)
                    .takes(Comparing.ORDINATED, plotOf("the first two axes"), Comparing.COLOUR)
                    .commandHelp("""
                            For metagenomes, build the cohort with --mode count.
                            Columns: sample, axis1, axis2, axis3
                            """)
                    .runs((cohort, given) -> {
                        requirePlotForColour(given);
                        Ordination points = cohort.compare().pcoa(given.get(Comparing.ORDINATED));
                        given.optional(PLOT)
                                .ifPresent(file -> Comparing.plot(points, given).save(file));
                        Output.print(points.table());
                        given.note("%s", points);
                    }),
            Operation.on(SampleChoice.COHORT, "tree", "a tree of the samples, as Newick")
                    .only(COMMAND)
                    .takes(METHOD, UNQUOTED, plotOf("the tree"), Comparing.COLOUR)
                    .runs((cohort, given) -> {
                        requirePlotForColour(given);
                        Tree tree = cohort.compare().tree(given.get(METHOD));
                        given.optional(PLOT)
                                .ifPresent(file -> given.optional(Comparing.COLOUR)
                                        .map(tree::plot)
                                        .orElseGet(tree::plot)
                                        .save(file));
                        (given.is(UNQUOTED) ? tree.unquoted() : tree).save(Output.STANDARD, false);
                    }),
            Operation.on(SampleChoice.COHORT, "growth", "how the pangenome grows and its core shrinks")
                    .only(COMMAND)
                    .takes(plotOf("the curves"))
                    .gives(Growth.class, (cohort, _) -> cohort.growth(), (growth, given) -> {
                        given.optional(PLOT).ifPresent(file -> growth.plot().save(file));
                        Output.print(growth.table());
                    }),
            Operation.on(
                            SampleChoice.COHORT,
                            "gather",
                            "which samples explain a set, such as a metagenome, the best first")
                    .takes(EXPLAINED_FOLDER, EXPLAINED, MIN_KMERS)
                    .commandHelp(
                            "For identity, depth and abundance, and one row for one strain, use `kmerlab cohort abundance`.\n")
                    .help("""
                            For identity, depth and abundance, and one row for one strain, see help('abundance').
                            found     a sample's k-mers that the set has, and fraction, their share of the sample
                                gained    those of them that no earlier sample has, and depth, their median count in a set that has counts
                            $ cohort(testdata('*.fa.gz')).gather(build(testdata('bee_?.fq.gz')), minKmers: 100)
                            """)
                    .gives(
                            Table.class,
                            (cohort, given) -> cohort.gather(
                                    set(given.get(given.isCommand() ? EXPLAINED_FOLDER : EXPLAINED), given),
                                    given.get(MIN_KMERS))),
            Operation.on(SampleChoice.COHORT, "matrix", "a row for each k-mer, with a column for each sample")
                    .takes(
                            MIN_SAMPLES,
                            MAX_SAMPLES,
                            Genotyping.MATRIX_FORM,
                            Parameters.of(TO_FILE, OVERWRITE).only(COMMAND))
                    .streaming()
                    .gives(
                            KmerMatrix.class,
                            (cohort, given) -> Genotyping.MATRIX_FORM.apply(
                                    cohort.matrix(
                                            given.get(MIN_SAMPLES),
                                            given.optional(MAX_SAMPLES).orElse(cohort.size())),
                                    given),
                            (matrix, given) ->
                                    matrix.save(given.optional(TO_FILE).orElse(Output.STANDARD), given.is(OVERWRITE))));

    private CohortQuestions() {}

    private static void requirePlotForColour(Given given) {
        if (given.has(Comparing.COLOUR) && !given.has(PLOT)) {
            throw new CommandUsageException("--colour needs --plot FILE");
        }
    }
}
