package dev.kmerlab.algebra;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.store.BlockDirectory;
import dev.kmerlab.store.BlockRuns;
import org.jspecify.annotations.Nullable;

/** One thread's reader of one collection. It keeps the runs of its last block, which the next range may want again. */
final class Cursor {
    private final BlockDirectory blocks;
    private final BlockRuns.Finder finder;
    private int heldIndex = -1;
    private @Nullable BlockRuns held;

    Cursor(BlockDirectory blocks, BlockRuns.Finder finder) {
        this.blocks = blocks;
        this.finder = finder;
    }

    /** Appends the k-mers of a range; their routes are right only if asked for. */
    void read(KeyRange range, boolean withRoutes, KmerList out) {
        for (int index = blocks.indexFrom(range.start()); overlaps(index, range); index++) {
            KeyRange own = blocks.range(index);
            if (!withRoutes && own.depth() >= range.depth()) {
                finder.unrouted(blocks.checkedBlock(index), own).read(range, out);
                continue;
            }
            if (held == null || index != heldIndex) {
                held = finder.routed(blocks.checkedBlock(index), own);
                heldIndex = index;
            }
            held.read(range, out);
        }
    }

    /** The first key, from this one on, that a block covers. */
    long nextKey(long key) {
        int index = blocks.indexFrom(key);
        return index == blocks.size()
                ? Long.MAX_VALUE
                : Math.max(key, blocks.range(index).start());
    }

    /** About how many k-mers a range has; it stops counting at a limit. */
    long estimate(KeyRange range, long limit) {
        long kmers = 0;
        for (int index = blocks.indexFrom(range.start()); overlaps(index, range) && kmers <= limit; index++) {
            kmers += (long) blocks.kmers(index)
                    >> Math.max(0, range.depth() - blocks.range(index).depth());
        }
        return kmers;
    }

    private boolean overlaps(int index, KeyRange range) {
        return index < blocks.size() && blocks.range(index).start() < range.end();
    }
}
