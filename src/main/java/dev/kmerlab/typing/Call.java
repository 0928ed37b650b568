package dev.kmerlab.typing;

import java.util.List;
import java.util.Locale;

/**
 * The best allele of one gene in a sample.
 *
 * @param allele its number in the {@link AlleleIndex}
 * @param also other alleles of the gene that the sample has every k-mer of
 */
record Call(int allele, Match match, double identity, List<Integer> also) {
    /** From the best to the worst. */
    enum Match {
        SEVERAL,
        EXACT,
        NOVEL,
        PARTIAL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
