package dev.kmerlab.value;

/**
 * How much of one sequence a set holds.
 *
 * @param id the first word of its header
 * @param kmers its k-mers, repeats included
 * @param found those that the set holds
 * @param median of the counts of all its k-mers, an absent one's being 0; 0 if it has no k-mer
 */
public record ScreenRow(String id, long length, long kmers, long found, double median) {}
