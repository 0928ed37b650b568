package dev.kmerlab;

import dev.kmerlab.trio.PhaseBlocks;
import dev.kmerlab.value.UsageException;

/** When a run of the other parent's hap-mers opens a new block in {@link Hapmers#phase}. Immutable. */
public final class PhaseOptions {
    final int leastMarkers;
    final long mostBases;

    private PhaseOptions(int switches, long range) {
        leastMarkers = switches;
        mostBases = range;
    }

    /** Merqury's: 100 switches, and a range of 20,000. */
    public static PhaseOptions defaults() {
        return new PhaseOptions(PhaseBlocks.DEFAULT_SWITCHES, PhaseBlocks.DEFAULT_RANGE);
    }

    /** A run of this many hap-mers does. A single one never does. */
    public PhaseOptions switches(int markers) {
        if (markers < 1) {
            throw new UsageException("the switches must be 1 or more, not " + markers);
        }
        return new PhaseOptions(markers, mostBases);
    }

    /** So does a run that spans more than this many bases. */
    public PhaseOptions range(long bases) {
        if (bases < 1) {
            throw new UsageException("the range must be 1 or more, not " + bases);
        }
        return new PhaseOptions(leastMarkers, bases);
    }
}
