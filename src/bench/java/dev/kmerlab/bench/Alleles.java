package dev.kmerlab.bench;

/** Typing with all of ResFinder. */
final class Alleles {
    private Alleles() {}

    static void run(Bench bench) {}
}
