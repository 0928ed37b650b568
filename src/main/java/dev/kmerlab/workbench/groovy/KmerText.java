package dev.kmerlab.workbench.groovy;

import dev.kmerlab.Kmer;

/**
 * Gives strings the methods of a {@link Kmer}: an extension module. Closures get k-mers as strings, because Groovy has
 * no way to make any other type equal to one.
 */
public final class KmerText {
    private KmerText() {}

    public static String canonical(String self) {
        return Kmer.of(self).canonical().toString();
    }

    public static String reverseComplement(String self) {
        return Kmer.of(self).reverseComplement().toString();
    }

    public static String minimizer(String self) {
        return Kmer.of(self).minimizer();
    }

    public static String minimizer(String self, int m) {
        return Kmer.of(self).minimizer(m);
    }

    public static double entropy(String self) {
        return Kmer.of(self).entropy();
    }

    public static double gc(String self) {
        return Kmer.of(self).gc();
    }

    public static long word(String self) {
        return Kmer.of(self).word();
    }
}
