package dev.kmerlab.value;

/**
 * The hap-mers in one sequence.
 *
 * @param kmers its windows that hold only bases
 * @param mother how many of those are hap-mers of the mother
 * @param father and of the father
 * @param parent {@code mother}, {@code father} or {@code unknown}
 */
public record HapmerRow(String id, long length, long kmers, long mother, long father, String parent) {}
