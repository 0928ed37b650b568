package dev.kmerlab;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.value.UsageException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A k-mer on one strand. It reads as its bases, so it can be given wherever they can. */
public final class Kmer implements CharSequence, Comparable<Kmer> {
    private static final ThreadLocal<Map<Integer, Entropy>> SCORERS = ThreadLocal.withInitial(HashMap::new);

    private final PackedKmer bases;
    private final int length;

    Kmer(PackedKmer bases, int k) {
        this.bases = bases;
        length = k;
    }

    /** From its letters, in any case and with U for T. */
    public static Kmer of(CharSequence bases) {
        PackedKmer parsed = PackedKmer.parse(bases, bases.length());
        return new Kmer(parsed, Kmers.requireValid(bases.length()));
    }

    /** From a left-aligned {@link #word()}. */
    public static Kmer ofWord(long word, int k) {
        return new Kmer(packed(word, Kmers.requireValid(k)), k);
    }

    static PackedKmer packed(long word, int k) {
        if (!KmerWords.isAligned(word, requireWord(k))) {
            throw new UsageException(KmerWords.misaligned(word, k));
        }
        return new PackedKmer(word, 0);
    }

    static int requireWord(int k) {
        if (k > Bases.PER_WORD) {
            throw new UsageException(
                    "a word holds at most " + Bases.PER_WORD + " bases, and k is " + k + "; use the k-mer's letters");
        }
        return k;
    }

    public int k() {
        return length;
    }

    /** Two bits a base (A=0, C=1, G=2, T=3), the first in the top two, and unused bits zero. For k up to 32. */
    public long word() {
        requireWord(length);
        return bases.head();
    }

    public Kmer reverseComplement() {
        return new Kmer(bases.reverseComplement(length), length);
    }

    /** The alphabetically first of itself and its reverse complement. */
    public Kmer canonical() {
        return new Kmer(bases.canonical(length), length);
    }

    /** Its minimizer, of the default length for its k. */
    public String minimizer() {
        return minimizer(MinimizerScheme.classic(length).m());
    }

    /** Of its canonical m-mers, the one with the smallest hash. */
    public String minimizer(int m) {
        MinimizerScheme scheme = MinimizerScheme.classic(length, m);
        return scheme.letters(scheme.anchor(bases).key());
    }

    /** From 0 for a run of one base to about 1 for random bases. */
    public double entropy() {
        return SCORERS.get()
                .computeIfAbsent(length, k -> new Entropy(k, Entropy.DEFAULT_WORD_SIZE))
                .of(bases);
    }

    /** The share of its bases that are G or C. */
    public double gc() {
        return (double) bases.gcCount() / length;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return (char) Bases.letter(bases.window(Objects.checkIndex(index, length)) >>> 62);
    }

    @Override
    public String subSequence(int start, int end) {
        return toString().substring(start, end);
    }

    /** Alphabetical order. */
    @Override
    public int compareTo(Kmer other) {
        int order = bases.compareTo(other.bases);
        return order != 0 ? order : Integer.compare(length, other.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kmer kmer && kmer.bases.equals(bases) && kmer.length == length;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(
                (bases.head() >>> (-2 * Math.min(length, Bases.PER_WORD)) ^ bases.tail() >>> 1) * 0x9e3779b97f4a7c15L);
    }

    @Override
    public String toString() {
        return bases.letters(length);
    }
}
