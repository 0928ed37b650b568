package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.COLOR;
import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.TO_FILE;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Cohort;
import dev.kmerlab.Distances;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.Plot;
import dev.kmerlab.Snps;
import dev.kmerlab.TableOptions;
import dev.kmerlab.Tree;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Values;
import dev.kmerlab.sites.SnpAlignment;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Plural;
import dev.kmerlab.workbench.script.Columns;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** SNPs between samples, their clusters and trees. */
final class Outbreaks {
    private static final Parameter<String> COLOUR =
            option("colour", Kind.TEXT.labelled("COLUMN"), "the column of the sheet by which to colour the tree");

    private static final Kind<Table> TABLE = Kind.of("TABLE", value -> Values.as(Table.class, "a table", value));
    private static final Parameter<Table> SAMPLES =
            option("samples", TABLE, "another table that has that column, and the names in its first");
    private static final Parameter<Long> WITHIN =
            option("within", Kind.WHOLE, "the most SNPs that link two samples").inOrderToo();
    private static final Parameter<Double> NEAR = option(
                    "within", Kind.REAL, "the greatest distance that links two samples")
            .inOrderToo();
    private static final Parameter<Double> MIN_FRACTION = option(
                    "minFraction", Kind.REAL, "the least share of the samples that call a base at a written site")
            .orElse(SnpAlignment.DEFAULT_MIN_FRACTION);
    private static final Parameter<Path> FILE = operand("FILE", Kind.FILE, "name", "");
    private static final Parameter<String> FASTA = operand("FASTA", Kind.NAME, "reference", "");
    private static final Parameter<Path> TO_VCF = TO_FILE.inOrderToo();
    private static final Parameter<Path> ALIGNMENT =
            option("alignment", Kind.FILE, "also write the variable sites as aligned FASTA");
    private static final Parameter<Path> TREE =
            option("tree", Kind.FILE, "also write the neighbour-joining tree, as Newick or as PNG, SVG or PDF");
    private static final Parameter<Path> VCF = option("vcf", Kind.FILE, "also write the variable sites as VCF");
    private static final Parameter<String> REFERENCE =
            option("reference", Kind.NAME.labelled("FASTA"), "the genome on which the VCF places them");
    private static final Parameter<Path> PLOT = plotOf("the tree");
    private static final Parameter<Boolean> UNQUOTED = flag(
                    "unquoted", "write names such as S_1 without quotes, for R's ape")
            .only(COMMAND);
    private static final Parameter<String> METHOD = option(
                    "method", Kind.word("method", "nj", "upgma"), "nj is neighbour joining")
            .orElse("nj")
            .inOrderToo();
    private static final Parameter<Table> DISTANCES =
            operand("TABLE", TABLE, "table", "").only(SCRIPT);
    private static final Parameter<String> DISTANCES_FILE = operand(
                    "FILE", Kind.NAME, "file", "TSV or CSV with the names in its first column, and a column for each")
            .only(COMMAND);
    private static final Receiver<Snps> SNPS = Receiver.of(Snps.class, "s");

    static final List<Declaration> ALL = List.of(
            Operation.on(SampleChoice.COHORT, "snps", "exact SNP distances for every pair of samples")
                    .takes(Parameters.of(
                                    plotOf("the heat map"),
                                    TREE,
                                    COLOUR,
                                    UNQUOTED,
                                    ALIGNMENT,
                                    VCF,
                                    REFERENCE,
                                    MIN_FRACTION,
                                    OVERWRITE)
                            .only(COMMAND))
                    .onPage("snps Snps compared")
                    .help("""
                            table()       a row for each pair: a, b, snps, and the sites at which they are compared
                            square()      the same SNPs with a row and a column for each sample
                            plot()        a heat map, with the numbers of up to 40 samples
                            tree()        by neighbour joining; see help('tree')
                            samples()     each sample's calls, and its ambiguous sites, which have several alleles
                            names() snps(I, J) compared(I, J) warnings()
                            A SNP is the middle base of a k-mer, so k must be odd. Two SNPs within half a k-mer hide each
                            other, and indels are not seen.
                            $ s = cohort(testdata('vdv1dwv?.fa.gz')).snps()
                            $ s.table()
                            $ s.plot()
                            """)
                    .commandHelp("""
                            Build a cohort of reads with --min-count auto, and an odd k.
                            Columns: a, b, snps, compared
                            """)
                    .gives(Snps.class, (cohort, _) -> cohort.snps())
                    .runs(Outbreaks::printSnps),
            Operation.on(SampleChoice.COHORT, "clusters", "the samples that few SNPs link, directly or through others")
                    .only(COMMAND)
                    .takes(WITHIN, PLOT, COLOUR.usually("the clusters"))
                    .commandHelp("Columns: sample, cluster\n")
                    .runs(Outbreaks::printClusters),
            Operation.on(SNPS, "clusters", "the samples that few SNPs link, directly or through others")
                    .takes(WITHIN)
                    .help("""
                            The columns are sample and cluster. Clusters are numbered from 1, in the order of their first samples.
                            $ cohort(testdata('vdv1dwv?.fa.gz')).snps().clusters(within: 10).rowCount()  // => 2
                            """)
                    .gives(Table.class, (snps, given) -> snps.clusters(given.get(WITHIN))),
            Operation.function("clusters", "the same from any square table of distances; in Java, Distances.clusters")
                    .only(SCRIPT)
                    .takes(DISTANCES, NEAR)
                    .help("$ clusters(cohort(testdata('*.fa.gz')).compare().table('mash'), within: 0.05)\n")
                    .gives(Table.class, (_, given) -> Distances.clusters(given.get(DISTANCES), given.get(NEAR))),
            Operation.on(SNPS, "alignment", "write the variable sites as aligned FASTA, with N for several alleles")
                    .takes(FILE, MIN_FRACTION, OVERWRITE)
                    .help("$ cohort(testdata('vdv1dwv?.fa.gz')).snps().alignment('snps.fa', overwrite: true)\n")
                    .gives(
                            Path.class,
                            (snps, given) ->
                                    snps.alignment(given.get(FILE), given.get(MIN_FRACTION), given.is(OVERWRITE))),
            Operation.on(SNPS, "vcf", "write the variable sites whose flanks a reference holds once, as VCF")
                    .takes(FASTA, TO_VCF, MIN_FRACTION, OVERWRITE)
                    .help("""
                            $ s = cohort(testdata('vdv1dwv?.fa.gz')).snps()
                            $ s.vcf(testdata('vdv1dwv5.fa.gz'), to: 'snps.vcf', overwrite: true)
                            """)
                    .gives(
                            Path.class,
                            (snps, given) -> snps.vcf(
                                    given.get(FASTA), given.get(TO_VCF), given.get(MIN_FRACTION), given.is(OVERWRITE))),
            Operation.function("tree", "a tree from any square table of distances")
                    .takes(
                            DISTANCES,
                            DISTANCES_FILE,
                            METHOD,
                            UNQUOTED,
                            PLOT,
                            COLOUR.saying("another column of the table, by which to colour the tree")
                                    .only(COMMAND))
                    .onPage("tree Distances")
                    .help("""
                            The table has the names in its first column, and a column for each. One half may be empty.
                            In Java, Distances.tree(TABLE).
                            $ tree(cohort(testdata('*.fa.gz')).compare().table('brayCurtis')).newick()
                            """)
                    .gives(
                            Tree.class,
                            (_, given) -> Distances.tree(distances(given), given.get(METHOD)),
                            (tree, given) -> {
                                requireColourFits(given, given.has(PLOT), "--plot");
                                given.optional(PLOT)
                                        .ifPresent(file -> plot(tree, given).save(file));
                                (given.is(UNQUOTED) ? tree.unquoted() : tree).save(Output.STANDARD, false);
                            }),
            Operation.on(Receiver.of(Tree.class, "tree"), "plot", "the phylogram, with its samples coloured")
                    .takes(COLOUR.inOrderToo(), COLOR, SAMPLES)
                    .onPage("tree")
                    .help("""
                            $ s = cohort(testdata('vdv1dwv?.fa.gz')).snps()
                            $ s.tree().plot(colour: 'cluster', samples: s.clusters(within: 10))
                            """)
                    .gives(Plot.class, Outbreaks::plot));

    private Outbreaks() {}

    /** Coloured if the user asked for that. */
    private static Plot plot(Tree tree, Given given) {
        Optional<String> colour = given.optional(COLOUR).or(() -> given.optional(COLOR));
        return given.has(SAMPLES)
                ? tree.plot(colour.orElseThrow(() -> given.missing(COLOUR)), given.get(SAMPLES))
                : colour.map(tree::plot).orElseGet(tree::plot);
    }

    private static Table distances(Given given) {
        return given.isCommand()
                ? Kmerlab.readTable(TableOptions.defaults().header(true), given.get(DISTANCES_FILE))
                : given.get(DISTANCES);
    }

    /** The table comes before the tree, which may be declined. */
    private static void printSnps(Cohort cohort, Given given) {
        boolean drawsTree = given.optional(TREE).filter(Tree::isPicture).isPresent();
        requireColourFits(given, drawsTree, "--tree with a .png, .svg or .pdf");
        requireColumn(cohort, given);
        if (given.has(VCF) != given.has(REFERENCE)) {
            throw given.wrong("needs --vcf and --reference together");
        }
        given.optional(REFERENCE).ifPresent(InputNames::single);
        requireFree(given, drawsTree);
        Snps snps = cohort.snps();
        double share = given.get(MIN_FRACTION);
        boolean overwrite = given.is(OVERWRITE);
        given.optional(PLOT).ifPresent(file -> snps.plot().save(file));
        given.optional(ALIGNMENT).ifPresent(file -> snps.alignment(file, share, overwrite));
        given.optional(VCF).ifPresent(file -> snps.vcf(given.get(REFERENCE), file, share, overwrite));
        Output.stream(snps.columns(), snps::forEachPair);
        given.optional(TREE).ifPresent(file -> {
            Tree tree = given.is(UNQUOTED) ? snps.tree().unquoted() : snps.tree();
            var _ = drawsTree ? plot(tree, given).save(file) : tree.save(file, overwrite);
        });
    }

    private static void printClusters(Cohort cohort, Given given) {
        long within = given.get(WITHIN);
        requireColourFits(given, given.has(PLOT), "--plot");
        requireColumn(cohort, given);
        Snps snps = cohort.snps();
        Table clusters = snps.clusters(within);
        Output.print(clusters);
        LongColumn numbers = clusters.longColumn("cluster");
        Table linked = clusters.where(
                numbers.eval((double number) -> numbers.isEqualTo(number).size() > 1));
        given.note(
                "%s in %s, and %,d alone",
                Plural.of(linked.rowCount(), "sample"),
                Plural.of(linked.column("cluster").countUnique(), "cluster"),
                clusters.rowCount() - linked.rowCount());
        given.optional(PLOT).ifPresent(file -> {
            Tree tree = snps.tree();
            (given.has(COLOUR) || linked.isEmpty() ? plot(tree, given) : tree.plot("cluster", linked)).save(file);
        });
    }

    private static void requireColourFits(Given given, boolean drawsTree, String option) {
        if (given.has(COLOUR) && !drawsTree) {
            throw given.wrong("takes --colour only with " + option);
        }
    }

    private static void requireColumn(Cohort cohort, Given given) {
        var _ = given.optional(COLOUR, name -> Columns.named(cohort.samples(), name));
    }

    /** Before the work, so that none of it is lost. Pictures are replaced, as everywhere. */
    private static void requireFree(Given given, boolean drawsTree) {
        Set<Path> taken = new HashSet<>();
        Stream.of(PLOT, TREE, ALIGNMENT, VCF).filter(given::has).forEach(output -> {
            Path file = given.get(output);
            boolean isPicture = output.equals(PLOT) || (output.equals(TREE) && drawsTree);
            if (file.equals(Output.STANDARD) || !taken.add(OutputFile.resolved(file))) {
                throw given.wrong("needs a file of its own for " + given.spelling(output));
            } else if (!isPicture && !given.is(OVERWRITE) && Files.isRegularFile(file)) {
                throw Failures.exists(file);
            }
        });
    }
}
