package dev.kmerlab.testing;

import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/** Seeded spectra of reads, drawn k-mer by k-mer so that no reads have to be counted. */
public final class Spectra {
    private final Random random;
    private final NavigableMap<Long, Long> rows = new TreeMap<>();
    private double duplicates;

    public Spectra(long seed) {
        random = new Random(seed);
    }

    /** From here on each fragment is read this many more times, on average. */
    public Spectra duplicates(double mean) {
        duplicates = mean;
        return this;
    }

    /** K-mers with a mean count. */
    public Spectra peak(int kmers, double coverage) {
        for (int i = 0; i < kmers; i++) {
            long fragments = poisson(coverage / (1 + duplicates));
            add(fragments + poisson((double) fragments * duplicates), 1);
        }
        return this;
    }

    /** Two haplotypes, each of this size and coverage. */
    public Spectra diploid(int size, double heterozygosity, int k, double coverage) {
        int shared = (int) (size * Math.pow(1 - heterozygosity, k));
        return peak(shared, 2 * coverage).peak(2 * (size - shared), coverage);
    }

    /** The errors that go with the k-mers so far, which are of a genome of this size: each has 3k ways to be wrong. */
    public Spectra errors(int size, double rate, int k) {
        double right = rows.entrySet().stream()
                .mapToDouble(row -> (double) row.getKey() * row.getValue())
                .sum();
        double ways = 3.0 * k * size;
        double mean = right * (Math.pow(1 - rate, -k) - 1) / ways;
        double share = Math.exp(-mean);
        for (int count = 1; count < 50 + 3 * mean; count++) {
            share *= mean / count;
            add(count, Math.round(ways * share));
        }
        return this;
    }

    public NavigableMap<Long, Long> rows() {
        return rows;
    }

    private void add(long count, long kmers) {
        if (count > 0 && kmers > 0) {
            rows.merge(count, kmers, Long::sum);
        }
    }

    private long poisson(double mean) {
        if (mean > 200) {
            return Math.round(random.nextGaussian(mean, Math.sqrt(mean)));
        }
        long count = 0;
        double share = Math.exp(-mean);
        for (double left = random.nextDouble() - share; left > 0 && share > 0; left -= share) {
            share *= mean / (double) ++count;
        }
        return count;
    }
}
