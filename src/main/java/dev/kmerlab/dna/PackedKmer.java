package dev.kmerlab.dna;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.value.UsageException;
import java.util.List;

/**
 * A k-mer of any length, which it does not know itself. Both words are left-aligned and padded with zeros, so unsigned
 * order is alphabetical order. Hot loops pass the two words about instead.
 *
 * @param head bases 0 to 31
 * @param tail the rest
 */
public record PackedKmer(long head, long tail) implements Comparable<PackedKmer> {
    private static final int SHOWN_LETTERS = 70;

    /** Reads a k-mer, or says what is wrong with the text. */
    public static PackedKmer parse(CharSequence text, int k) {
        long head = 0;
        long tail = 0;
        for (int i = 0; i < text.length(); i++) {
            long code = Bases.code(text.charAt(i));
            if (code < 0) {
                throw new UsageException(quote(text) + " is not a k-mer: letter " + (i + 1) + " is '"
                        + Character.toString(Character.codePointAt(text, i)) + "', not A, C, G, T or U");
            } else if (i < Bases.PER_WORD) {
                head |= code << (62 - 2 * i);
            } else {
                tail |= code << (62 - 2 * i);
            }
        }
        if (text.length() != k) {
            throw new UsageException(quote(text) + " has " + text.length() + " bases, but k is " + k);
        }
        return new PackedKmer(head, tail);
    }

    /** From letters that are known to be bases. */
    public static PackedKmer of(byte[] letters, int from, int k) {
        long head = 0;
        long tail = 0;
        for (int i = 0; i < Math.min(k, Bases.PER_WORD); i++) {
            head |= (long) Bases.code(letters[from + i]) << (62 - 2 * i);
        }
        for (int i = Bases.PER_WORD; i < k; i++) {
            tail |= (long) Bases.code(letters[from + i]) << (62 - 2 * i);
        }
        return new PackedKmer(head, tail);
    }

    /** The k-mer at a position of a packed sequence. */
    public static PackedKmer at(long[] words, int position, int k) {
        return cut(Bases.window(words, position), Bases.window(words, position + Bases.PER_WORD), k);
    }

    public static long headMask(int k) {
        return Bases.firstBases(Math.min(k, Bases.PER_WORD));
    }

    public static long tailMask(int k) {
        return Bases.firstBases(Math.max(0, k - Bases.PER_WORD));
    }

    /** The 32 bases from a position of the k-mer with these words. */
    public static long window(long head, long tail, int position) {
        return position < Bases.PER_WORD ? Bases.window(head, tail, position) : tail << (2 * position);
    }

    public static int compare(long head, long tail, long otherHead, long otherTail) {
        return head != otherHead ? Long.compareUnsigned(head, otherHead) : Long.compareUnsigned(tail, otherTail);
    }

    /** Writes a k-mer's letters and returns the position after them. */
    public static int spell(long head, long tail, int k, byte[] text, int at) {
        for (int i = 0; i < k; i++) {
            text[at + i] = Bases.letter((i < Bases.PER_WORD ? head : tail) >>> (62 - 2 * i));
        }
        return at + k;
    }

    public PackedKmer reverseComplement(int k) {
        long first = Bases.reverseComplement(tail);
        long second = Bases.reverseComplement(head);
        int padding = 2 * Bases.PER_WORD - k;
        return new PackedKmer(window(first, second, padding), k > Bases.PER_WORD ? second << (2 * padding) : 0);
    }

    public PackedKmer canonical(int k) {
        PackedKmer reverse = reverseComplement(k);
        return compareTo(reverse) <= 0 ? this : reverse;
    }

    /** The four k-mers that can come before it on its strand and the four that can follow, each four in the order of their new base. */
    public List<PackedKmer> neighbours(int k) {
        PackedKmer[] all = new PackedKmer[8];
        for (int base = 0; base < 4; base++) {
            long last = (long) base << (64 - 2 * k);
            all[base] = cut((long) base << 62 | head >>> 2, head << 62 | tail >>> 2, k);
            all[4 + base] = k <= Bases.PER_WORD
                    ? new PackedKmer(head << 2 | last, 0)
                    : new PackedKmer(window(1), tail << 2 | last);
        }
        return List.of(all);
    }

    /** The 32 bases from a position. */
    public long window(int position) {
        return window(head, tail, position);
    }

    /** The number of G and C. */
    public int gcCount() {
        return Bases.gcCount(head) + Bases.gcCount(tail);
    }

    public String letters(int k) {
        byte[] text = new byte[k];
        spell(head, tail, k, text, 0);
        return new String(text, US_ASCII);
    }

    @Override
    public int compareTo(PackedKmer other) {
        return compare(head, tail, other.head, other.tail);
    }

    private static PackedKmer cut(long head, long tail, int k) {
        return new PackedKmer(head & headMask(k), tail & tailMask(k));
    }

    private static String quote(CharSequence text) {
        return "'" + (text.length() > SHOWN_LETTERS ? text.subSequence(0, SHOWN_LETTERS) + "..." : text) + "'";
    }
}
