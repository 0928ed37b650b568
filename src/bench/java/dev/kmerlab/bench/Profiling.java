package dev.kmerlab.bench;

/** Abundance and classification, beside Kraken 2. */
final class Profiling {
    private Profiling() {}

    static void run(Bench bench) {}

    static void scale(Bench bench) {}
}
