package dev.kmerlab;

/** A canonical k-mer and its count. */
public record KmerCount(Kmer kmer, long count) {
    @Override
    public String toString() {
        return kmer + "\t" + count;
    }
}
