package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.SETS;
import static dev.kmerlab.declared.Common.operands;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.declared.Common.sets;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Comparison;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.Ordination;
import dev.kmerlab.Plot;
import dev.kmerlab.Tree;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Page;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import java.nio.file.Path;
import java.util.List;

/** Several sets side by side. */
final class Comparing {
    static final Kind<String> MEASURES =
            Kind.word("measure", Comparison.measures().toArray(String[]::new));
    static final Parameter<String> COLOUR =
            option("colour", Kind.TEXT.labelled("COLUMN"), "colour the samples by this column of the sheet");
    static final Parameter<String> ORDINATED =
            option("measure", MEASURES.labelled("NAME"), "the distance").orElse("relativeBrayCurtis");

    private static final Parameter<String> SQUARE = option(
                    "square", MEASURES, "print this measure as a square, with a column for each sample")
            .only(COMMAND);
    private static final Parameter<Path> PHYLIP = option(
                    "phylip", Kind.FILE, "also write a PHYLIP matrix: of the square's measure, or else of mash")
            .only(COMMAND);

    /** The options of {@link #print}. */
    static final Parameters SQUARES = Parameters.of(SQUARE, PHYLIP, OVERWRITE.only(COMMAND));

    private static final Parameter<Path> MATRIX_FILE = operand("FILE", Kind.FILE, "name", "");
    private static final Parameter<String> WRITTEN = ORDINATED.orElse("mash").inOrderToo();
    private static final Receiver<Comparison> COMPARISON = Receiver.of(Comparison.class, "comparison");

    static final List<Declaration> ALL = List.of(
            new Page("jointHistogram JointHistogram", """
                    a.jointHistogram(b)     how many k-mers have each pair of counts: kmers(IN_A, IN_B) table() plot()
                    $ a = build(testdata('bee_1.fq.gz'))
                    $ a.jointHistogram(build(testdata('bee_2.fq.gz'))).plot()
                    """),
            new Page("Growth", """
                    How a pangenome grows: exact means over every order of the samples
                        table()     for each number of samples, the k-mers in any (pan), in all (core) and added by the last (new)
                        plot()      pan and core
                    """),
            Operation.function("compare", "exact similarities for every pair of sets, from one pass")
                    .takes(SETS, SQUARES, RESOURCES.only(COMMAND))
                    .onPage("compare Comparison jaccard containment mash brayCurtis relativeBrayCurtis hellinger")
                    .help("""
                                table([FROM, TO])  a row for each of the pairs(), or for some
                                table(MEASURE)     a square table of 'jaccard', 'containment', 'mash', 'brayCurtis', 'relativeBrayCurtis' or 'hellinger'
                            plot([MEASURE])    a heat map
                            tree([METHOD])     see help('tree')
                            pcoa([MEASURE])    see help('pcoa')
                            names() shared(I, J) jaccard(I, J) containment(I, J) mash(I, J) brayCurtis(I, J)
                            relativeBrayCurtis(I, J) hellinger(I, J)     of each count over its sample's total, for samples of any depth
                            a.jaccard(b), a.mash(b), a.brayCurtis(b)     one pair
                            a.containment(b)                             the share of a's k-mers that b holds
                            There may be up to 65,535 samples. The last three measures use counts; in presence mode, which is a cohort's default,
                            each k-mer counts once.
                            $ a = build(testdata('dwv.fa.gz'))
                            $ b = build(testdata('vdv1dwv5.fa.gz'))
                            $ compare([a, b]).shared(1, 1)  // => 10119
                            $ compare([a, b]).plot('mash')
                            """)
                    .gives(
                            Comparison.class,
                            (_, given) -> Kmerlab.compare(sets(given)),
                            (all, given) -> print(
                                    all,
                                    operands(given).stream()
                                            .map(Object::toString)
                                            .toList(),
                                    "mash",
                                    given)),
            Operation.on(COMPARISON, "phylip", "write a PHYLIP matrix of distances")
                    .takes(MATRIX_FILE, WRITTEN, OVERWRITE)
                    .onPage("compare")
                    .gives(
                            Path.class,
                            (all, given) ->
                                    all.phylip(given.get(MATRIX_FILE), given.get(WRITTEN), given.is(OVERWRITE))),
            Operation.on(COMPARISON, "pcoa", "the samples as points, by classical scaling of their distances")
                    .takes(ORDINATED.inOrderToo())
                    .onPage("pcoa Ordination")
                    .group("Metagenomes")
                    .help("""
                            table()            sample, axis1, axis2, axis3
                            variance(AXIS)     the share of the variance that axis 1, 2 or 3 shows
                            $ points = cohort(testdata('*.fa.gz')).compare().pcoa('mash')
                            $ points.table().rowCount()  // => 4
                            $ points.plot(colour: 'sample')
                            """)
                    .gives(Ordination.class, (all, given) -> all.pcoa(given.get(ORDINATED))),
            Operation.on(Receiver.of(Ordination.class, "points"), "plot", "the first two axes")
                    .takes(COLOUR.inOrderToo(), Common.COLOR)
                    .onPage("pcoa")
                    .gives(Plot.class, Comparing::plot),
            new Page("tree Tree newick unquoted", """
                    compare(SET...).tree([METHOD])     of Mash distances, by 'nj' (neighbour joining, the default) or 'upgma'
                        newick()       as text
                        unquoted()     the same tree with no quotes around names such as S_1, for R's ape
                        plot()         a phylogram; that of 'nj' is rooted at its midpoint
                    $ a = build(testdata('dwv.fa.gz'))
                    $ b = build(testdata('vdv1dwv5.fa.gz'))
                    $ compare([a, b, a & b]).tree().save('viruses.nwk', overwrite: true)
                    $ compare([a, b, a & b]).tree('upgma').plot()
                    """),
            saving(
                            Tree.class,
                            "tree",
                            "Newick, or the plot for a name in .png, .svg or .pdf; '-' prints Newick",
                            Tree::save)
                    .onPage("tree"),
            Operation.function(
                            "matrix", "the count of every k-mer in every set; its table() has up to five million cells")
                    .only(SCRIPT)
                    .takes(SETS)
                    .onPage("matrix KmerMatrix")
                    .help("""
                            A cohort's matrix also has format(NAME) and unitigs(), as Java gives those options.
                            $ matrix([fromSequences('A' * 12, k: 11), fromSequences('C' * 11, k: 11)]).table().rowCount()  // => 2
                            """)
                    .gives(KmerMatrix.class, (_, given) -> Kmerlab.matrix(sets(given))),
            saving(KmerMatrix.class, "matrix", "stream it to TSV or CSV", KmerMatrix::save)
                    .onPage("matrix"));

    private Comparing() {}

    static Plot plot(Ordination points, Given given) {
        return given.optional(COLOUR)
                .or(() -> given.optional(Common.COLOR))
                .map(points::plot)
                .orElseGet(points::plot);
    }

    /**
     * Streams the table of pairs, or the square.
     *
     * @param usual the measure of a PHYLIP matrix if there is no square
     */
    static void print(Comparison all, List<String> names, String usual, Given given) {
        String measure = given.optional(SQUARE).orElse(usual);
        given.optional(PHYLIP).ifPresent(file -> {
            all.phylip(file, measure, given.is(OVERWRITE));
            given.note("%s: distances by %s", file, measure);
        });
        if (given.all(PHYLIP).contains(Output.STANDARD)) {
            return;
        } else if (given.has(SQUARE)) {
            Comparison.writeSquare(all, measure, Output.STANDARD);
            return;
        }
        Output.stream(Comparison.columns(all, names), rows -> {
            for (int a = 0; a < names.size(); a++) {
                for (int b = a + 1; b < names.size(); b++) {
                    rows.accept(new Comparison.Pair(a, b));
                }
            }
        });
    }
}
