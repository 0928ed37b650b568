package dev.kmerlab.testing;

import java.util.List;

/** The haplotypes of simulated genomes. */
public final class Polyploids {
    private Polyploids() {}

    /** One for each letter of a pattern such as AABB. A and B differ at 1.5% of the bases, and each has 0.1% of its own. */
    public static List<String> haplotypes(String genome, String pattern, Dna dna) {
        String other = mutated(genome, 0.015, dna);
        return pattern.chars()
                .mapToObj(letter -> mutated(letter == 'A' ? genome : other, 0.001, dna))
                .toList();
    }

    private static String mutated(String genome, double rate, Dna dna) {
        var bases = new StringBuilder(genome);
        for (long left = Math.round(rate * genome.length()); left > 0; left--) {
            int at = dna.below(bases.length());
            bases.setCharAt(at, "ACGT".charAt(("ACGT".indexOf(bases.charAt(at)) + 1 + dna.below(3)) % 4));
        }
        return bases.toString();
    }
}
