package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.SET;
import static dev.kmerlab.declared.Common.TO_FILE;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Plot;
import dev.kmerlab.Sequences;
import dev.kmerlab.Unitigs;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.display.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** Writing sets, tables and plots. */
public final class Saving {
    private static final Parameter<Path> FILE =
            operand("FILE", Kind.FILE, "file", "").only(SCRIPT);
    private static final Parameter<Callback> TEST = Parameter.function("TEST", "test");
    private static final Parameter<Boolean> SORTED = flag("sorted", "in alphabetical order, within the memory budget");
    private static final Parameter<Boolean> REPLACES = OVERWRITE.orElse(true);
    private static final Parameter<ExportFormat> FORMAT = option(
                    "format",
                    Kind.choice("FORMAT", ExportFormat::of, (Object[]) ExportFormat.values()),
                    "unitigs and superkmers are FASTA")
            .usually("by the ending .fa, .gfa or .kff");
    private static final Parameter<Integer> MIN_LENGTH =
            option("minLength", Kind.SMALL, "only the unitigs that have at least this many bases");

    public static final Operation<Sequences> SEQUENCES = saving(
                    Sequences.class,
                    "records",
                    "FASTA or FASTQ, as the name says; a Groovy list of records has it too",
                    Sequences::save)
            .onPage("sequences")
            .help("""
                    records[ID], records.get(ID)     the first with an id; the file is read up to it
                    A read has qualities(), an array of Phred scores.
                    groovy$ sequences(testdata('bee_1.fq.gz')).filter { it.gc() > 0.5 }.save('rich.fq', overwrite: true)
                    python$ sequences(testdata('bee_1.fq.gz')).filter(lambda read: read.gc() > 0.5).save('rich.fq', overwrite=True)
                    """);

    static final List<Declaration> ALL = List.of(
            SEQUENCES,
            Operation.on(SEQUENCES.receiver(), "filter", "those that pass a closure or a lambda, read as you go")
                    .takes(TEST)
                    .onPage("sequences")
                    .gives(Sequences.class, (records, given) -> records.filter(given.get(TEST)::test)),
            Operation.on(SET, "save", "write a set as a collection, with the options of build")
                    .only(SCRIPT)
                    .takes(Writing.listing(Writing.TO_SAVE, OVERWRITE))
                    .help("""
                            $ virus = build(testdata('dwv.fa.gz'))
                            $ virus.where(gc: 0.0..1.0).save('all.kmers', mode: 'presence', overwrite: true).size()  // => 8296
                            """)
                    .gives(KmerCollection.class, (set, given) -> set.save(Writing.local(given))),
            saving(
                            Table.class,
                            "table",
                            "TSV, or CSV if the name says so; .gz and .zst compress; '-' prints it",
                            TableFile::save)
                    .help("""
                            In CSV, text that a spreadsheet would compute, such as =1+2, gets an apostrophe, which readTable removes.
                            $ virus.top(5).save('top.csv', overwrite: true)
                            """),
            Operation.on(Receiver.of(Plot.class, "plot"), "save", "PNG, SVG or PDF")
                    .takes(FILE, REPLACES)
                    .gives(Path.class, (plot, given) -> {
                        if (!given.is(REPLACES) && Files.exists(given.get(FILE))) {
                            throw Failures.exists(given.get(FILE));
                        }
                        return plot.save(given.get(FILE));
                    }),
            Operation.on(SET, "dump", "every k-mer and its count, with a tab between")
                    .takes(FILE, SORTED, OVERWRITE)
                    .help("""
                            A name in .gz or .zst is compressed, and '-' prints them. There is no header: build reads a dump as it
                            is, and readTable with header: false.
                            In Java, x.dump(FILE), x.dump(PATH, SORTED, OVERWRITE) or x.dump(STREAM, SORTED).
                            $ build(testdata('dwv.fa.gz')).dump('dwv.tsv', overwrite: true)
                            $ build('dwv.tsv').size()  // => 8296
                            """)
                    .streaming()
                    .gives(Path.class, (set, given) -> set.dump(given.get(FILE), given.is(SORTED), given.is(OVERWRITE)))
                    .runs((set, given) -> set.dump(System.out, given.is(SORTED))),
            Operation.on(SET, "export", "write a set as FASTA, GFA or KFF, for other tools")
                    .takes(FILE, Parameters.of(TO_FILE, MIN_LENGTH).only(COMMAND), FORMAT, OVERWRITE)
                    .help("""
                            $ build(testdata('dwv.fa.gz')).export('dwv.unitigs.fa.zst', overwrite: true)
                            $ build('dwv.unitigs.fa.zst').size()  // => 8296
                            """)
                    .gives(Path.class, Saving::export, (_, _) -> {}),
            Operation.on(SET, "assemble", "the maximal unitigs of any set: its longest paths with no branch")
                    .only(SCRIPT)
                    .takes(MIN_LENGTH)
                    .onPage("assemble Unitigs")
                    .group("Pieces")
                    .help("""
                            They can be iterated, and have size() bases() longest() stream() table() close()
                            $ virus = fromSequences('ACGTTGCATGCAAGGCTTAGC', 'ACGTTGCATGCAAGGCTCCAT', k: 15)
                            $ virus.assemble().size()  // => 3
                            $ virus.assemble().save('fork.gfa', overwrite: true)
                            """)
                    .gives(
                            Unitigs.class,
                            (set, given) ->
                                    set.assemble(given.optional(MIN_LENGTH).orElse(0))),
            saving(Unitigs.class, "unitigs", "FASTA, or with the links if the name ends in .gfa", Unitigs::save)
                    .onPage("assemble"));

    private Saving() {}

    private static Path export(KmerSet set, Given given) {
        Path file = given.get(given.isCommand() ? TO_FILE : FILE);
        OutputName name = OutputName.of(file);
        ExportFormat format = given.optional(FORMAT).orElseGet(name::export);
        if (!given.has(MIN_LENGTH)) {
            return set.export(file, format, given.is(OVERWRITE));
        } else if (format != (name.format() == OutputName.Format.GFA ? ExportFormat.GFA : ExportFormat.UNITIGS)) {
            throw new CommandUsageException("--min-length is for unitigs: as FASTA, or in a file that ends in .gfa");
        }
        try (Unitigs unitigs = set.assemble(given.get(MIN_LENGTH))) {
            unitigs.save(file, given.is(OVERWRITE));
            given.note("%s", unitigs);
            return file;
        }
    }
}
