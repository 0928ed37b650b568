package dev.kmerlab.value;

/**
 * A stretch of a sequence, counted from 0 and without its end, as in BED.
 *
 * @param id the first word of the sequence's header
 * @param count in a track, the count of each k-mer that starts here; in a region, how many k-mers make it
 */
public record Interval(String id, long start, long end, long count) {}
