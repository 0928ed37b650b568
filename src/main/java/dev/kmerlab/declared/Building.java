package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.REFERENCE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.operand;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.count.Build;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Generic;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Plural;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Making collections, and opening them. */
final class Building {
    private static final Parameter<String> FILES = operand(
                    "FILE",
                    Kind.NAME,
                    "file",
                    "FASTA, FASTQ, GFA, SAM, BAM, CRAM, KFF or a dump; a folder, - or @LIST too")
            .times(1, MANY);
    private static final Parameter<CharSequence> SEQUENCES =
            operand("SEQUENCE", Kind.BASES, "sequence", "").times(1, MANY);
    private static final Parameter<Path> FOLDER = operand("FOLDER", Kind.FOLDER, "folder", "");
    private static final Parameter<String> NAMES =
            operand("NAME", Kind.NAME, "name", "").times(1, MANY);
    private static final Parameter<Integer> K = Writing.K
            .saying("the k to build with, and that a loaded collection must have")
            .usually("");
    private static final String LOADING = "load loadAll loadOrBuild kOf";

    static final List<Declaration> ALL = List.of(
            Operation.function("build", "count the k-mers of sequences, reads or dumps into a collection")
                    .takes(FILES, Writing.TO, Writing.K, Writing.STRANDED, Writing.COMPRESS)
                    .takes(Writing.KEEP_SUPER_KMERS, Writing.READING)
                    .takes(Writing.STORING, Writing.SPARK, RESOURCES, OVERWRITE)
                    .onPage("build fromSequences")
                    .help("""
                            It reads FASTA, FASTQ, GFA, SAM, BAM, CRAM, KFF and dumps, and takes folders, patterns and '@LIST'.
                            A temporary collection lasts until it is closed or kmerlab ends.
                            """)
                    .gives(KmerCollection.class, (_, given) -> build(given), Building::summarize),
            Operation.function("fromSequences", "the same from text")
                    .only(SCRIPT)
                    .takes(Writing.listing(SEQUENCES))
                    .onPage("build")
                    .help("""
                            $ c = fromSequences('ACGTTGCATGCAAGGCT', 'ACGTTGCATGC', k: 11)
                            $ c['ACGTTGCATGC']  // => 2
                            """)
                    .gives(
                            KmerCollection.class,
                            (_, given) -> Kmerlab.fromSequences(
                                    Writing.local(given), given.all(SEQUENCES).toArray(CharSequence[]::new))),
            Operation.function("load", "map a collection, at once whatever its size")
                    .only(SCRIPT)
                    .takes(FOLDER)
                    .onPage(LOADING)
                    .help("""
                            $ build(testdata('dwv.fa.gz'), to: 'dwv.kmers', overwrite: true).close()
                            $ load('dwv.kmers').size()  // => 8296
                            """)
                    .gives(KmerCollection.class, (_, given) -> open(given.get(FOLDER))),
            Operation.function("loadAll", "a list of the collections that folders, patterns and '@LIST' stand for")
                    .takes(NAMES)
                    .onPage(LOADING)
                    .help("$ loadAll('dw?.kmers')[0].name()  // => dwv\n")
                    .only(SCRIPT)
                    .gives(
                            new Generic<List<KmerCollection>>() {},
                            (_, given) -> new ArrayList<>(Kmerlab.loadAll(given.names(NAMES)))),
            Operation.function("loadOrBuild", "load a collection, or build a temporary one from files or folders")
                    .only(SCRIPT)
                    .takes(NAMES, K, REFERENCE, Writing.MIN_QUALITY)
                    .onPage(LOADING)
                    .gives(KmerCollection.class, (_, given) -> loadOrBuild(given)),
            Operation.function("kOf", "the k of the first collection, dump or KFF file among these, or null")
                    .only(SCRIPT)
                    .takes(NAMES)
                    .onPage(LOADING)
                    .help("$ kOf(testdata('vdv1.fa.gz'), 'dwv.kmers')  // => 31\n")
                    .gives(Integer.class, (_, given) -> kOf(given.all(NAMES))));

    private Building() {}

    private static @Nullable KmerCollection build(Given given) {
        return given.has(Writing.SPARK)
                ? Writing.onSpark(
                        given, (cluster, options, to) -> cluster.build(options, to, given.all(FILES)), Kmerlab::load)
                : Kmerlab.build(Writing.local(given), given.names(FILES));
    }

    private static void summarize(KmerCollection built, Given given) {
        built.input()
                .ifPresent(read -> given.note(
                        "read %s, %s (%,d not A, C, G, T or U%s), %s",
                        Plural.of(read.sequences(), "sequence"),
                        Plural.of(read.letters(), "letter"),
                        read.otherLetters(),
                        given.has(Writing.MIN_QUALITY) ? ", or of low quality" : "",
                        Plural.of(read.kmers(), "k-mer")));
        Writing.summarize(built, given);
    }

    private static KmerCollection open(Path folder) {
        if (!Files.exists(folder) && folder.toString().matches(".*[*?].*")) {
            throw new KmerlabException(folder + ": no such collection; loadAll takes a pattern");
        }
        return Kmerlab.load(folder);
    }

    private static KmerCollection loadOrBuild(Given given) {
        List<String> inputs = given.all(NAMES);
        if (inputs.size() != 1 || !SampleFolders.isStored(InputNames.path(inputs.getFirst()))) {
            return Kmerlab.build(Writing.local(given), given.names(NAMES));
        }
        KmerCollection loaded = Kmerlab.load(inputs.getFirst());
        if (given.optional(K).orElse(loaded.k()) != loaded.k()) {
            throw new KmerlabException(inputs.getFirst() + ": has k = " + loaded.k() + ", not " + given.get(K));
        }
        return loaded;
    }

    private static @Nullable Integer kOf(List<String> names) {
        for (String name : names) {
            for (Path path : name.equals("-") ? List.<Path>of() : InputNames.paths(name)) {
                Path first = new SampleFolders().filesOf(path).getFirst();
                OptionalInt k = Files.isDirectory(first)
                        ? OptionalInt.of(MetadataFile.read(first).recipe().k())
                        : Build.kOf(List.of(new Input.OfPath(first)));
                if (k.isPresent()) {
                    return k.getAsInt();
                }
            }
        }
        return null;
    }
}
