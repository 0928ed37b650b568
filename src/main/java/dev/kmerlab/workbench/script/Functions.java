package dev.kmerlab.workbench.script;

import dev.kmerlab.Comparison;
import dev.kmerlab.EntropyFilter;
import dev.kmerlab.Histogram;
import dev.kmerlab.Kmer;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.Plot;
import dev.kmerlab.Sequences;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.SampleNames;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.display.Display;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The functions of Groovy and Python scripts; {@code help.txt} describes them. Named options arrive as a first argument
 * that is a map, which is how Groovy passes them.
 */
public final class Functions {

    private static final double DEFAULT_ENTROPY = 0.7;

    private Functions() {}

    public static @Nullable KmerCollection build(Object... arguments) {
        Arguments given = new Arguments("build", arguments);
        Destination destination = new Destination(given);
        List<String> inputs = given.all(Values::name);
        return destination.isOnSpark()
                ? destination.onSpark((cluster, options, folder) -> cluster.build(options, folder, inputs))
                : Kmerlab.build(destination.local(), inputs.toArray(String[]::new));
    }

    public static KmerCollection fromSequences(Object... arguments) {
        Arguments given = new Arguments("fromSequences", arguments);
        return Kmerlab.fromSequences(
                new Destination(given).local(), given.all(Values::letters).toArray(CharSequence[]::new));
    }

    public static KmerCollection load(Object... arguments) {
        return Kmerlab.load(new Arguments("load", arguments).checked().single("folder", Values::path));
    }

    public static KmerCollection loadOrBuild(Object... arguments) {
        Arguments given = new Arguments("loadOrBuild", arguments);
        Optional<Integer> k = given.option("k", Values::small);
        List<String> inputs = given.checked().all(Values::name);
        if (inputs.size() != 1 || !Files.isDirectory(InputNames.path(inputs.getFirst()))) {
            return Kmerlab.build(k.map(Kmerlab.options()::k).orElse(Kmerlab.options()), inputs.toArray(String[]::new));
        }
        KmerCollection loaded = Kmerlab.load(inputs.getFirst());
        if (k.orElse(loaded.k()) != loaded.k()) {
            throw new KmerlabException(inputs.getFirst() + ": has k = " + loaded.k() + ", not " + k.orElseThrow());
        }
        return loaded;
    }

    public static @Nullable Integer kOf(Object... arguments) {
        for (String name : new Arguments("kOf", arguments).checked().all(Values::name)) {
            for (Path path : name.equals("-") ? List.<Path>of() : InputNames.paths(name)) {
                OptionalInt k = Files.isDirectory(path)
                        ? OptionalInt.of(MetadataFile.read(path).recipe().k())
                        : Build.kOf(List.of(new Input.OfPath(path)));
                if (k.isPresent()) {
                    return k.getAsInt();
                }
            }
        }
        return null;
    }

    public static List<String> files(Object... arguments) {
        return new Arguments("files", arguments)
                .checked().all(Values::name).stream()
                        .flatMap(name -> InputNames.paths(name).stream())
                        .map(Path::toString)
                        .toList();
    }

    public static Map<String, List<String>> sampleFiles(Object... arguments) {
        Arguments given = new Arguments("sampleFiles", arguments);
        boolean pairs = given.option("pairs", Values::flag).orElse(false);
        List<Path> files = given.checked().all(Values::name).stream()
                .flatMap(name -> InputNames.paths(name).stream())
                .toList();
        List<SampleNames.Sample> grouped = SampleNames.grouped(files);
        List<SampleNames.Sample> joined =
                grouped.stream().filter(sample -> sample.files().size() > 1).toList();
        if (!pairs && !joined.isEmpty()) {
            List<Path> example = joined.getFirst().files();
            Resources.defaults()
                    .monitor()
                    .warning(example.get(0) + " and " + example.get(1) + " look like mates or lanes of one sample"
                            + (joined.size() > 1 ? ", as do others" : "")
                            + ", but each file is taken as a sample; use --pairs (pairs: true) to join them");
        }
        Map<String, List<String>> samples = new LinkedHashMap<>();
        SampleNames.labelled(pairs ? grouped : SampleNames.separate(files))
                .forEach((label, own) ->
                        samples.put(label, own.stream().map(Path::toString).toList()));
        return samples;
    }

    public static String testdata(Object... arguments) {
        return Home.testdata()
                .resolve(new Arguments("testdata", arguments).checked().single("name", Values::text))
                .toString();
    }

    public static @Nullable KmerSet union(Object... arguments) {
        return Combination.UNION.of(arguments);
    }

    public static @Nullable KmerSet intersect(Object... arguments) {
        return Combination.INTERSECT.of(arguments);
    }

    public static @Nullable KmerSet subtract(Object... arguments) {
        return Combination.SUBTRACT.of(arguments);
    }

    public static KmerExpression atLeast(Object... arguments) {
        Arguments given = new Arguments("atLeast", arguments);
        int n = given.first(Values::small).orElseThrow(() -> given.wrong("needs a number and some collections"));
        CountRule rule = Combination.rule(given, CountRule.OPERANDS);
        return Kmerlab.atLeast(n, given.checked().all(Values::set), rule);
    }

    public static Comparison compare(Object... arguments) {
        return Kmerlab.compare(new Arguments("compare", arguments).checked().all(Values::set));
    }

    public static KmerMatrix matrix(Object... arguments) {
        return Kmerlab.matrix(new Arguments("matrix", arguments).checked().all(Values::set));
    }

    public static Plot plot(Object... arguments) {
        return Kmerlab.plot(new Arguments("plot", arguments)
                .checked()
                .all(value -> value instanceof KmerSet set
                        ? set.spectrum()
                        : Values.as(Histogram.class, "a histogram", value)));
    }

    public static Kmer kmer(Object... arguments) {
        return Kmerlab.kmer(new Arguments("kmer", arguments).checked().single("k-mer", Values::letters));
    }

    public static List<SuperKmer> superKmers(Object... arguments) {
        Arguments given = new Arguments("superKmers", arguments);
        int k = given.option("k", Values::small).orElse(Kmers.DEFAULT_K);
        Optional<Integer> m = given.option("m", Values::small);
        CharSequence sequence = given.checked().single("sequence", Values::letters);
        return m.isPresent() ? Kmerlab.superKmers(sequence, k, m.get()) : Kmerlab.superKmers(sequence, k);
    }

    public static double entropy(Object... arguments) {
        return Kmerlab.entropy(new Arguments("entropy", arguments).checked().single("k-mer", Values::letters));
    }

    public static EntropyFilter entropyFilter(Object... arguments) {
        Arguments given = new Arguments("entropyFilter", arguments);
        int k = given.option("k", Values::small).orElse(Kmers.DEFAULT_K);
        double threshold = given.option("threshold", Values::real).orElse(DEFAULT_ENTROPY);
        int wordSize = given.option("wordSize", Values::small).orElse(Entropy.DEFAULT_WORD_SIZE);
        given.finish();
        return Kmerlab.entropyFilter(k, threshold, wordSize);
    }

    public static Sequences sequences(Object... arguments) {
        Arguments given = new Arguments("sequences", arguments);
        Optional<Path> reference = given.option("reference", Values::path);
        Sequences records = Kmerlab.sequences(given.checked().single("file", Values::name));
        return reference.map(records::reference).orElse(records);
    }

    public static Table table(Object... arguments) {
        return RowTable.of(new Arguments("table", arguments).checked().all(row -> Values.as(Map.class, "a map", row)));
    }

    public static Resources resources(Object... arguments) {
        Arguments given = new Arguments("resources", arguments);
        Resources chosen = given.apply(Resources.defaults(), "threads", Values::small, Resources::threads);
        chosen = given.apply(chosen, "memory", Object::toString, Resources::memory);
        chosen = given.apply(chosen, "tmp", Values::path, Resources::tmp);
        given.finish();
        Resources.setDefaults(chosen);
        return chosen;
    }

    public static Map<String, @Nullable Object> commandLine(Object... arguments) {
        List<String> words = new Arguments("commandLine", arguments).checked().all(Values::text);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("commandLine needs args and a usage text; see help('commandLine')");
        }
        return new ScriptUsage(words.getLast()).parse(words.subList(0, words.size() - 1));
    }

    public static void display(@Nullable Object value) {
        Display.show(value);
    }
}
