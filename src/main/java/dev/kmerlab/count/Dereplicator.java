package dev.kmerlab.count;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.SpillBuckets;
import java.util.Arrays;

/** Merges equal {@link Records} and adds up their counts. Reusable, and not thread-safe. */
final class Dereplicator implements BucketWriter.Folder {
    /** An entry is a record's two words and its count. */
    static final int ENTRY_WORDS = 3;

    private static final int MIN_BITS = 8;
    private static final int SPARSENESS = 4;

    /** Where in {@link #entries} an entry ends, or 0 for an empty slot. */
    private int[] slots = new int[1 << MIN_BITS];

    private long[] entries = new long[0];
    private final int[] misses = new int[SpillBuckets.MAX_PAGE_WORDS / 2];
    private int bits = MIN_BITS;
    private int end;

    /** Empties the table and sizes it for this many distinct records. */
    void clear(int expected) {
        end = 0;
        resize(expected);
    }

    int size() {
        return end / ENTRY_WORDS;
    }

    long[] entries() {
        return entries;
    }

    void addPage(long[] words, int from, int to) {
        int needed = size() + (to - from) / 2;
        if (needed > (1 << bits) / SPARSENESS) {
            resize(needed);
        }
        int missed = countThoseAtHome(words, from, to);
        for (int i = 0; i < missed; i++) {
            int at = misses[i];
            if (words[at + 1] == 0) {
                add(words[at + 2], words[at + 3], words[at]);
            } else {
                add(words[at], words[at + 1], 1);
            }
        }
    }

    /**
     * Counts the records that are already in their home slots, as most are, and lists the others. No branch depends on
     * what is loaded, so the cache misses overlap. An empty slot is compared as if it held the first entry.
     */
    private int countThoseAtHome(long[] words, int from, int to) {
        int missed = 0;
        for (int at = from; at < to; at += 2) {
            misses[missed] = at;
            long first = words[at];
            long second = words[at + 1];
            if (second == 0) {
                missed++;
                at += 2;
                continue;
            }
            int entry = slots[home(first, second)] - ENTRY_WORDS;
            int empty = entry >> 31;
            entry &= ~empty;
            long difference = (entries[entry] ^ first) | (entries[entry + 1] ^ second) | empty;
            int miss = (int) ((difference | -difference) >>> 63);
            entries[entry + 2] = Counts.sum(entries[entry + 2], 1L - miss);
            missed += miss;
        }
        return missed;
    }

    /** Never lengthens a page: a record with a weight had one before, or came twice. */
    @Override
    public int fold(long[] words, int from, int to) {
        clear((to - from) / 2);
        addPage(words, from, to);
        int at = from;
        for (int entry = 0; entry < end; entry += ENTRY_WORDS) {
            if (entries[entry + 2] > 1) {
                words[at++] = entries[entry + 2];
                words[at++] = 0;
            }
            words[at++] = entries[entry];
            words[at++] = entries[entry + 1];
        }
        return at;
    }

    private void add(long first, long second, long count) {
        int mask = (1 << bits) - 1;
        for (int slot = home(first, second); ; slot = (slot + 1) & mask) {
            int after = slots[slot];
            if (after == 0) {
                entries[end] = first;
                entries[end + 1] = second;
                entries[end + 2] = count;
                end += ENTRY_WORDS;
                slots[slot] = end;
                return;
            }
            if (((entries[after - 3] ^ first) | (entries[after - 2] ^ second)) == 0) {
                entries[after - 1] = Counts.sum(entries[after - 1], count);
                return;
            }
        }
    }

    private int home(long first, long second) {
        long mixed = first * 0x9e3779b97f4a7c15L + Long.rotateLeft(second, 29);
        return (int) (((mixed ^ mixed >>> 32) * 0xd6e8feb86659fd93L) >>> -bits);
    }

    private void resize(int capacity) {
        bits = Math.max(MIN_BITS, PackedInts.widthFor(Math.max(0, (long) capacity * SPARSENESS - 1)));
        if (slots.length < 1 << bits) {
            slots = new int[1 << bits];
        } else {
            Arrays.fill(slots, 0, 1 << bits, 0);
        }
        int words = (1 << bits) / SPARSENESS * ENTRY_WORDS;
        if (entries.length < words) {
            entries = Arrays.copyOf(entries, words);
        }
        int filled = end;
        end = 0;
        for (int entry = 0; entry < filled; entry += ENTRY_WORDS) {
            add(entries[entry], entries[entry + 1], entries[entry + 2]);
        }
    }
}
