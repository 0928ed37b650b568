package dev.kmerlab.fuzz;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, and every input with which it has found a fault. */
class RegressionTest {
    static Stream<Path> inputs() throws IOException {
        try (var files = Files.walk(Path.of("src/test/resources/fuzz"))) {
            return files.filter(Files::isRegularFile).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void isReadOrRefusedCleanly(Path input) throws Exception {
        Method target = Class.forName(
                        Targets.class.getName() + "$" + input.getParent().getFileName())
                .getMethod("fuzzerTestOneInput", byte[].class);
        byte[] data = Files.readAllBytes(input);
        org.assertj.core.api.Assertions.assertThatCode(() -> target.invoke(null, (Object) data))
                .doesNotThrowAnyException();
    }
}
