package dev.kmerlab.cluster;

import dev.kmerlab.io.InputNames;
import java.nio.file.Path;
import java.util.Optional;

/** Tells the names of local files from those on other file systems. */
public final class Locations {
    private Locations() {}

    /** The path, if a name is one or is a {@code file:} URI. */
    public static Optional<Path> local(String name) {
        return InputNames.isRemote(name) ? Optional.empty() : Optional.of(InputNames.path(name));
    }
}
