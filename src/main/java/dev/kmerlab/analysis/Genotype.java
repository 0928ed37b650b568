package dev.kmerlab.analysis;

import java.util.Arrays;
import java.util.List;

/**
 * The peaks of a genome of up to four chromosome sets, as in GenomeScope 2 (Ranallo-Benavidez, Jaron and Schatz 2020).
 * The copies of a base, or of a k-mer, fall into a pattern of equal groups such as AAB, and a group of i copies is a
 * k-mer of peak i. The peaks beyond two copies of every set fall off as a power.
 *
 * @param rates the share of the bases with each of the {@link #patterns}
 * @param tail the weight of the peak of three copies of every set, as a share of the loci
 * @param tailPower how fast the later peaks fall
 */
@SuppressWarnings("ArrayRecordComponent")
record Genotype(int ploidy, int k, double loci, double[] rates, double duplicated, double tail, double tailPower)
        implements Peaks {
    static final int MOST_PLOIDY = 4;

    /** The peaks reach to this many copies of every set. */
    private static final int COPIES = 6;

    private static final List<List<String>> PATTERNS =
            List.of(List.of(), List.of("AB"), List.of("AAB", "ABC"), List.of("AAAB", "AABB", "AABC", "ABCD"));

    /** Those in which the copies are not all alike. The group of A is the largest. */
    static List<String> patterns(int ploidy) {
        return PATTERNS.get(ploidy - 1);
    }

    @Override
    public double differing() {
        return 1 - Math.pow(alike(), k);
    }

    @Override
    public double[] weights() {
        // The groups of each size in a locus, and the chance that its largest has that size.
        double[] groups = new double[ploidy + 1];
        double[] largest = new double[ploidy + 1];
        groups[ploidy] = largest[ploidy] = 1 - differing();
        double[] shares = kmerShares();
        for (int i = 0; i < shares.length; i++) {
            int[] sizes = new int[MOST_PLOIDY];
            patterns(ploidy).get(i).chars().forEach(letter -> sizes[letter - 'A']++);
            largest[sizes[0]] += shares[i];
            for (int size : sizes) {
                groups[size] += shares[i];
            }
        }
        double[] weights = new double[COPIES * ploidy];
        for (int size = 1; size <= ploidy; size++) {
            // The two loci of a duplication share the k-mer of their largest groups.
            weights[size - 1] += (1 - duplicated) * groups[size] + 2 * duplicated * (groups[size] - largest[size]);
            for (int other = 1; other <= ploidy; other++) {
                weights[size + other - 1] += duplicated * largest[size] * largest[other];
            }
        }
        for (int peak = 2 * ploidy + 1; peak <= weights.length; peak++) {
            int size = (peak - 1) % ploidy + 1;
            weights[peak - 1] = tail * Math.pow(peak / (3.0 * ploidy), -tailPower) * groups[size] * size / ploidy;
        }
        Arrays.setAll(weights, i -> loci * weights[i]);
        return weights;
    }

    private double alike() {
        return 1 - Arrays.stream(rates).sum();
    }

    /** A k-mer has a pattern of two groups only if all its bases that differ have it. What is left has three groups. */
    private double[] kmerShares() {
        double[] shares = new double[rates.length];
        int rest = -1;
        for (int i = 0; i < shares.length; i++) {
            char lastGroup = patterns(ploidy).get(i).charAt(ploidy - 1);
            if (lastGroup == 'B') {
                shares[i] = Math.pow(alike() + rates[i], k) - Math.pow(alike(), k);
            } else if (lastGroup == 'D') {
                shares[i] = 1 - Math.pow(1 - rates[i], k);
            } else {
                rest = i;
            }
        }
        if (rest >= 0) {
            shares[rest] = Math.max(0, differing() - Arrays.stream(shares).sum());
        }
        return shares;
    }
}
