package dev.kmerlab.dna;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.value.UsageException;
import java.util.Arrays;
import java.util.List;

/** Checks a sequence that a user gave as text, and works on its letters. */
public final class Letters {
    private static final String NUCLEOTIDE_CODES = "ACGTUNRYKMSWBDHVXacgtunrykmswbdhvx-.*?~";
    private static final String CODES = "ACGTURYKMBDHV";
    private static final String COMPLEMENTS = "TGCAAYRMKVHDB";

    private Letters() {}

    /** Its letters, without white space. Anything that is no nucleotide code is refused, so that a file name is. */
    public static byte[] of(CharSequence sequence) {
        byte[] letters = new byte[sequence.length()];
        int length = 0;
        for (int i = 0; i < letters.length; i++) {
            char c = sequence.charAt(i);
            if (Bases.code(c) >= 0 || NUCLEOTIDE_CODES.indexOf(c) >= 0) {
                letters[length++] = (byte) c;
            } else if (!Character.isWhitespace(c)) {
                throw new UsageException("not a DNA sequence: character " + (i + 1) + " is '"
                        + Character.toString(Character.codePointAt(sequence, i))
                        + "'; to read one from a file, use sequences(FILE).first()");
            }
        }
        return length == letters.length ? letters : Arrays.copyOf(letters, length);
    }

    public static PackedSequences pack(byte[] letters, int k) {
        PackedSequences packed = new PackedSequences(k);
        packed.append(letters, 0, letters.length);
        packed.cut();
        return packed;
    }

    /** In upper case and with T for U, as a k-mer is written. N, S, W and gaps are their own complements. */
    public static String reverseComplement(CharSequence sequence) {
        byte[] letters = of(sequence);
        byte[] reversed = new byte[letters.length];
        for (int i = 0; i < letters.length; i++) {
            char letter = Character.toUpperCase((char) letters[i]);
            int code = CODES.indexOf(letter);
            reversed[letters.length - 1 - i] = (byte) (code < 0 ? letter : COMPLEMENTS.charAt(code));
        }
        return new String(reversed, US_ASCII);
    }

    /** The share of G, C and S among the letters that are either those or A, T, U and W; NaN if there are none. */
    public static double gc(CharSequence sequence) {
        long[] times = new long[Byte.MAX_VALUE];
        for (byte letter : of(sequence)) {
            times[letter]++;
        }
        return gc(times);
    }

    /** The same from how often each ASCII letter occurs. */
    public static double gc(long[] times) {
        long strong = "GCSgcs".chars().mapToLong(letter -> times[letter]).sum();
        long weak = "ATUWatuw".chars().mapToLong(letter -> times[letter]).sum();
        return (double) strong / (strong + weak);
    }

    /** In order, on its strand and in upper case, without the windows that have a letter that is not a base. */
    public static List<String> kmers(CharSequence sequence, int k) {
        if (k < 1) {
            throw new UsageException("k must be 1 or more, not " + k);
        }
        return new Windows(of(sequence), k);
    }
}
