package dev.kmerlab.dna;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Operations on k-mers held right-aligned in a {@code long}, where numeric order is alphabetical order. */
public final class Kmers {
    public static final int MIN_K = 11;
    public static final int MAX_K = 31;
    public static final int DEFAULT_K = MAX_K;

    private static final int SHOWN_LETTERS = 60;

    private Kmers() {}

    /** Returns k, or refuses it with the reason. */
    public static int requireValid(int k) {
        if (k > MAX_K) {
            throw badK(k, "a longer k-mer does not fit a 64-bit word");
        }
        if (k < MIN_K) {
            throw badK(k, "shorter k-mers leave too few minimizers to divide the work by");
        }
        if (k % 2 == 0) {
            throw badK(k, "a k-mer of even length can be its own reverse complement");
        }
        return k;
    }

    public static long mask(int k) {
        return (1L << (2 * k)) - 1;
    }

    public static long reverseComplement(long kmer, int k) {
        return Bases.reverseComplement(kmer) >>> (64 - 2 * k);
    }

    public static long canonical(long kmer, int k) {
        return smaller(kmer, reverseComplement(kmer, k));
    }

    /** The smaller of two k-mers, without the branch that the compiler may choose and the processor cannot predict. */
    public static long smaller(long a, long b) {
        long difference = a - b;
        return b + (difference & difference >> 63);
    }

    /** The k-mer at a position of a packed sequence. */
    public static long at(long[] words, int position, int k) {
        return Bases.window(words, position) >>> (64 - 2 * k);
    }

    /** Reads a k-mer, or says what is wrong with the text. */
    public static long parse(CharSequence text, int k) {
        long kmer = 0;
        for (int i = 0; i < text.length(); i++) {
            int code = Bases.code(text.charAt(i));
            if (code < 0) {
                throw new IllegalArgumentException(quote(text) + " is not a k-mer: letter " + (i + 1) + " is '"
                        + Character.toString(Character.codePointAt(text, i)) + "', not A, C, G, T or U");
            }
            kmer = kmer << 2 | code;
        }
        if (text.length() != k) {
            throw new IllegalArgumentException(quote(text) + " has " + text.length() + " bases, but k is " + k);
        }
        return kmer;
    }

    /** Writes a k-mer's letters and returns the position after them. */
    public static int spell(long kmer, int k, byte[] text, int at) {
        for (int i = 0; i < k; i++) {
            text[at + i] = Bases.letter(kmer >>> (2 * (k - 1 - i)));
        }
        return at + k;
    }

    public static String toString(long kmer, int k) {
        byte[] text = new byte[k];
        spell(kmer, k, text, 0);
        return new String(text, US_ASCII);
    }

    private static String quote(CharSequence text) {
        return "'" + (text.length() > SHOWN_LETTERS ? text.subSequence(0, SHOWN_LETTERS) + "..." : text) + "'";
    }

    private static IllegalArgumentException badK(int k, String reason) {
        return new IllegalArgumentException(
                "k must be odd and from " + MIN_K + " to " + MAX_K + ", not " + k + ": " + reason);
    }
}
