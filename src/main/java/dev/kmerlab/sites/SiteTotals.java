package dev.kmerlab.sites;

/**
 * How many sites a file has, and how many it could have had.
 *
 * @param placed those that were written
 * @param aligned those that enough samples call
 * @param variable those at which two bases are called
 */
public record SiteTotals(long placed, long aligned, long variable) {}
