package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Internal;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.help.Catalogue;
import dev.kmerlab.workbench.help.HelpTopic;
import dev.kmerlab.workbench.jshell.JavaFunctions;
import dev.kmerlab.workbench.python.PythonSession;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs written against a release keep working. {@link StoredPromisesTest} has the promise about files. */
class PromisesTest {
    private static final Path PROMISES = Path.of("src/test/resources/promises");

    /** Methods by which a language is made to behave, and which no program calls for their own sake. */
    private static final Set<String> PLUMBING =
            Set.of("methodMissing", "print", "println", "__str__", "__repr__", "__unicode__");

    /** No recorded line may ever go. A new one is a new promise: copy {@code target/surface.txt} to make it. */
    @Test
    void thePublicSurfaceIsTheRecordedOne(@TempDir Path folder) throws IOException, ClassNotFoundException {
        List<String> recorded = Files.readAllLines(PROMISES.resolve("surface.txt"));
        // Those of Python 3 are for test_surface.py to judge.
        Stream<String> ofPackage = recorded.stream().filter(line -> line.startsWith("python3 "));
        List<String> present = Stream.of(
                        java(), scripts(), python(), ofPackage, commands(), new Outputs(folder).lines())
                .flatMap(lines -> lines)
                .toList();
        List<String> surface = Stream.concat(
                        present.stream(),
                        present.stream().flatMap(PromisesTest::fewer).filter(recorded::contains))
                .sorted()
                .distinct()
                .toList();
        Files.write(Path.of("target/surface.txt"), surface);
        assertThat(recorded.stream().filter(line -> !surface.contains(line)))
                .as("promised, and gone")
                .isEmpty();
        assertThat(surface.stream().filter(line -> !recorded.contains(line)))
                .as("public, and not recorded; if they are meant, copy target/surface.txt to %s", PROMISES)
                .isEmpty();
    }

    /** A command that takes any number of an operand keeps the promise to take one or two. */
    private static Stream<String> fewer(String line) {
        return Pattern.compile("^(.* operand) (\\d+) (\\w+)\\.\\.\\.$")
                .matcher(line)
                .results()
                .flatMap(many -> Stream.of(
                        many.group(1) + " " + many.group(2) + " " + many.group(3),
                        many.group(1) + " " + (Integer.parseInt(many.group(2)) + 1) + " [" + many.group(3) + "]"));
    }

    private static Stream<String> java() {
        return new com.tngtech.archunit.core.importer.ClassFileImporter()
                        .withImportOption(
                                com.tngtech.archunit.core.importer.ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.kmerlab")
                        .stream()
                        .filter(type ->
                                type.getName().matches("dev\\.kmerlab\\.((value\\.)?[\\w$]+|spark\\.SparkMain)"))
                        .map(type -> type.reflect())
                        .filter(type -> Modifier.isPublic(type.getModifiers()) && isPromised(type))
                        .flatMap(type -> Stream.of(
                                        Stream.of(type.toGenericString()),
                                        Stream.concat(
                                                        Stream.ofNullable(type.getGenericSuperclass()),
                                                        Stream.of(type.getGenericInterfaces()))
                                                .map(parent -> type.getName() + " is " + parent.getTypeName()),
                                        Stream.of(type.getConstructors())
                                                .filter(PromisesTest::isPromised)
                                                .map(Constructor::toGenericString),
                                        Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                                        Stream.of(type.getDeclaredMethods())
                                                .filter(method -> !method.isSynthetic() && isPromised(method))
                                                .map(Method::toGenericString))
                                .flatMap(lines -> lines))
                        .filter(line -> line.startsWith("public") || line.contains(" is "))
                        .map(line -> "java "
                                + line.replaceAll("public |synchronized |java\\.(lang|util)\\.|dev\\.kmerlab\\.", ""));
    }

    private static boolean isPromised(AnnotatedElement member) {
        return !member.isAnnotationPresent(Internal.class);
    }

    /** The names that Python starts with, and the methods that it adds to classes and to strings. */
    private static Stream<String> python() {
        Object names = new PythonSession(false).evaluate(new Source("surface", """
                import kmerlab
                prelude = help.func_globals
                added = [kind.__name__ + '.' + name
                         for kind in prelude.values() if prelude['is_java_name'](kind) and isinstance(kind, type)
                         for name, member in kind.__dict__.items()
                         if type(member).__name__ in ('function', 'ColumnFirst')]
                flags = ['Flags.' + name for name in prelude['Flags'].__dict__ if callable(getattr(prelude['Flags'], name))]
                ' '.join(added + flags + kmerlab.__all__ + ['str.' + name for name in prelude['string_methods']])
                """));
        return Stream.of(String.valueOf(names).split(" ", -1))
                .filter(name -> !PLUMBING.contains(name.substring(name.indexOf('.') + 1)))
                .map(name -> "python " + name);
    }

    private static Stream<String> scripts() throws IOException, ClassNotFoundException {
        return Stream.of(
                        Catalogue.functions().stream().map(method -> line("Functions", method)),
                        Catalogue.methods().stream().map(method -> line("Methods", method)),
                        ofOneLanguage().stream()
                                .flatMap(type -> Stream.of(type.getMethods())
                                        .filter(method -> method.getDeclaringClass() == type
                                                && !PLUMBING.contains(method.getName()))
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

    /** Each by its place in the usage line, so that an optional one can be added after them. */
    private static Stream<String> operands(String command, String help) {
        List<String> operands = Pattern.compile("Usage: [a-z -]+(.*?)(?: {2}|\n)")
                .matcher(help)
                .results()
                .limit(1)
                .flatMap(usage -> Stream.of(usage.group(1).split(" ", -1)))
                .filter(word -> word.matches("\\[?[A-Z].*") && !word.contains("OPTION"))
                .toList();
        return IntStream.range(0, operands.size())
                .mapToObj(i -> command + " operand " + (i + 1) + " " + operands.get(i));
    }

    private static Stream<String> flags(String command, String help) {
        return Stream.concat(
                Stream.concat(Stream.of(command), operands(command, help)),
                Pattern.compile("(?m)^ +(-\\S+(?: --\\S+)?)")
                        .matcher(help)
                        .results()
                        .flatMap(found -> Stream.of(found.group(1).split(", ")))
                        .map(flag -> command + " " + flag));
    }
}
