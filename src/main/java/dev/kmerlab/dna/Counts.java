package dev.kmerlab.dna;

import dev.kmerlab.value.KmerlabException;

/** Arithmetic on counts, which are never capped and never wrap. */
public final class Counts {
    private Counts() {}

    public static long sum(long a, long b) {
        long sum = a + b;
        if (sum < 0) {
            throw new KmerlabException("counts add up to more than 2^63 - 1, which is the limit");
        }
        return sum;
    }
}
