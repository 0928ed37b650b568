package dev.kmerlab.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * An assembly's false duplications, as Merqury defines them. A k-mer is single if the reads have it less than one and
 * a half times as often as they have most of the k-mers that the assembly holds once.
 *
 * @param below the least count in the reads of a k-mer that is not single, or 0 if they cannot tell
 * @param single the assembly's distinct single k-mers
 * @param duplicated those of them that it holds more than once
 */
record Duplication(long below, long single, long duplicated) {
    static final Duplication UNKNOWN = new Duplication(0, 0, 0);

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
        long below = peak + Math.min(Math.ceilDiv(peak, 2), Long.MAX_VALUE - peak);
        long[] kmers = byCopies.stream()
                .mapToLong(rows -> rows.subMap(1L, below).values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .toArray();
        long duplicated = Arrays.stream(kmers).skip(2).sum();
        return new Duplication(below, kmers[1] + duplicated, duplicated);
    }

    /** Of several assemblies together, each with its own threshold. */
    static double share(List<Duplication> all) {
        return all.contains(UNKNOWN)
                ? Double.NaN
                : (double) all.stream().mapToLong(Duplication::duplicated).sum()
                        / all.stream().mapToLong(Duplication::single).sum();
    }

    boolean isSingle(long count) {
        return count > 0 && count < below;
    }
}
