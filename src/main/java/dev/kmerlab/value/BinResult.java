package dev.kmerlab.value;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * How many reads went into each bin. A pair of mates counts as one.
 *
 * @param files those of the mother, the father and the unknown, in that order
 */
public record BinResult(long mother, long father, long unknown, List<Path> files) {
    public BinResult {
        files = List.copyOf(files);
    }

    @Override
    public String toString() {
        return "mother " + share(mother) + ", father " + share(father) + ", unknown " + share(unknown);
    }

    private String share(long reads) {
        return String.format(
                Locale.ROOT, "%,d (%.2f%%)", reads, 100.0 * reads / Math.max(1, mother + father + unknown));
    }
}
