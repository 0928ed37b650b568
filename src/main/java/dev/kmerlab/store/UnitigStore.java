package dev.kmerlab.store;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.store.frame.Damage;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The unitigs of a collection, numbered through its blocks in order. */
public final class UnitigStore {
    private final BlockDirectory blocks;
    private final int k;
    private final long[] firstUnitigs;

    /** One unitig, with the count of each of its k-mers. */
    public static final class Entry {
        public final byte[] letters;
        public final long[] counts;

        Entry(byte[] letters, long[] counts) {
            this.letters = letters;
            this.counts = counts;
        }
    }

    /** Reads only the header of each block, and so checks their sum instead of their checksums. */
    public UnitigStore(StoredCollection collection) {
        blocks = collection.listableBlocks();
        k = collection.k();
        firstUnitigs = new long[blocks.size() + 1];
        for (int block = 0; block < blocks.size(); block++) {
            firstUnitigs[block + 1] = firstUnitigs[block] + blocks.uncheckedUnitigs(block);
        }
        long expected = collection.metadata().totals().unitigs();
        if (firstUnitigs[blocks.size()] != expected) {
            IntStream.range(0, blocks.size()).forEach(blocks::checkedBlock);
            throw Damage.mismatch(collection.path(), "the number of unitigs", expected, firstUnitigs[blocks.size()]);
        }
    }

    public int blocks() {
        return blocks.size();
    }

    /** The number of a block's first unitig; for the number of blocks, the number of unitigs. */
    public long firstUnitig(int block) {
        return firstUnitigs[block];
    }

    /** Checks a block, and gives its unitigs, each decoded when asked for. */
    public List<Entry> of(int index) {
        Block block = blocks.checkedBlock(index);
        int[] starts = block.unitigStarts();
        long[] words = block.words();
        return new AbstractList<>() {
            @Override
            public int size() {
                return block.unitigs();
            }

            @Override
            public Entry get(int unitig) {
                long[] counts = new long[starts[unitig + 1] - starts[unitig]];
                Arrays.setAll(counts, i -> block.count(starts[unitig] + i));
                return new Entry(Bases.spell(words, starts[unitig] + unitig * (k - 1), counts.length + k - 1), counts);
            }
        };
    }
}
