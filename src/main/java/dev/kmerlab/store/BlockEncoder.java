package dev.kmerlab.store;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.bits.PtrHash;
import dev.kmerlab.bits.PtrHashBuilder;
import dev.kmerlab.bits.RankedBits;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.value.Mode;
import dev.kmerlab.work.Piece;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** Makes the bytes of blocks; see {@link BlockLayout}. They do not depend on the order or strand of the k-mers given. */
public final class BlockEncoder {
    private static final int MAX = PtrHash.MAX_KEYS;

    private final Recipe recipe;
    private final int k;
    private final PtrHashBuilder mphf = new PtrHashBuilder(MAX);
    private final UnitigBuilder unitigs;
    private final CountPacker packer = new CountPacker();
    private final PackedSequences bases;
    private final long[] strands = new long[2 * MAX];
    private final long[] canonical = new long[MAX];
    private final long[] counts = new long[MAX];
    private final int[] slots = new int[MAX];
    private final int[] entries = new int[MAX];
    private final int[] starts = new int[MAX];
    private final char[] unitigAtSlot = new char[MAX];
    private final BitSet firstSlots = new BitSet(MAX);
    private Metadata.Totals totals = Metadata.Totals.NONE;

    public BlockEncoder(Recipe recipe) {
        this.recipe = recipe;
        k = recipe.k();
        unitigs = new UnitigBuilder(k);
        bases = new PackedSequences(k);
    }

    /** Encodes the distinct k-mers {@code list[from, from + size)}, which are all those of a range. */
    public Piece encode(KeyRange range, KmerList list, int from, int size) {
        readStrands(list.kmers, from, size);
        int seed = mphf.build(canonical, size);
        mphf.slots(slots);
        int unitigCount =
                recipe.isExact() ? layOutUnitigs(list.counts, from, size) : layOutSlots(list.counts, from, size);
        if (recipe.mode() == Mode.PRESENCE) {
            Arrays.fill(counts, 0, size, 1);
        }
        packer.pack(counts, size);
        totals = totals.plus(new Metadata.Totals(size, packer.total(), unitigCount, packer.width()));
        BlockLayout layout = BlockLayout.of(recipe, size, unitigCount, packer.width(), packer.overflows());
        return new Piece(range.label(), size, write(layout, seed));
    }

    /** The sums over the blocks encoded so far. */
    public Metadata.Totals totals() {
        return totals;
    }

    private void readStrands(long[] kmers, int from, int size) {
        for (int i = 0; i < size; i++) {
            long reverse = Kmers.reverseComplement(kmers[from + i], k);
            strands[2 * i] = kmers[from + i];
            strands[2 * i + 1] = reverse;
            canonical[i] = Kmers.smaller(kmers[from + i], reverse);
        }
    }

    private int layOutSlots(long[] given, int from, int size) {
        for (int i = 0; i < size; i++) {
            entries[slots[i]] = BlockLayout.fingerprint(canonical[i], recipe.fingerprintBits());
            counts[slots[i]] = given[from + i];
        }
        return 0;
    }

    /** Unitigs go in the order of their first k-mers' slots, which is fixed by content and needs no sort. */
    private int layOutUnitigs(long[] given, int from, int size) {
        int count = unitigs.build(strands, size);
        firstSlots.clear();
        for (int unitig = 0; unitig < count; unitig++) {
            int slot = slots[unitigs.steps()[unitigs.start(unitig)] >>> 1];
            firstSlots.set(slot);
            unitigAtSlot[slot] = (char) unitig;
        }
        bases.clear();
        for (int i = 0, slot = -1, ordinal = 0; i < count; i++) {
            slot = firstSlots.nextSetBit(slot + 1);
            starts[i] = ordinal;
            ordinal = layOutUnitig(unitigAtSlot[slot], ordinal, given, from);
        }
        return count;
    }

    private int layOutUnitig(int unitig, int firstOrdinal, long[] given, int from) {
        int[] steps = unitigs.steps();
        int first = unitigs.start(unitig);
        int end = unitigs.start(unitig + 1);
        int ordinal = firstOrdinal;
        for (int i = first; i < end; i++, ordinal++) {
            int kmer = steps[i] >>> 1;
            entries[slots[kmer]] = ordinal;
            counts[ordinal] = given[from + kmer];
        }
        // Every kth k-mer spells the next k bases, and the last spells what is left.
        int spelt = first;
        bases.append(strands[steps[first]], k);
        while (spelt < end - 1) {
            int more = Math.min(k, end - 1 - spelt);
            spelt += more;
            bases.append(strands[steps[spelt]], more);
        }
        return ordinal;
    }

    private byte[] write(BlockLayout layout, int seed) {
        int size = layout.kmers();
        ByteBuffer out = LittleEndian.buffer(layout.bytes() + Long.BYTES);
        out.putChar((char) size).putChar((char) layout.unitigs()).putChar((char) seed);
        out.putChar((char) layout.overflows()).put((byte) layout.countWidth()).putLong(packer.least());
        mphf.write(out);
        PackedInts.write(entries, size, layout.entryWidth(), out);
        if (recipe.isExact()) {
            RankedBits.write(starts, layout.unitigs(), size, out);
            out.asLongBuffer().put(bases.words(), 0, layout.words() - 1).put(0);
            out.position(layout.counts());
        }
        packer.write(counts, size, out);
        return Arrays.copyOf(out.array(), layout.bytes());
    }
}
