package dev.kmerlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The JVM passes over an option or a method that it does not know, and kmerlab would only be slower. */
class JvmOptionsTest {
    private static final Path FILE = Path.of("src/archive/jvm.options");

    static List<String> methods() throws IOException {
        return Files.readAllLines(FILE).stream()
                .filter(line -> line.startsWith("-XX:CompileCommand=") && line.contains(","))
                .map(line -> line.split(",", -1)[1])
                .toList();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodThatIsNamedExists(String method) throws ClassNotFoundException {
        String[] parts = method.split("::", -1);
        String pattern = Pattern.quote(parts[1]).replace("*", "\\E.*\\Q");
        assertThat(Stream.of(Class.forName(parts[0]).getDeclaredMethods()).map(Method::getName))
                .as(method + " in " + FILE)
                .anyMatch(name -> name.matches(pattern));
    }

    @StartsProcesses
    @Test
    void theJvmKnowsEveryOption() {
        assertThat(Run.shell(Path.of("."), "KMERLAB_JAVA_OPTS=-XX:-IgnoreUnrecognizedVMOptions kmerlab --version")
                        .ok())
                .startsWith("kmerlab ");
    }
}
