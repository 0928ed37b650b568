package dev.kmerlab.workbench.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.kmerlab.work.Failures;
import java.io.IOException;
import java.io.InputStream;

/** Reads the text files in the jar. */
public final class Bundled {
    private Bundled() {}

    /** The file of a name in a class's package. */
    public static String text(Class<?> beside, String name) {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw Failures.of(name, e);
        }
    }
}
