package dev.kmerlab.dna;

import dev.kmerlab.value.UsageException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * K-mers as users' arrays hold them: a left-aligned word each, or beyond k = 32 two. The memory may be an array of Java's
 * or of NumPy's.
 */
public record KmerWords(MemorySegment memory, int k) {
    public KmerWords {
        if (memory.byteSize() / Long.BYTES % perKmer(Kmers.requireValid(k)) != 0) {
            throw new UsageException("beyond k = 32 a k-mer is two words, but the number of words is odd");
        }
    }

    public static int perKmer(int k) {
        return k > Bases.PER_WORD ? 2 : 1;
    }

    public static long[] of(KmerList kmers, int k) {
        if (perKmer(k) == 1) {
            return Arrays.copyOf(kmers.heads, kmers.size);
        }
        long[] words = new long[2 * kmers.size];
        for (int i = 0; i < kmers.size; i++) {
            words[2 * i] = kmers.heads[i];
            words[2 * i + 1] = kmers.tails[i];
        }
        return words;
    }

    public long size() {
        return memory.byteSize() / Long.BYTES / perKmer(k);
    }

    /** Refuses words that have bits beyond the k-mer's. */
    public PackedKmer get(long index) {
        long last = word((index + 1) * perKmer(k) - 1);
        if (!isAligned(last, k)) {
            throw new UsageException("at index " + index + ", " + misaligned(last, k));
        }
        return k > Bases.PER_WORD ? new PackedKmer(word(2 * index), last) : new PackedKmer(last, 0);
    }

    /** Whether the last word of a k-mer has no bits beyond it. */
    public static boolean isAligned(long last, int k) {
        return (last & ~Bases.firstBases(basesInLastWord(k))) == 0;
    }

    /** What is wrong with one that has. */
    public static String misaligned(long last, int k) {
        return "0x" + HexFormat.of().toHexDigits(last) + " is not " + (k > Bases.PER_WORD ? "the second word of " : "")
                + "a left-aligned " + k + "-mer: its lowest " + (64 - 2 * basesInLastWord(k)) + " bits must be 0";
    }

    private static int basesInLastWord(int k) {
        return k > Bases.PER_WORD ? k - Bases.PER_WORD : k;
    }

    private long word(long index) {
        return memory.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, index);
    }
}
