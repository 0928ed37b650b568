package dev.kmerlab.dna;

/** Takes records as {@link RecordList} describes them, except that their flanks may go on with noise. */
public interface RecordSink {
    /** The most records that come without a {@link #pause}. */
    int BURST = 256;

    void put(long key, long left, long right, int low, int high, int origin, int step);

    /** Comes after each burst, the last too. Work that is put off until then stays out of the giver's tight loop. */
    default void pause() {}
}
