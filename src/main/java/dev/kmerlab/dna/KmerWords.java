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
        int bases = k > Bases.PER_WORD ? k - Bases.PER_WORD : k;
        if ((last & ~Bases.firstBases(bases)) != 0) {
            throw new UsageException("at index " + index + ", 0x"
                    + HexFormat.of().toHexDigits(last) + " is not "
                    + (k > Bases.PER_WORD ? "the second word of " : "") + "a left-aligned " + k + "-mer: its lowest "
                    + (64 - 2 * bases) + " bits must be 0");
        }
        return k > Bases.PER_WORD ? new PackedKmer(word(2 * index), last) : new PackedKmer(last, 0);
    }

    private long word(long index) {
        return memory.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, index);
    }
}
