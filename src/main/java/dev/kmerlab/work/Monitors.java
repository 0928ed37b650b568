package dev.kmerlab.work;

import dev.kmerlab.value.Monitor;

/** Monitors that several packages need. */
public final class Monitors {
    /** For a look into a file whose warnings the real reading will give. */
    public static final Monitor SILENT = new Monitor() {
        @Override
        public void warning(String message) {}
    };

    private Monitors() {}
}
