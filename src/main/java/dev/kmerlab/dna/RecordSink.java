package dev.kmerlab.dna;

/** Takes records as {@link RecordList} describes them, except that their flanks may go on with noise. */
public interface RecordSink {
    void put(long key, long left, long right, int low, int high, int origin, int step);
}
