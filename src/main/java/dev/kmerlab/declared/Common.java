package dev.kmerlab.declared;

import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Assessment;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The parameters and receivers that several topics use. */
final class Common {
    static final Parameter<Boolean> OVERWRITE = flag("overwrite", "replace an output that is there");

    static final Parameter<Path> REFERENCE =
            option("reference", Kind.FILE.labelled("FASTA"), "the FASTA file that CRAM input was aligned to");

    static final Parameter<Path> TO_FILE = option("to", Kind.FILE, "the file to write; .gz and .zst compress; - prints")
            .spelt("-o --output");

    static final Parameter<Boolean> INTERLEAVED = flag("interleaved", "take a file's reads for mates by turns")
            .negated("judge each read alone")
            .usually("by their names");

    static final Parameter<Integer> THREADS = option("threads", Kind.SMALL, "the most threads")
            .spelt("-t --threads")
            .usually("what the machine or job allows");

    static final Parameter<String> MEMORY =
            option("memory", Kind.of("SIZE", Object::toString), "the budget for the whole process, such as 512m or 4g");

    static final Parameter<Path> TMP = option("tmp", Kind.FOLDER, "the folder for temporary files");

    static final Settings<Resources> RESOURCES =
            Settings.of(THREADS.sets(Resources::threads), MEMORY.sets(Resources::memory), TMP.sets(Resources::tmp));

    static final Parameter<String> SEQUENCE_FILE =
            operand("FILE", Kind.NAME, "file", "FASTA, FASTQ, SAM, BAM or CRAM; - for standard input");

    static final Parameter<String> READS = operand(
                    "FILE", Kind.NAME, "file", "reads, which may be interleaved pairs; or two files of mates")
            .times(1, 2);

    static final Parameter<String> DIR = operand("DIR", Kind.NAME, "folder", "a collection");

    /** Several sets, which a command takes as folders; see {@link #sets}. */
    static final Parameters SETS = Parameters.of(
            operand("DIR", Kind.ANY, "folder", "two or more collections with the same k; @LIST for a file of names")
                    .times(1, MANY)
                    .only(COMMAND),
            operand("SET", Kind.ANY, "set", "").times(1, MANY).only(SCRIPT));

    /** For commands that do too little to need threads or memory. */
    static final Receiver<KmerCollection> COLLECTION =
            Receiver.of(KmerCollection.class, "x").openedBy(given -> load(given.get(DIR), given), DIR);

    static final Receiver<KmerSet> SET =
            Receiver.of(KmerSet.class, "x").openedBy(given -> load(given.get(DIR), given), DIR, RESOURCES);

    /** The other spelling, which follows an option {@code colour}. */
    static final Parameter<String> COLOR =
            option("color", Kind.TEXT, "the same").only(SCRIPT);

    private Common() {}

    static Parameter<Path> plotOf(String what) {
        return option("plot", Kind.FILE, "also draw " + what + ", as PNG, SVG or PDF")
                .only(COMMAND);
    }

    /** Those of a command. */
    static Resources resources(Given given) {
        return RESOURCES.apply(Resources.defaults().monitor(given.monitor()), given);
    }

    /** For a command, which closes it when it ends. */
    static KmerCollection load(String folder, Given given) {
        KmerCollection collection = Kmerlab.load(folder);
        given.atEnd(collection::close);
        return collection.using(resources(given));
    }

    /** A script's set, or the collection that a command names. */
    static KmerSet set(Object value, Given given) {
        return given.isCommand() ? load(value.toString(), given) : Values.set(value);
    }

    static List<KmerSet> sets(Given given) {
        return operands(given).stream().map(value -> set(value, given)).toList();
    }

    /** The values of {@link #SETS}. In a command, patterns and lists are expanded, but for names on another file system. */
    static List<?> operands(Given given) {
        if (!given.isCommand()) {
            return given.all(SETS.list().getLast());
        }
        List<String> folders = given.all(SETS.list().getFirst()).stream()
                .map(Object::toString)
                .flatMap(name -> name.contains(":/")
                        ? Stream.of(name)
                        : InputNames.paths(name).stream().map(Path::toString))
                .toList();
        if (folders.size() < 2) {
            throw given.wrong("needs at least two collections");
        }
        return folders;
    }

    /** The method by which a result is saved, which takes a path and whether to overwrite. */
    static <R> Operation<R> saving(Class<R> type, String symbol, String summary, Saver<R> saver) {
        Parameter<Path> file = operand(type == Assessment.class ? "FOLDER" : "FILE", Kind.FILE, "name", "");
        return Operation.on(Receiver.of(type, symbol), "save", summary)
                .takes(file, OVERWRITE)
                .gives(Path.class, (self, given) -> saver.save(self, given.get(file), given.is(OVERWRITE)));
    }

    interface Saver<R> {
        Path save(R result, Path file, boolean overwrite);
    }
}
