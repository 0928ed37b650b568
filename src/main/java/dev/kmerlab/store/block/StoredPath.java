package dev.kmerlab.store.block;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;

/** Consecutive k-mers as a block holds them, with the count of each. */
public final class StoredPath {
    public final byte[] letters;
    public final long[] counts;

    public StoredPath(byte[] letters, long[] counts) {
        this.letters = letters;
        this.counts = counts;
    }

    /** A list whose paths are made when they are asked for. */
    public static List<StoredPath> lazily(int size, IntFunction<StoredPath> paths) {
        return new AbstractList<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public StoredPath get(int index) {
                return paths.apply(index);
            }
        };
    }
}
