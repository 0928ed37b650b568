package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.help.Catalogue;
import dev.kmerlab.workbench.help.HelpTopic;
import dev.kmerlab.workbench.jshell.JavaFunctions;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What releases have promised: that programs keep working, and that collections keep opening. */
class PromisesTest {
    private static final Path PROMISES = Path.of("src/test/resources/promises");

    /** No recorded line may ever go. A new one is a new promise: copy {@code target/surface.txt} to make it. */
    @Test
    void thePublicSurfaceIsTheRecordedOne() throws IOException, ClassNotFoundException {
        List<String> surface = Stream.of(java(), scripts(), commands())
                .flatMap(lines -> lines)
                .sorted()
                .distinct()
                .toList();
        Files.write(Path.of("target/surface.txt"), surface);
        List<String> recorded = Files.readAllLines(PROMISES.resolve("surface.txt"));
        assertThat(recorded).as("promised, and gone").isSubsetOf(surface);
        assertThat(surface).as("public, and not recorded").isSubsetOf(recorded);
    }

    /** These were written by the first release from {@code input.fa}, and are never written again. That called
     * deep is from {@code deep.fa} with m = 1, so that one minimizer fills several blocks.
     */
    @ParameterizedTest
    @CsvSource({
        "count, 31, 1",
        "presence, 21, 1",
        "approximate, 31, 1",
        "superkmers, 31, 1",
        "filtered, 11, 2",
        "partitioned, 31, 1",
        "deep, 21, 1"
    })
    void aCollectionOfFormatOneOpensWhole(String kind, int k, long least) throws IOException {
        List<String> sequences =
                Files.readAllLines(PROMISES.resolve(kind.equals("deep") ? "format1/deep.fa" : "format1/input.fa"))
                        .stream()
                        .filter(line -> !line.startsWith(">"))
                        .toList();
        var expected = Naive.keep(
                Naive.count(sequences, k),
                (x, count) -> count >= least && (least == 1 || Naive.entropy(x, 6) > 0.7 + 1e-9));
        expected.replaceAll((_, count) -> kind.equals("presence") ? 1 : count);
        try (var collection = Kmerlab.load(PROMISES.resolve("format1/" + kind))) {
            collection.verify();
            assertThat(collection.size()).isEqualTo(expected.size()).isPositive();
            assertThat(collection.counts(expected.keySet()))
                    .containsExactly(
                            expected.values().stream().mapToLong(count -> count).toArray());
            assertThat(collection.histogram().rows()).isEqualTo(Naive.histogram(expected));
            if (collection.evidence() == Evidence.EXACT) {
                assertThat(Fixtures.contents(collection)).isEqualTo(expected);
            }
            if (kind.equals("superkmers")) {
                assertThat(Naive.count(
                                collection.superKmers().stream()
                                        .flatMap(run -> Collections.nCopies((int) run.count(), run.sequence()).stream())
                                        .toList(),
                                k))
                        .isEqualTo(expected);
            }
        }
    }

    /** These are from the same two files, and are never written again either. */
    @ParameterizedTest
    @CsvSource({
        "count, 31, input.fa",
        "presence, 21, input.fa",
        "superkmers, 31, input.fa",
        "partitioned, 31, input.fa",
        "long, 63, input.fa",
        "stranded, 32, input.fa",
        "tiny, 2, input.fa",
        "crowded, 21, deep.fa",
        "deep, 21, deep.fa"
    })
    void aCollectionOfFormatTwoOpensWhole(String kind, int k, String input) throws IOException {
        List<String> sequences = Files.readAllLines(PROMISES.resolve("format1").resolve(input)).stream()
                .filter(line -> !line.startsWith(">"))
                .toList();
        var expected = Naive.count(sequences, k, kind.equals("stranded"));
        expected.replaceAll((_, count) -> kind.equals("presence") ? 1 : count);
        try (var collection = Kmerlab.load(PROMISES.resolve("format2/" + kind))) {
            collection.verify();
            assertThat(collection.index()).isEqualTo(Index.MINIMIZER);
            assertThat(Fixtures.contents(collection)).isEqualTo(expected);
            assertThat(collection.counts(expected.keySet()))
                    .containsExactly(
                            expected.values().stream().mapToLong(count -> count).toArray());
            assertThat(collection.histogram().rows()).isEqualTo(Naive.histogram(expected));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "count, input.fa, -k 31 --index kmer",
        "presence, input.fa, -k 21 --index kmer --mode presence",
        "approximate, input.fa, --evidence approximate --fingerprint-bits 12",
        "superkmers, input.fa, --index kmer --keep-superkmers",
        "filtered, input.fa, -k 11 --index kmer --min-count 2 --entropy 0.7",
        "partitioned, input.fa, --index kmer -m 11 -p 2",
        "deep, deep.fa, -k 21 -m 1 --index kmer"
    })
    void theKmerIndexIsWrittenAsTheFirstReleaseWroteIt(String kind, String input, String options, @TempDir Path folder)
            throws IOException {
        Stream<Object> command = Stream.of(
                "build", "-o", folder.resolve("a"), PROMISES.resolve("format1").resolve(input));
        Run.kmerlab(Stream.concat(command, Stream.of(options.split(" "))).toArray())
                .ok();
        assertThat(Fixtures.files(folder.resolve("a")).equals(Fixtures.files(PROMISES.resolve("format1/" + kind))))
                .isTrue();
    }

    /** These have a sample for each row of {@code input.tsv}: its name, its site and its bases. They are never written again. */
    @ParameterizedTest
    @CsvSource({"presence", "count"})
    void aCohortOpensWhole(String kind) throws IOException {
        List<List<String>> rows = Files.readAllLines(PROMISES.resolve("cohort/input.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        var holders = new TreeMap<String, List<String>>();
        try (var cohort = Kmerlab.loadCohort(PROMISES.resolve("cohort/" + kind))) {
            cohort.verify();
            assertThat(cohort.names())
                    .isEqualTo(rows.stream().map(List::getFirst).toList());
            for (List<String> row : rows) {
                var counts = Naive.count(List.of(row.getLast()), 21);
                var sample = cohort.sample(row.getFirst());
                assertThat(Fixtures.contents(sample)).isEqualTo(kind.equals("count") ? counts : Naive.once(counts));
                assertThat(sample.size()).isEqualTo(counts.size());
                assertThat(cohort.where("site", List.of(row.get(1))).names()).contains(row.getFirst());
                counts.keySet()
                        .forEach(kmer -> holders.computeIfAbsent(kmer, _ -> new ArrayList<>())
                                .add(row.getFirst()));
            }
            assertThat(cohort.kmers().size()).isEqualTo(holders.size());
            holders.forEach((kmer, names) -> assertThat(cohort.holders(kmer)).isEqualTo(names));
        }
    }

    @Test
    void savingConvertsEitherWay() throws IOException {
        try (var old = Kmerlab.load(PROMISES.resolve("format1/count"));
                var converted = old.save(Fixtures.quiet());
                var back = converted.save(Fixtures.quiet().index(Index.KMER))) {
            assertThat(Fixtures.files(converted.path()).equals(Fixtures.files(PROMISES.resolve("format2/count"))))
                    .isTrue();
            assertThat(Fixtures.files(back.path()).equals(Fixtures.files(old.path())))
                    .isTrue();
        }
    }

    private static Stream<String> java() {
        return new com.tngtech.archunit.core.importer.ClassFileImporter()
                        .withImportOption(
                                com.tngtech.archunit.core.importer.ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.kmerlab")
                        .stream()
                        .filter(type -> type.getName().matches("dev\\.kmerlab\\.((value\\.)?\\w+|spark\\.SparkMain)"))
                        .map(type -> type.reflect())
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> Stream.of(
                                        Stream.of(type.toGenericString()),
                                        Stream.concat(
                                                        Stream.ofNullable(type.getGenericSuperclass()),
                                                        Stream.of(type.getGenericInterfaces()))
                                                .map(parent -> type.getName() + " is " + parent.getTypeName()),
                                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                                        Stream.of(type.getFields()).map(Field::toGenericString),
                                        Stream.of(type.getDeclaredMethods())
                                                .filter(method -> !method.isSynthetic())
                                                .map(Method::toGenericString))
                                .flatMap(lines -> lines))
                        .filter(line -> line.startsWith("public") || line.contains(" is "))
                        .map(line -> "java "
                                + line.replaceAll("public |synchronized |java\\.(lang|util)\\.|dev\\.kmerlab\\.", ""));
    }

    private static Stream<String> scripts() throws IOException, ClassNotFoundException {
        return Stream.of(
                        Catalogue.functions().stream().map(method -> line("Functions", method)),
                        Catalogue.methods().stream().map(method -> line("Methods", method)),
                        ofOneLanguage().stream()
                                .flatMap(type -> Stream.of(type.getMethods())
                                        .filter(method -> method.getDeclaringClass() == type)
                                        .map(method -> line(type.getSimpleName(), method))),
                        HelpTopic.all().stream()
                                .flatMap(topic -> topic.options().stream()
                                        .map(option ->
                                                "option " + topic.titles().getFirst() + " " + option)),
                        Fixtures.names(Path.of("scripts")).stream().flatMap(PromisesTest::bundled))
                .flatMap(lines -> lines)
                .map(line -> "script " + line);
    }

    /** The classes of Java's own functions and of Groovy's own methods. */
    private static List<Class<?>> ofOneLanguage() throws IOException, ClassNotFoundException {
        var descriptor = new java.util.Properties();
        try (var in = Files.newBufferedReader(
                Path.of("src/main/resources/META-INF/groovy/org.codehaus.groovy.runtime.ExtensionModule"))) {
            descriptor.load(in);
        }
        List<Class<?>> types = new ArrayList<>(List.of(JavaFunctions.class));
        for (String name : descriptor.getProperty("extensionClasses").split(",", -1)) {
            types.add(Class.forName(name.strip()));
        }
        return types;
    }

    private static String line(String kind, Method method) {
        return kind + " " + method.getName()
                + Stream.of(method.getParameterTypes())
                        .map(Class::getSimpleName)
                        .toList();
    }

    private static Stream<String> bundled(String file) {
        return flags("run " + file, Source.read(Path.of("scripts", file)).text());
    }

    private static Stream<String> commands() {
        String help = Run.kmerlab("--help").ok();
        Stream<String> ofCohorts = wordsIn(Run.kmerlab("cohort", "--help").ok()).map(word -> "cohort " + word);
        return Stream.concat(
                flags("kmerlab", help),
                Stream.of(wordsIn(help), Stream.of("kernel"), ofCohorts)
                        .flatMap(commands -> commands)
                        .flatMap(command -> flags(
                                "kmerlab " + command,
                                Run.kmerlab((Object[]) (command + " --help").split(" ", -1))
                                        .ok())));
    }

    private static Stream<String> wordsIn(String help) {
        return Pattern.compile("(?m)^  ([a-z-]{3,}) ")
                .matcher(help)
                .results()
                .map(found -> found.group(1))
                .filter(word -> !word.startsWith("-"));
    }

    private static Stream<String> flags(String command, String help) {
        return Stream.concat(
                Stream.of(command),
                Pattern.compile("(?m)^ +(-\\S+(?: --\\S+)?)")
                        .matcher(help)
                        .results()
                        .flatMap(found -> Stream.of(found.group(1).split(", ")))
                        .map(flag -> command + " " + flag));
    }
}
