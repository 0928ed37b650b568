package dev.kmerlab.analysis;

import java.util.stream.IntStream;

/** How many k-mers lie in the peak at each multiple of one chromosome copy's coverage, and what genome that means. */
sealed interface Peaks permits Genotype, Peaks.Free {
    int ploidy();

    /** The k-mers of each peak, from the first. */
    double[] weights();

    /** The k-mers of one chromosome set that it has once or twice. */
    double loci();

    /** The share of them that it has twice. */
    double duplicated();

    /** The share of them in which the chromosome sets are not all alike. */
    double differing();

    /** Peaks of any weights. */
    @SuppressWarnings("ArrayRecordComponent")
    record Free(int ploidy, double[] weights) implements Peaks {
        @Override
        public double loci() {
            return copies(1, ploidy) / ploidy + copies(ploidy + 1, 2 * ploidy) / (2 * ploidy);
        }

        @Override
        public double duplicated() {
            return 1 - copies(1, ploidy) / ploidy / loci();
        }

        @Override
        public double differing() {
            return copies(1, ploidy - 1) / copies(1, ploidy);
        }

        private double copies(int first, int last) {
            return IntStream.rangeClosed(first, Math.min(last, weights.length))
                    .mapToDouble(peak -> peak * weights[peak - 1])
                    .sum();
        }
    }
}
