package dev.kmerlab.assessment;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * An assembly's false duplications, as Merqury defines them. A k-mer is single if the reads have it less than one and
 * a half times as often as they have most of the k-mers that the assembly holds once.
 *
 * @param single the assembly's distinct single k-mers
 * @param duplicated those of them that it holds more than once
 * @param peak the count in the reads of most k-mers that it holds once, or 0 if they cannot tell
 * @param belowPeak those of the duplicated whose count is no higher, which of false duplications are half
 */
record Duplication(long single, long duplicated, long peak, long belowPeak) {
    static final Duplication UNKNOWN = new Duplication(0, 0, 0, 0);

    /** A smaller share is worth no doubt. */
    private static final double NOTABLE = 0.01;

    /** With under this share below the peak, the duplicated k-mers are mostly the flank of the next peak. */
    private static final double FLANK = 0.2;

    /** A peak under this share of the depth of all haplotypes is that of only some. */
    private static final double SOME_HAPLOTYPES = 0.7;

    /** Below this count, the k-mers of two copies are often as rare as those of one. */
    static final int LEAST_PEAK = 5;

    /** @param byCopies the reads' histogram for the k-mers that the assembly has 0, 1 and more times */
    static Duplication of(List<NavigableMap<Long, Long>> byCopies) {
        long peak = byCopies.get(1).tailMap(1L).entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
        if (peak < LEAST_PEAK) {
            return UNKNOWN;
        }
        long below = below(peak);
        long[] kmers = byCopies.stream()
                .mapToLong(rows -> rows.subMap(1L, below).values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .toArray();
        long duplicated = Arrays.stream(kmers).skip(2).sum();
        double belowPeak = byCopies.stream()
                .skip(2)
                .mapToDouble(rows -> SpectrumRows.kmers(rows.subMap(1L, true, peak, true)))
                .sum();
        return new Duplication(kmers[1] + duplicated, duplicated, peak, (long) belowPeak);
    }

    /** The least count in the reads of a k-mer that is not single, or 0 if they cannot tell. */
    long below() {
        return below(peak);
    }

    private static long below(long peak) {
        return peak + Math.min(Math.ceilDiv(peak, 2), Long.MAX_VALUE - peak);
    }

    /**
     * Why the figure misleads, if it does.
     *
     * @param depth the count of a k-mer that all haplotypes have, or NaN if that is unknown
     */
    Optional<String> doubt(double depth) {
        if (duplicated > NOTABLE * single && belowPeak < FLANK * duplicated) {
            return Optional.of(
                    "its false duplications are too high, since most of them are k-mers of two true copies that were read thinly. If it holds several haplotypes, give each as a file of its own");
        } else if (peak > 0 && peak < SOME_HAPLOTYPES * depth) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the k-mers that it holds once peak at count %d, and those that all haplotypes share at %.0f. Unless it holds all the haplotypes, its false duplications may be far too low; in the plot, a haplotig is a band of two copies",
                    peak,
                    depth));
        }
        return Optional.empty();
    }

    /** Of several assemblies together, each with its own threshold. */
    static double share(List<Duplication> all) {
        return all.contains(UNKNOWN)
                ? Double.NaN
                : (double) all.stream().mapToLong(Duplication::duplicated).sum()
                        / all.stream().mapToLong(Duplication::single).sum();
    }

    boolean isSingle(long count) {
        return count > 0 && count < below();
    }
}
