package dev.kmerlab.query;

/** How a filter finds the mates within one file. */
public enum Pairing {
    /** Neighbours whose names say so. */
    BY_NAME,
    /** The first read with the second, the third with the fourth, and so on. */
    BY_PLACE,
    NONE
}
