package dev.kmerlab.analysis;

import dev.kmerlab.algebra.CoveragePeak;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Ranking;
import dev.kmerlab.algebra.SpectrumRows;
import dev.kmerlab.query.Search;
import dev.kmerlab.work.Job;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.BooleanSupplier;

/** Tells the k-mers of an assembly from those of reads. */
public final class AssemblySigns {
    /** Contigs this long on average have fewer ends than short reads do. */
    static final int LEAST_CONTIG = 500;

    private static final int SAMPLE = 5000;

    private AssemblySigns() {}

    /** Whether the sequences have few ends is asked only where the spectrum leaves a doubt. */
    public static boolean isAssembly(NavigableMap<Long, Long> rows, BooleanSupplier hasFewEnds) {
        return hasCountsOfAssembly(rows) && (hasNoOverlaps(rows) || hasFewEnds.getAsBoolean());
    }

    /** Very shallow reads have the counts of an assembly, but many of their k-mers lead nowhere. */
    public static boolean hasFewEnds(Expression set, Job job) {
        List<Ranking.Entry> sample = Ranking.sample(set, SAMPLE, 0, job);
        long ends = sample.stream()
                .filter(entry -> Search.neighbours(set, entry.kmer()).size() < 2)
                .count();
        return ends <= 2L * Math.ceilDiv(sample.size(), LEAST_CONTIG);
    }

    /** One haplotype has most k-mers once, and two have few k-mers thrice. Reads, even shallow, spread wider. */
    private static boolean hasCountsOfAssembly(NavigableMap<Long, Long> rows) {
        CoveragePeak peak = CoveragePeak.find(rows);
        double once = (double) rows.getOrDefault(1L, 0L);
        double twice = (double) rows.getOrDefault(2L, 0L);
        double thrice = (double) rows.getOrDefault(3L, 0L);
        double all = SpectrumRows.kmers(rows);
        boolean haploid = twice + thrice <= once / 4 && thrice <= Math.max(0.6 * twice, once / 100);
        boolean diploid = twice > once / 4 && thrice <= twice / 10;
        return (haploid || diploid) && 2 * (once + twice) >= all && (peak == null || peak.peak() <= 2);
    }

    /** Reads at a depth of even 0.02 repeat more k-mers, so this may be in any number of pieces. */
    private static boolean hasNoOverlaps(NavigableMap<Long, Long> rows) {
        return rows.getOrDefault(2L, 0L) <= rows.getOrDefault(1L, 0L) / 100;
    }
}
