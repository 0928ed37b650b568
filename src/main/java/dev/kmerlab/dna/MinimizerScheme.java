package dev.kmerlab.dna;

import dev.kmerlab.bits.BitWriter;
import dev.kmerlab.bits.Hashes;
import dev.kmerlab.value.UsageException;
import java.io.Serializable;

/**
 * How k-mers are anchored at their minimizers.
 *
 * <p>A k-mer is turned so that its minimizer reads forward; a stranded scheme turns nothing. It is then i bases, the
 * minimizer, and {@code flank() - i} bases. Both <em>flanks</em> are read outward from the minimizer, the left one on
 * the other strand, and are left-aligned in a word. If the minimizer occurs more than once, the occurrence with the
 * least (i, left, right) counts, so the choice depends on the k-mer alone.
 *
 * @param compressed whether the k-mers are those of sequences with their {@link Homopolymers} compressed
 */
public record MinimizerScheme(int k, int m, MinimizerOrder order, long seed, boolean stranded, boolean compressed)
        implements Serializable {
    public static final long SEED = 0x9e3779b97f4a7c15L;

    /** A minimizer and a flank each fit a word. */
    private static final int MAX_M = 31;

    private static final int MAX_FLANK = Bases.PER_WORD;

    /** The default m of the public minimizers, and of the quick scheme below {@link #LEAST_K_FOR_LONG_M}. */
    private static final int SHORT_M = 13;

    private static final int LONG_M = 15;

    /** Below this k, the longer minimizer would leave records too short. */
    private static final int LEAST_K_FOR_LONG_M = 25;

    /** The quick scheme shortens m to keep a flank of about this many bases. */
    private static final int LEAST_FLANK = 4;

    /** A partition needs 2 to this power of the m-mers to be filled evenly. */
    private static final int MMERS_PER_PARTITION_BITS = 16;

    private static final int MAX_PARTITION_BITS = 14;

    /** One k-mer at its anchor. */
    public record Anchor(long key, int i, long left, long right) {}

    public MinimizerScheme {
        Kmers.requireValid(k);
        if (m < leastM(k) || m > mostM(k) || m % 2 == 0) {
            throw new UsageException(
                    "m must be odd and from " + leastM(k) + " to " + mostM(k) + " when k is " + k + ", not " + m);
        }
    }

    public MinimizerScheme(int k, int m, MinimizerOrder order, long seed, boolean stranded) {
        this(k, m, order, seed, stranded, false);
    }

    /** That of the public minimizers and super-k-mers. */
    public static MinimizerScheme classic(int k, int m) {
        return new MinimizerScheme(k, m, MinimizerOrder.SPLITMIX64, SEED, false);
    }

    /** With the default m: about half of k, and 13 at most unless the flanks would be too long. */
    public static MinimizerScheme classic(int k) {
        return classic(k, Math.clamp(Math.min(SHORT_M, (k / 2 + 1) | 1), leastM(Kmers.requireValid(k)), mostM(k)));
    }

    /**
     * The one for large collections. Its m leaves few records to a minimizer among 10^10 k-mers, as far as k has room
     * for flanks, whose length is that of a record.
     */
    public static MinimizerScheme quick(int k) {
        int m = Math.clamp(
                Math.min(k < LEAST_K_FOR_LONG_M ? SHORT_M : LONG_M, (k - LEAST_FLANK) | 1),
                leastM(Kmers.requireValid(k)),
                mostM(k));
        return new MinimizerScheme(k, m, MinimizerOrder.FOLD32, SEED, false);
    }

    public MinimizerScheme withM(int length) {
        return new MinimizerScheme(k, length, order, seed, stranded, compressed);
    }

    public MinimizerScheme withStranded(boolean asRead) {
        return new MinimizerScheme(k, m, order, seed, asRead, compressed);
    }

    public MinimizerScheme withCompressed(boolean runs) {
        return new MinimizerScheme(k, m, order, seed, stranded, runs);
    }

    /** The bases of a k-mer outside its minimizer. */
    public int flank() {
        return k - m;
    }

    /** The largest p for which there are enough minimizers to fill 2^p partitions evenly. */
    public int maxPartitionBits() {
        return Math.clamp(2L * m - MMERS_PER_PARTITION_BITS, 0, MAX_PARTITION_BITS);
    }

    /** Returns p, or refuses it with the reason. */
    public int requirePartitionBits(int p) {
        if (p < 0 || p > maxPartitionBits()) {
            throw new UsageException("p must be from 0 to " + maxPartitionBits() + " when m is " + m + ", not " + p
                    + ": there must be many more minimizers than partitions");
        }
        return p;
    }

    /** The rank of a right-aligned m-mer, to be read as unsigned. */
    public long rank(long mmer) {
        return order.rank(mmer, seed);
    }

    public long key(long minimizer) {
        return order.key(minimizer, m, seed);
    }

    /** The right-aligned minimizer that has a key. */
    public long minimizer(long key) {
        return order.minimizer(key, m, seed);
    }

    /** The letters of the minimizer that has a key. */
    public String letters(long key) {
        return new PackedKmer(minimizer(key) << (-2 * m), 0).letters(m);
    }

    /** A <em>tag</em> is the shortest form of a key whose first bits are known. */
    public int tagBits(int known) {
        return order.tagBits(m, known);
    }

    public long tag(long key, int known) {
        return order.tag(key, known, m, seed);
    }

    /** The prefix is the known bits, left-aligned. */
    public long keyOfTag(long tag, long prefix) {
        return order.keyOfTag(tag, prefix, m, seed);
    }

    /** Anchors one k-mer, by the definition. {@link AnchorScanner} does the same for many, far faster. */
    public Anchor anchor(PackedKmer kmer) {
        PackedKmer reverse = kmer.reverseComplement(k);
        long best = -1;
        long bestRank = -1;
        for (int i = 0; i <= flank(); i++) {
            long mmer = stranded ? mmer(kmer, i) : Kmers.smaller(mmer(kmer, i), mmer(reverse, flank() - i));
            long rank = rank(mmer);
            if (PackedKmer.compare(rank, mmer, bestRank, best) < 0) {
                best = mmer;
                bestRank = rank;
            }
        }
        for (int i = 0; ; i++) {
            boolean asGiven = mmer(kmer, i) == best;
            boolean turned = !stranded && mmer(reverse, i) == best;
            if (asGiven || turned) {
                Anchor given = anchor(best, i, kmer, reverse);
                Anchor other = anchor(best, i, reverse, kmer);
                boolean otherIsLess = PackedKmer.compare(other.left, other.right, given.left, given.right) < 0;
                return turned && (!asGiven || otherIsLess) ? other : given;
            }
        }
    }

    /** The flanks of a record's k-mer i, end to end: with i and the key, they are that k-mer. */
    public long flanksOf(int i, long left, long right) {
        return (left & Bases.firstBases(i)) | (right & Bases.firstBases(flank() - i)) >>> i >>> i;
    }

    /** A hash of a record's k-mer i. */
    public long hash(long key, int i, long left, long right, int salt) {
        return Hashes.splitmix(flanksOf(i, left, right), Hashes.splitmix(key, salt) + i * SEED);
    }

    /** A record's k-mer i, right-aligned, on the strand of its minimizer. Only for k up to 31. */
    public long word(long key, int i, long left, long right) {
        long outer = (Bases.reverseComplement(left) << (2 * m) | minimizer(key)) << (2 * (flank() - i));
        return (outer | BitWriter.first(right, 2 * (flank() - i))) & Kmers.mask(k);
    }

    /** Where a record's k-mer i belongs; see {@link Routes}. */
    public long place(long key, int i, long left, long right) {
        if (order == MinimizerOrder.SPLITMIX64) {
            return Routes.placeOfWord(key, Kmers.canonical(word(key, i, left, right), k));
        }
        return Routes.firstPlace(key) | hash(key, i, left, right, 0) >>> 32;
    }

    private long mmer(PackedKmer kmer, int offset) {
        return kmer.window(offset) >>> (64 - 2 * m);
    }

    private Anchor anchor(long minimizer, int i, PackedKmer forward, PackedKmer reverse) {
        return new Anchor(key(minimizer), i, reverse.window(k - i), forward.window(i + m));
    }

    private static int leastM(int k) {
        return Math.max(1, (k - MAX_FLANK) | 1);
    }

    private static int mostM(int k) {
        return Math.min(MAX_M, (k - 1) | 1);
    }
}
