package dev.kmerlab.value;

import java.util.Locale;

/**
 * What a filter did. A pair of mates counts as one.
 *
 * @param reads how many it read
 * @param kept how many it wrote
 */
public record FilterResult(long reads, long kept) {
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "kept %,d of %,d (%.2f%%)", kept, reads, 100.0 * kept / Math.max(1, reads));
    }
}
