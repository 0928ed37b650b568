package dev.kmerlab.store;

import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.StoredPath;
import dev.kmerlab.store.frame.Damage;
import java.util.List;
import java.util.stream.IntStream;

/** The stored paths of a collection, numbered through its blocks in order. */
public final class UnitigStore {
    private final BlockDirectory blocks;
    private final long[] firstUnitigs;

    /** Reads only the header of each block, and so checks their sum instead of their checksums. */
    public UnitigStore(StoredCollection collection) {
        blocks = collection.listableBlocks();
        firstUnitigs = new long[blocks.size() + 1];
        for (int block = 0; block < blocks.size(); block++) {
            firstUnitigs[block + 1] = firstUnitigs[block] + blocks.uncheckedPaths(block);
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

    /** The number of a block's first path; for the number of blocks, the number of paths. */
    public long firstUnitig(int block) {
        return firstUnitigs[block];
    }

    /** Checks a block, and gives its paths. */
    public List<StoredPath> of(int index) {
        return blocks.checkedBlock(index).paths();
    }
}
