package dev.kmerlab.algebra;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.block.Wanted;

/** One thread's reader of one collection. */
final class Cursor {
    private final BlockDirectory blocks;
    private final MinimizerScheme scheme;
    private final Layout.Reader reader;

    Cursor(StoredCollection collection, Layout.Reader reader) {
        blocks = collection.listableBlocks();
        scheme = collection.scheme();
        this.reader = reader;
    }

    /** Appends the k-mers of a range. If that splits a route, each is a record. */
    void read(Wanted wanted, RecordList out) {
        KeyRange range = wanted.range();
        for (int index = blocks.indexFrom(range.start()); overlaps(index, range); index++) {
            int first = out.size();
            reader.read(blocks, index, wanted, out);
            if (blocks.range(index).depth() < range.depth()) {
                out.retain(first, record -> out.placedWithin(record, range, scheme));
            }
            if (range.splitsRoute()) {
                out.shred(first);
            }
        }
    }

    /** The first place, from this one on, that a block covers. */
    long nextPlace(long place) {
        int index = blocks.indexFrom(place);
        return index == blocks.size()
                ? Long.MAX_VALUE
                : Math.max(place, blocks.range(index).start());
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
