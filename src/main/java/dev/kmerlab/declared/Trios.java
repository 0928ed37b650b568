package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.INTERLEAVED;
import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.READS;
import static dev.kmerlab.declared.Common.REFERENCE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.SEQUENCE_FILE;
import static dev.kmerlab.declared.Common.load;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.declared.Common.set;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.BinOptions;
import dev.kmerlab.BuildOptions;
import dev.kmerlab.HapmerOptions;
import dev.kmerlab.HapmerTable;
import dev.kmerlab.Hapmers;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.PhaseOptions;
import dev.kmerlab.Phasing;
import dev.kmerlab.Plot;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.table.Schemas;
import dev.kmerlab.trio.PhaseBlocks;
import dev.kmerlab.value.BinResult;
import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.script.Arguments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Telling sequences apart by parent. */
final class Trios {
    private static final Parameter<String> MOTHER = operand(
                    "MOTHER", Kind.NAME, "mother", "a collection of her reads, or of her assembly")
            .only(COMMAND);
    private static final Parameter<String> FATHER =
            operand("FATHER", Kind.NAME, "father", "and of his").only(COMMAND);
    private static final Parameter<KmerSet> PARENTS = operand("PARENT", Kind.of("SET", Values::set), "parent", "")
            .times(2, 2)
            .only(SCRIPT);
    private static final Parameter<Object> CHILD =
            option("child", Kind.ANY.labelled("DIR"), "keep only the hap-mers that are solid in this collection too");
    private static final Settings<HapmerOptions> THRESHOLDS = Settings.of(
            option("solid", Kind.WHOLE, "the least count of a solid k-mer")
                    .usually("from a model of each spectrum, and 1 for an assembly")
                    .sets(HapmerOptions::solid),
            option("motherSolid", Kind.WHOLE, "the same for the mother alone").sets(HapmerOptions::motherSolid),
            option("fatherSolid", Kind.WHOLE, "for the father").sets(HapmerOptions::fatherSolid),
            option("childSolid", Kind.WHOLE, "for the child").sets(HapmerOptions::childSolid));
    private static final Parameter<Path> FOLDER =
            option("to", Kind.FOLDER.labelled("FOLDER"), "").spelt("-o --output");
    private static final Parameter<String> SCREENED = option(
                    "screen", Kind.NAME, "print the hap-mers and the parent of each sequence; may be repeated")
            .times(0, MANY);
    private static final Parameter<String> FILES = SEQUENCE_FILE.times(1, MANY);
    private static final Parameter<Path> PLOT = plotOf("that screen");
    private static final Settings<BinOptions> BINNING = Settings.of(
            flag("bam", "write BAM: the records of one BAM file, unchanged and with their tags")
                    .sets(BinOptions::bam),
            INTERLEAVED.sets(BinOptions::interleaved),
            REFERENCE.sets(BinOptions::reference),
            OVERWRITE.sets(BinOptions::overwrite));
    private static final Parameter<String> ASSEMBLY =
            operand("ASSEMBLY", Kind.NAME, "assembly", "the child's contigs, or one haplotype of them");
    private static final Parameter<Path> BED = option("to", Kind.FILE, "also write the blocks, as BED")
            .spelt("-o --output")
            .only(COMMAND);
    private static final Parameter<Path> BLOCKS_PLOT = plotOf("the blocks along the longest sequences");
    private static final Settings<PhaseOptions> SWITCHING = Settings.of(
            option("switches", Kind.SMALL, "a run of so many hap-mers of the other parent opens a new block")
                    .orElse(PhaseBlocks.DEFAULT_SWITCHES)
                    .sets(PhaseOptions::switches),
            option("range", Kind.WHOLE, "and so does a run that spans more bases than this")
                    .orElse(PhaseBlocks.DEFAULT_RANGE)
                    .sets(PhaseOptions::range));
    private static final Receiver<Hapmers> HAPMERS = Receiver.of(Hapmers.class, "h")
            .openedBy(given -> find(given, List.of()), MOTHER, FATHER, CHILD, THRESHOLDS, RESOURCES);

    static final List<Declaration> ALL = List.of(
            Operation.function("hapmers", "the solid k-mers of each parent that the other lacks")
                    .takes(MOTHER, FATHER, PARENTS, CHILD, THRESHOLDS)
                    .takes(Parameters.of(
                                    FOLDER.saying("save them there, as mother.kmers and father.kmers"),
                                    SCREENED,
                                    PLOT,
                                    RESOURCES,
                                    OVERWRITE)
                            .only(COMMAND))
                    .onPage("hapmers Hapmers HapmerTable")
                    .group("Compare")
                    .help("""
                            The mother comes first.
                                h.mother h.father     the two sets, which last until close()
                                h.table()             the thresholds, what each follows from, and the numbers of k-mers
                                h.bin(FILE, to: FOLDER)     see help('bin')
                                h.phase(FILE)         see help('phase')
                            A sequence's parent is the one with more hap-mers in it, after dividing by the size of each one's set.
                            $ h = hapmers(build(testdata('vdv1dwv5.fa.gz')), build(testdata('vdv1dwv9.fa.gz')))
                            $ h.father.size()  // => 4715
                            $ h.screen(testdata('*.fa.gz')).plot()
                            """)
                    .gives(Hapmers.class, (_, given) -> find(given, List.of()))
                    .runs((_, given) -> report(given)),
            Operation.on(
                            HAPMERS,
                            "screen",
                            "a table of id, length, kmers, mother, father, parent; its plot() has a dot for each")
                    .only(SCRIPT)
                    .takes(FILES)
                    .onPage("hapmers")
                    .gives(HapmerTable.class, (hapmers, given) -> hapmers.screen(given.names(FILES))),
            Operation.on(Receiver.of(HapmerTable.class, "screen"), "plot", "")
                    .takesAnything()
                    .onPage("hapmers")
                    .gives(
                            Plot.class,
                            (table, given) -> Stream.of(given.arguments()).allMatch(Map.of()::equals)
                                    ? table.plot()
                                    : (Plot) Arguments.call(TablePlotting.PLOT, table, given.arguments())),
            Operation.on(HAPMERS, "phase", "the phase blocks and switch errors of a child's assembly")
                    .takes(ASSEMBLY, SWITCHING, BED, BLOCKS_PLOT, OVERWRITE.only(COMMAND))
                    .onPage("phase Phasing PhaseOptions switchErrorRate")
                    .help("""
                            A block is a stretch of one parent. Each hap-mer is a marker, and a short run of the other parent's are errors.
                                n50() markers() switchErrors() switchErrorRate()     of all blocks; table() has them in a row
                                blocks()      id, start, end, parent, switchErrorRate, switchErrors, markers
                                plot()        the blocks along the 30 longest sequences
                            In Java, phase(FILE, PhaseOptions.defaults().switches(10)).
                            $ h = hapmers(build(testdata('dwv.fa.gz')), build(testdata('vdv1.fa.gz')))
                            $ phased = h.phase(testdata('vdv1dwv5.fa.gz'))
                            $ phased.blocks().rowCount()  // => 3
                            $ phased.plot()
                            """)
                    .commandHelp("Columns: blocks, n50, markers, switchErrors, switchErrorRate\n")
                    .gives(Phasing.class, Trios::phase, (phasing, given) -> {
                        given.optional(BED).ifPresent(file -> phasing.save(file, given.is(OVERWRITE)));
                        given.optional(BLOCKS_PLOT)
                                .ifPresent(file -> phasing.plot().save(file));
                        if (!given.optional(BED).equals(Optional.of(Output.STANDARD))) {
                            Output.print(phasing.table());
                        }
                    }),
            saving(Phasing.class, "phasing", "the blocks, as BED", Phasing::save)
                    .onPage("phase"),
            Operation.on(HAPMERS, "bin", "sort a child's reads into files by parent")
                    .takes(READS, FOLDER.saying("the folder for the files mother, father and unknown"), BINNING)
                    .help("""
                            A pair is judged by both mates, stays whole, and counts as one in the result: mother() father() unknown() files()
                            Two files of mates give mother_1, mother_2 and so on. Format and compression follow the input.
                            $ h = hapmers(build(testdata('dwv.fa.gz')), build(testdata('vdv1.fa.gz')))
                            $ binned = h.bin(testdata('bee_?.fq.gz'), to: 'bins', overwrite: true)
                            groovy$ binned.files().size()  // => 6
                            python$ len(binned.files())  # => 6
                            """)
                    .gives(
                            BinResult.class,
                            (hapmers, given) -> hapmers.bin(
                                    BINNING.apply(BinOptions.to(given.get(FOLDER)), given), given.names(READS)),
                            (bins, _) -> Output.print("bin\treads\nmother\t" + bins.mother() + "\nfather\t"
                                    + bins.father() + "\nunknown\t" + bins.unknown())));

    private Trios() {}

    /** @param saved the collections that a command will write, which must be none of the trio's */
    private static Hapmers find(Given given, List<Path> saved) {
        List<KmerSet> parents = given.isCommand()
                ? List.of(load(given.get(MOTHER), given), load(given.get(FATHER), given))
                : given.all(PARENTS);
        if (parents.size() != 2) {
            throw given.wrong("takes a mother and a father, and a child as the option child");
        }
        if (given.isCommand()) {
            SeparateOutputs.require(
                    Stream.of(MOTHER, FATHER, CHILD)
                            .flatMap(one -> given.all(one).stream())
                            .map(Values::path)
                            .toList(),
                    saved);
        }
        HapmerOptions options = THRESHOLDS.apply(HapmerOptions.defaults(), given);
        Hapmers hapmers = Kmerlab.hapmers(
                given.optional(CHILD, child -> set(child, given))
                        .map(options::child)
                        .orElse(options),
                parents.getFirst(),
                parents.getLast());
        given.atEnd(hapmers::close);
        // A script need never show the result, and its user must still learn of the thresholds.
        System.err.println(hapmers);
        return hapmers;
    }

    private static Phasing phase(Hapmers hapmers, Given given) {
        return hapmers.phase(given.get(ASSEMBLY), SWITCHING.apply(PhaseOptions.defaults(), given));
    }

    private static void report(Given given) {
        if (given.has(PLOT) && !given.has(SCREENED)) {
            throw new CommandUsageException("--plot needs --screen FILE");
        } else if (given.has(SCREENED) && !given.has(PLOT)) {
            given.expectPrinting();
        }
        List<Path> saved = given.optional(FOLDER).stream()
                .flatMap(folder -> Stream.of(folder.resolve("mother.kmers"), folder.resolve("father.kmers")))
                .toList();
        Hapmers hapmers = find(given, saved);
        if (!saved.isEmpty()) {
            save(hapmers, saved, given);
        }
        if (given.has(PLOT)) {
            HapmerTable table = hapmers.screen(given.names(SCREENED));
            Output.print(table);
            table.plot().save(given.get(PLOT));
        } else if (given.has(SCREENED)) {
            Output.stream(Schemas.HAPMERS, rows -> hapmers.screen(given.all(SCREENED), rows));
        } else {
            Output.print(hapmers.table());
        }
    }

    private static void save(Hapmers hapmers, List<Path> places, Given given) {
        try {
            Files.createDirectories(given.get(FOLDER));
        } catch (IOException e) {
            throw Failures.ofMachine(given.get(FOLDER), e);
        }
        BuildOptions options = Kmerlab.options().overwrite(given.is(OVERWRITE));
        hapmers.mother.save(options.to(places.getFirst())).close();
        hapmers.father.save(options.to(places.getLast())).close();
    }
}
