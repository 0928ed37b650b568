package dev.kmerlab.store.kmer;

import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.block.Block;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;

/**
 * Format 1, which is used where the k-mer index or approximate evidence is asked for. It hashes every k-mer, so that a
 * fingerprint can stand in for the bases. A k-mer takes 3 bits in the hash function, and then its fingerprint, or up to
 * 15 bits of reference and its share of a unitig. One that is absent gets another's slot: the unitig there refutes it,
 * and a fingerprint of b bits does so but for one time in 2^b. See {@link BlockLayout}.
 *
 * @param fingerprintBits 0 for exact evidence
 */
public record KmerLayout(MinimizerScheme scheme, Mode mode, int fingerprintBits) implements Layout {
    public static final int FORMAT = 1;

    private static final int MIN_K = 11;
    private static final int MAX_K = 31;

    public KmerLayout {
        int k = scheme.k();
        String subject = fingerprintBits == 0 ? "the k-mer index" : "approximate evidence";
        if (k < MIN_K || k > MAX_K || k % 2 == 0) {
            throw new UsageException(subject + " needs an odd k from " + MIN_K + " to " + MAX_K + ", not " + k);
        } else if (scheme.compressed()) {
            throw new UsageException(subject + " cannot hold homopolymer-compressed k-mers");
        } else if (scheme.stranded()) {
            throw new UsageException(subject + " holds only canonical k-mers, and cannot be stranded");
        } else if (scheme.m() >= k) {
            throw new UsageException(subject + " needs an m below k (" + k + "), not " + scheme.m());
        }
    }

    @Override
    public int format() {
        return FORMAT;
    }

    @Override
    public Block open(FramedFile file, int section) {
        return new KmerBlock(file, section, this);
    }

    @Override
    public Encoder encoder() {
        return new KmerBlockEncoder(this);
    }

    @Override
    public Reader reader() {
        return new KmerBlockReader(scheme);
    }

    @Override
    public Finder finder(BlockDirectory blocks) {
        return new KmerFinder(this, blocks);
    }

    int k() {
        return scheme.k();
    }

    boolean isExact() {
        return fingerprintBits == 0;
    }
}
