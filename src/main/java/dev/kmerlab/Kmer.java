package dev.kmerlab;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A k-mer on one strand. It reads as its bases, so it can be given wherever they can. */
public final class Kmer implements CharSequence, Comparable<Kmer> {
    private static final ThreadLocal<Map<Integer, Entropy>> SCORERS = ThreadLocal.withInitial(HashMap::new);

    private final long bases;
    private final int length;

    Kmer(long bases, int k) {
        this.bases = bases;
        length = k;
    }

    /** From its letters, in any case and with U for T. */
    public static Kmer of(CharSequence bases) {
        long parsed = Kmers.parse(bases, bases.length());
        return new Kmer(parsed, Kmers.requireValid(bases.length()));
    }

    /** From a left-aligned {@link #word()}. */
    public static Kmer ofWord(long word, int k) {
        return new Kmer(rightAligned(word, Kmers.requireValid(k)), k);
    }

    static long rightAligned(long word, int k) {
        if (word << (2 * k) != 0) {
            throw new IllegalArgumentException("0x" + HexFormat.of().toHexDigits(word) + " is not a left-aligned " + k
                    + "-mer: its lowest " + (64 - 2 * k) + " bits must be 0");
        }
        return word >>> (64 - 2 * k);
    }

    public int k() {
        return length;
    }

    /** Two bits a base (A=0, C=1, G=2, T=3), the first in the top two, and unused bits zero. */
    public long word() {
        return bases << (64 - 2 * length);
    }

    public Kmer reverseComplement() {
        return new Kmer(Kmers.reverseComplement(bases, length), length);
    }

    /** The alphabetically first of itself and its reverse complement. */
    public Kmer canonical() {
        return new Kmer(Kmers.canonical(bases, length), length);
    }

    /** Its minimizer, of the default length for its k. */
    public String minimizer() {
        return minimizer(new MinimizerScheme(length).m());
    }

    /** Of its canonical m-mers, the one with the smallest hash. */
    public String minimizer(int m) {
        return Kmers.toString(new MinimizerScheme(length, m).minimizer(bases), m);
    }

    /** From 0 for a run of one base to about 1 for random bases. */
    public double entropy() {
        return SCORERS.get()
                .computeIfAbsent(length, k -> new Entropy(k, Entropy.DEFAULT_WORD_SIZE))
                .of(bases);
    }

    /** The share of its bases that are G or C. */
    public double gc() {
        return (double) Bases.gcCount(bases) / length;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return (char) Bases.letter(bases >>> (2 * (length - 1 - Objects.checkIndex(index, length))));
    }

    @Override
    public String subSequence(int start, int end) {
        return toString().substring(start, end);
    }

    /** Alphabetical order. */
    @Override
    public int compareTo(Kmer other) {
        int order = Long.compareUnsigned(word(), other.word());
        return order != 0 ? order : Integer.compare(length, other.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kmer kmer && kmer.bases == bases && kmer.length == length;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bases * 0x9e3779b97f4a7c15L);
    }

    @Override
    public String toString() {
        return Kmers.toString(bases, length);
    }
}
