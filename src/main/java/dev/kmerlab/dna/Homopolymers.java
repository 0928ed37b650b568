package dev.kmerlab.dna;

import java.util.Arrays;

/** Homopolymer compression, in which each run of one base becomes one base. Other letters, such as N, all stay. */
public final class Homopolymers {
    /** For the letter before a sequence's first. */
    public static final byte NO_LETTER = 0;

    private Homopolymers() {}

    /** Whether a letter goes on with the run of the one before, in any case and with U for T. */
    public static boolean continues(byte before, byte letter) {
        int code = Bases.code(letter);
        return code >= 0 && code == Bases.code(before);
    }

    /** Writes the first letter of each run that starts in {@code text[from, to)}, and returns the position after them. */
    public static int compress(byte before, byte[] text, int from, int to, byte[] out, int at) {
        int end = at;
        byte last = before;
        for (int i = from; i < to; i++) {
            byte letter = text[i];
            out[end] = letter;
            end += continues(last, letter) ? 0 : 1;
            last = letter;
        }
        return end;
    }

    public static byte[] compress(byte[] letters) {
        byte[] out = new byte[letters.length];
        return Arrays.copyOf(out, compress(NO_LETTER, letters, 0, letters.length, out, 0));
    }

    /** Whether a k-mer has one base twice in a row, and so cannot be of a compressed sequence. */
    public static boolean hasRun(long head, long tail, int k) {
        return hasZeroBase(head ^ Bases.window(head, tail, 1), PackedKmer.headMask(k - 1))
                || hasZeroBase(tail ^ tail << 2, PackedKmer.tailMask(k - 1));
    }

    private static boolean hasZeroBase(long word, long mask) {
        return (~(word | word >>> 1) & 0x5555555555555555L & mask) != 0;
    }
}
