package dev.kmerlab.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps a replaced file as private, or as shared, as it was. */
public final class Permissions {
    private Permissions() {}

    /** Gives a replacement the group and mode of what it replaces, if that exists, as far as the system allows. */
    public static void inherit(Path replaced, Path replacement) {
        for (String attribute : List.of("unix:gid", "unix:mode")) {
            try {
                Files.setAttribute(replacement, attribute, Files.getAttribute(replaced, attribute));
            } catch (IOException | UnsupportedOperationException _) {
                // It keeps what any new file gets.
            }
        }
    }
}
