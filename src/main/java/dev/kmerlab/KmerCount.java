package dev.kmerlab;

/** A k-mer, canonical unless its set is stranded, and its count. */
public record KmerCount(Kmer kmer, long count) {
    @Override
    public String toString() {
        return kmer + "\t" + count;
    }
}
