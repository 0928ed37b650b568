package dev.kmerlab.bench;

/** SNPs beside SKA, and smudges. */
final class Sites {
    private Sites() {}

    static void snps(Bench bench) {}

    static void scale(Bench bench) {}

    static void smudges(Bench bench) {}
}
