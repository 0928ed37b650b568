package dev.kmerlab.sites;

/** The k-mers of a set that have the same flanks, read on the strand on which those are least. Reusable. */
final class Site {
    static final int BASES = 4;

    /** By middle base, the count of the k-mer, or 0 if the set lacks it. A cohort's counts are its colour sets. */
    final long[] counts = new long[BASES];

    int alleles;

    /** Flanks that are their own reverse complement have no strand, and so are not truly a site. */
    boolean isPalindrome;

    /** How often the flanks were {@link SiteSearch.Writer#mark marked}. */
    int marks;

    /** The number of one mark, and whether that gave the flanks on the other strand. */
    long mark;

    boolean isMarkReversed;
}
