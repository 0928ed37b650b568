package dev.kmerlab.abundance;

import java.util.Arrays;

/**
 * Finds where the two mates of a short fragment have read the same bases. A k-mer there is one observation and not two, and a
 * depth is told from how many k-mers were seen twice. Serves one thread.
 */
final class MateOverlap {
    /** A seed is an int, at two bits a base. */
    private static final int SEED = 16;

    private static final int STRIDE = 8;
    private static final int SLOT_BITS = 7;

    /** Longer reads are no mates of one short fragment. */
    private static final int LONGEST = 1000;

    /** An overlap may have one wrong base in so many. Unrelated bases have three in four. */
    private static final int MISMATCH = 5;

    /** Turns the code of {@link #code} into its complement's. */
    private static final int COMPLEMENT = 2;

    private final int k;

    /** Seeds of the second mate's other strand, each above the position after its last base; 0 is none. */
    private final long[] seeds = new long[1 << SLOT_BITS];

    MateOverlap(int k) {
        this.k = k;
    }

    /** How many of the second mate's first bases make up the k-mers that the first mate has not read. */
    int newBases(byte[] text, int first, int firstLength, int second, int secondLength) {
        if (Math.max(firstLength, secondLength) > LONGEST) {
            return secondLength;
        }
        sow(text, second, secondLength);
        for (int i = 0, word = 0; i < firstLength; i++) {
            word = word << 2 | code(text[first + i]);
            long seed = seeds[slot(word)];
            if ((int) (seed >>> Integer.SIZE) == word && seed != 0 && i >= SEED - 1) {
                int fragment = i + 1 - SEED + (int) seed;
                if (agree(text, first, firstLength, second, secondLength, fragment)) {
                    return fragment > firstLength ? fragment - firstLength + k - 1 : 0;
                }
            }
        }
        return secondLength;
    }

    private void sow(byte[] text, int second, int length) {
        Arrays.fill(seeds, 0);
        for (int end = 1, word = 0; end <= length; end++) {
            word = word >>> 2 | (code(text[second + end - 1]) ^ COMPLEMENT) << (Integer.SIZE - 2);
            if (end >= SEED && (length - end) % STRIDE == 0) {
                seeds[slot(word)] = (long) word << Integer.SIZE | end;
            }
        }
    }

    /** In a fragment of this length, base i of the first mate faces base {@code fragment - 1 - i} of the second. */
    private boolean agree(byte[] text, int first, int firstLength, int second, int secondLength, int fragment) {
        int from = Math.max(0, fragment - secondLength);
        int to = Math.min(firstLength, fragment);
        int spare = (to - from) / MISMATCH;
        for (int i = from; i < to && spare >= 0; i++) {
            spare -= (code(text[first + i]) ^ code(text[second + fragment - 1 - i])) == COMPLEMENT ? 0 : 1;
        }
        return spare >= 0 && to - from >= k;
    }

    /** A, C, T or U, and G are 0 to 3, in either case. Any other letter passes for one of them. */
    private static int code(byte letter) {
        return letter >>> 1 & 3;
    }

    private static int slot(int word) {
        return (word * 0x9e3779b9) >>> (Integer.SIZE - SLOT_BITS);
    }
}
