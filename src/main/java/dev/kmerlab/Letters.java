package dev.kmerlab;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.PackedSequences;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks a sequence that a user gave as text. */
final class Letters {
    private static final String NUCLEOTIDE_CODES = "ACGTUNRYKMSWBDHVXacgtunrykmswbdhvx-.*?~";

    private Letters() {}

    /** Its letters, without white space. Anything that is no nucleotide code is refused, so that a file name is. */
    static byte[] of(CharSequence sequence) {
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

    static PackedSequences pack(byte[] letters, int k) {
        PackedSequences packed = new PackedSequences(k);
        packed.append(letters, 0, letters.length);
        packed.cut();
        return packed;
    }

    static List<Kmer> kmers(String bases, int k) {
        return IntStream.rangeClosed(0, bases.length() - k)
                .mapToObj(i -> Kmer.of(bases.substring(i, i + k)))
                .toList();
    }
}
