package dev.kmerlab.dna;

import java.util.Arrays;

/** Checks a sequence that a user gave as text. */
public final class Letters {
    private static final String NUCLEOTIDE_CODES = "ACGTUNRYKMSWBDHVXacgtunrykmswbdhvx-.*?~";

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
                throw new IllegalArgumentException("not a DNA sequence: character " + (i + 1) + " is '"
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
}
