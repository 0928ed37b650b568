package dev.kmerlab.count;

import dev.kmerlab.dna.RecordList;

/** The last step of counting: from a cache-sized part of the records to its distinct k-mers. For one thread. */
public interface Tally {
    /**
     * Returns the distinct k-mers, in a list that the next call may reuse.
     *
     * @param given records that differ in their bases or their sample; record i has the count in cell i
     * @param samples that of each record, or zeros
     * @param kmers the number of k-mers in the records
     */
    RecordList count(RecordList given, int[] samples, int kmers);
}
