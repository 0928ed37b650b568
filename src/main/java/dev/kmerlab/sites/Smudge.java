package dev.kmerlab.sites;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.Collectors;

/** How many chromosome copies have each allele of a pair. AAB is 2 and 1. */
public record Smudge(int major, int minor) {
    /** Pairs of more copies are repeats, which form no smudges that can be told apart. */
    private static final int MAX_COPIES = 16;

    /** How far the share of an allele strays at any depth. */
    private static final double SPREAD = 0.02;

    static Smudge of(AllelePairs cell, double coverage) {
        return new Smudge((int) Math.round(cell.major() / coverage), (int) Math.round(cell.minor() / coverage));
    }

    /** The pairs of each smudge, the largest first. */
    static SequencedMap<Smudge, Long> sizes(List<AllelePairs> cells, double coverage) {
        SequencedMap<Smudge, Long> sizes = new LinkedHashMap<>();
        cells.stream()
                .collect(Collectors.groupingBy(cell -> of(cell, coverage), Collectors.summingLong(AllelePairs::pairs)))
                .entrySet()
                .stream()
                .filter(entry -> entry.getKey().isListed())
                .sorted(Map.Entry.<Smudge, Long>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry::getKey, Comparator.comparing(Smudge::name)))
                .forEach(entry -> sizes.put(entry.getKey(), entry.getValue()));
        return sizes;
    }

    /** The minor allele's. */
    public double share() {
        return (double) minor / copies();
    }

    /** By how many standard deviations a pair's minor count exceeds this smudge's share of its sum. */
    double score(AllelePairs cell) {
        return (cell.minor() - share() * cell.sum())
                / Math.sqrt(cell.sum() * share() * (1 - share()) + Math.pow(SPREAD * cell.sum(), 2));
    }

    public int copies() {
        return major + minor;
    }

    public String name() {
        return "A".repeat(major) + "B".repeat(minor);
    }

    /** False for errors, whose minor allele is in no copy, and for repeats. */
    boolean isListed() {
        return minor > 0 && copies() <= MAX_COPIES;
    }
}
