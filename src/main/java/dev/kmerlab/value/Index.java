package dev.kmerlab.value;

/** How a collection finds its k-mers. Each kind is a file format. */
public enum Index {
    /** Super-k-mers sorted by minimizer: format 2. It is a third of the size, and serves any k. */
    MINIMIZER,

    /** A perfect hash of the k-mers: format 1, which release 1.0.0 reads too. For canonical k-mers of odd k, 11 to 31. */
    KMER;

    public static Index of(String name) {
        return Choices.parse(values(), "a kind of index", name);
    }

    @Override
    public String toString() {
        return Choices.name(this);
    }
}
