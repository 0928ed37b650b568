package dev.kmerlab.value;

import java.io.Serializable;

/**
 * What a build read.
 *
 * @param letters all those in sequences
 * @param otherLetters those that are not bases, each of which cut its sequence
 * @param kmers the k-mers seen, repeats included
 */
public record InputSummary(long sequences, long letters, long otherLetters, long kmers) implements Serializable {}
