package dev.kmerlab.store.kmer;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.bits.PtrHash;
import dev.kmerlab.bits.RankedBits;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.store.block.Block;
import dev.kmerlab.store.block.StoredPath;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.store.frame.FramedFile;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A mapped block of format 1; see {@link BlockLayout}. A lookup is offered step by step, one cache
 * miss in each, so that callers can overlap the misses of many. An <em>ordinal</em> numbers the k-mers in unitig order,
 * and a <em>position</em> numbers the bases.
 */
final class KmerBlock extends Block {
    private final MemorySegment data;
    private final int k;
    private final int kmers;
    private final int seed;
    private final int entryWidth;
    private final int countWidth;
    private final long pilots;
    private final long entries;
    private final long starts;
    private final long bases;
    private final long counts;
    private final long leastCount;
    private final long escape;
    private final BlockLayout layout;

    KmerBlock(FramedFile file, int section, KmerLayout format) {
        super(file, section, BlockLayout.HEADER_BYTES);
        data = file.data();
        long at = file.offset(section);
        k = format.k();
        kmers = data.get(LittleEndian.CHAR, at);
        int unitigs = data.get(LittleEndian.CHAR, at + 2);
        seed = data.get(LittleEndian.CHAR, at + 4);
        countWidth = Byte.toUnsignedInt(data.get(ValueLayout.JAVA_BYTE, at + 8));
        leastCount = data.get(LittleEndian.LONG, at + 9);
        layout = BlockLayout.of(format, kmers, unitigs, countWidth, data.get(LittleEndian.CHAR, at + 6));
        if (kmers != file.items(section)
                || unitigs > kmers
                || (unitigs > 0) != format.isExact()
                || countWidth > PackedInts.MAX_WIDTH
                || leastCount < 1
                || layout.bytes() != file.length(section)) {
            throw damaged("has an impossible header");
        }
        entryWidth = layout.entryWidth();
        pilots = at + BlockLayout.HEADER_BYTES;
        entries = at + layout.entries();
        starts = at + layout.starts();
        bases = at + layout.bases();
        counts = at + layout.counts();
        escape = layout.overflows() == 0 ? -1 : (1L << countWidth) - 1;
        if (format.isExact() && !RankedBits.isSound(data, starts, kmers, unitigs)) {
            throw damaged("has unitigs that do not add up");
        }
    }

    public int kmers() {
        return kmers;
    }

    public int unitigs() {
        return layout.unitigs();
    }

    public long hash(long canonicalKmer) {
        return PtrHash.hash(canonicalKmer, seed);
    }

    public int pilot(long hash) {
        return PtrHash.pilot(data, pilots, kmers, hash);
    }

    public int slot(long hash, int pilot) {
        return inRange(PtrHash.slot(data, pilots, kmers, hash, pilot));
    }

    /** A slot's fingerprint, or its ordinal unchecked. */
    public int entry(int slot) {
        return (int) PackedInts.get(data, entries, entryWidth, slot);
    }

    public boolean hasFingerprint(int entry, long canonicalKmer) {
        return entry == BlockLayout.fingerprint(canonicalKmer, entryWidth);
    }

    public int ordinal(int slot) {
        return inRange(entry(slot));
    }

    public int position(int ordinal) {
        return ordinal + (k - 1) * (RankedBits.rank(data, starts, ordinal) - 1);
    }

    /** The 32 bases from a position. Up to 32 before the first and any after the last may be asked for, and are noise. */
    public long window(int position) {
        long at = bases + (position >> 5) * (long) Long.BYTES;
        return Bases.window(data.get(LittleEndian.LONG, at), data.get(LittleEndian.LONG, at + Long.BYTES), position);
    }

    public long kmerAt(int position) {
        return window(position) >>> (64 - 2 * k);
    }

    public long count(int ordinal) {
        long packed = PackedInts.get(data, counts, countWidth, ordinal);
        long count = packed == escape ? overflowed(ordinal) : leastCount + packed;
        if (count < 1) {
            throw damaged("has an impossible count");
        }
        return count;
    }

    @Override
    public List<StoredPath> paths() {
        int[] firsts = unitigStarts();
        long[] words = words();
        return StoredPath.lazily(unitigs(), unitig -> {
            long[] along = new long[firsts[unitig + 1] - firsts[unitig]];
            Arrays.setAll(along, i -> count(firsts[unitig] + i));
            return new StoredPath(Bases.spell(words, firsts[unitig] + unitig * (k - 1), along.length + k - 1), along);
        });
    }

    @Override
    public Totals audit(LongConsumer each) {
        long total = 0;
        for (int ordinal = 0; ordinal < kmers; ordinal++) {
            each.accept(count(ordinal));
            total = Counts.sum(total, count(ordinal));
        }
        return new Totals(kmers, total, unitigs(), countWidth);
    }

    /** The ordinal at which each unitig starts, and after them the number of k-mers. */
    public int[] unitigStarts() {
        int[] ordinals = new int[layout.unitigs() + 1];
        RankedBits.ones(data, starts, kmers, ordinals);
        ordinals[layout.unitigs()] = kmers;
        return ordinals;
    }

    /** A copy of the packed bases, with a spare word. */
    public long[] words() {
        long[] words = new long[layout.words()];
        MemorySegment.copy(data, LittleEndian.LONG, bases, words, 0, words.length);
        return words;
    }

    private int inRange(int index) {
        if (index >= kmers) {
            throw damaged("refers to a k-mer that it does not have");
        }
        return index;
    }

    private long overflowed(int ordinal) {
        long table = pilots - BlockLayout.HEADER_BYTES + layout.overflow();
        int low = 0;
        for (int high = layout.overflows() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (data.get(LittleEndian.CHAR, table + 2L * middle) < ordinal) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        boolean listed = data.get(LittleEndian.CHAR, table + 2L * low) == ordinal;
        return listed ? data.get(LittleEndian.LONG, table + 2L * layout.overflows() + 8L * low) : 0;
    }
}
