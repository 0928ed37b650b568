package dev.kmerlab.cluster;

import dev.kmerlab.io.InputNames;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the names of local files from those on other file systems. */
public final class Locations {
    private static final Pattern SCHEME = Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+):/.*");

    private Locations() {}

    /** The path, if a name is one or is a {@code file:} URI. */
    public static Optional<Path> local(String name) {
        Matcher uri = SCHEME.matcher(name);
        if (!uri.matches()) {
            return Optional.of(InputNames.path(name));
        }
        return uri.group(1).equals("file")
                ? Optional.of(Path.of(name.replaceFirst("^file:(//[^/]*)?", "")))
                : Optional.empty();
    }
}
