package dev.kmerlab.dna;

import dev.kmerlab.value.UsageException;
import java.util.List;
import java.util.Locale;

/**
 * A pattern of IUPAC codes, which is sought at all places of a k-mer at once: each base has a word with a bit for every
 * place that holds it, and each letter of the pattern strikes out the starts that it does not allow.
 */
public final class Motif implements Speller.Test {
    /** A code's place here has a bit for each base that it allows, from A in the lowest to T. */
    private static final String CODES = "-ACMGRSVTWYHKDBN";

    private static final long LOW_BITS = 0x5555555555555555L;

    private final List<int[]> strands;
    private final long starts;

    /** Unless it is stranded, the pattern may lie on either strand. */
    public Motif(String pattern, int k, boolean stranded) {
        int[] forward = allowed(pattern);
        if (forward.length < 1 || forward.length > k) {
            throw new UsageException("a motif must have from 1 to k = " + k + " letters, not " + forward.length);
        }
        strands = stranded ? List.of(forward) : List.of(forward, allowed(Letters.reverseComplement(pattern)));
        starts = -1L << -(k - forward.length + 1);
    }

    @Override
    public boolean passes(long head, long tail) {
        long low = Long.compress(head, LOW_BITS) << 32 | Long.compress(tail, LOW_BITS);
        long high = Long.compress(head, ~LOW_BITS) << 32 | Long.compress(tail, ~LOW_BITS);
        long found = 0;
        for (int[] strand : strands) {
            long left = starts;
            for (int i = 0; i < strand.length && left != 0; i++) {
                left &= places(strand[i], high, low) << i;
            }
            found |= left;
        }
        return found != 0;
    }

    private static long places(int bases, long high, long low) {
        return (~high & ~low & -(bases & 1))
                | (~high & low & -(bases >> 1 & 1))
                | (high & ~low & -(bases >> 2 & 1))
                | (high & low & -(bases >> 3));
    }

    private static int[] allowed(String pattern) {
        int[] codes = pattern.toUpperCase(Locale.ROOT)
                .replace('U', 'T')
                .chars()
                .map(CODES::indexOf)
                .toArray();
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] < 1) {
                throw new UsageException(
                        "letter " + (i + 1) + " of the motif is not one of the IUPAC codes " + CODES.substring(1));
            }
        }
        return codes;
    }
}
