package dev.kmerlab.store.block;

import dev.kmerlab.dna.KeyRange;

/**
 * What a reader of blocks must deliver.
 *
 * @param counts false if any positive number will do for a count
 */
public record Wanted(KeyRange range, boolean counts, KeyFilter keys) {
    public static Wanted all(KeyRange range) {
        return new Wanted(range, true, KeyFilter.ALL);
    }

    public Wanted only(KeyFilter fewer) {
        return new Wanted(range, counts, fewer);
    }

    public Wanted withCounts(boolean needed) {
        return new Wanted(range, needed, keys);
    }
}
