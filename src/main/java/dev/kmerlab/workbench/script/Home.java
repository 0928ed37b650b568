package dev.kmerlab.workbench.script;

import java.nio.file.Path;

/** What lies beside the launcher, in a checkout or an unpacked archive. */
public final class Home {
    private Home() {}

    /** The folder of the bundled scripts. */
    public static Path scripts() {
        return folder().resolve("scripts");
    }

    public static Path testdata() {
        return folder().resolve("testdata");
    }

    private static Path folder() {
        return Path.of(System.getProperty("kmerlab.home", "")).toAbsolutePath();
    }
}
