package dev.kmerlab.abundance;

/** Bins of counts: one for each count below 64, and from there 32 to each doubling. So a bin's middle is within 1.6%. */
final class CountBins {
    /** The bins of all counts below 2^32 fit in so many bits. */
    static final int BITS = 10;

    private static final int STEP_BITS = 5;
    private static final int STEPS = 1 << STEP_BITS;

    private CountBins() {}

    static int of(long count) {
        int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(count) - 1 - STEP_BITS);
        return STEPS * dropped + (int) (count >>> dropped);
    }

    static double middle(int bin) {
        int dropped = Math.max(0, bin / STEPS - 1);
        return ((long) (bin - STEPS * dropped) << dropped) + ((1L << dropped) - 1) / 2.0;
    }
}
