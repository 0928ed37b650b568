package dev.kmerlab.table;

import static dev.kmerlab.algebra.SpectrumRows.occurrences;

import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;

/** Tells from the end of a histogram whether the counter's limit lost the higher counts. A whole histogram peters out. */
final class LastRow {
    private static final int NEIGHBOURS = 10;
    private static final long HISTEX_LAST = 1000;

    /**
     * In real genomes the k-mers above a count are up to 1.5 times that count times the height of the rows there.
     * Their occurrences over that count, which is what {@code Histex -G} prints, are 3 times or more.
     */
    private static final double HISTEX_RATIO = 2;

    /** The share of the occurrences that a missing tail must have to be named, and to cast doubt on a size. */
    private static final double NOTICEABLE = 0.01;

    /** Real plants have lost up to three and a half times the share that is estimated here, so this may be a tenth. */
    private static final double LARGE = 0.03;

    /** @param share roughly that of the occurrences which are missing */
    record Loss(long last, boolean isLumped, double share) {
        boolean isLarge() {
            return share >= LARGE;
        }

        String text() {
            return String.format(
                    Locale.ROOT,
                    "the last row, at count %d, seems to %s, so a genome's size may lack about %.0f%% in repeats, or several"
                            + " times that if it is rich in them; raise the counter's limit",
                    last,
                    isLumped ? "lump the higher counts" : "cut the higher counts off",
                    100 * share);
        }
    }

    private LastRow() {}

    /**
     * @param rows without those of no k-mers
     * @param isMarked whether the file says that the last row has the higher counts too
     * @param hadZeros whether it had rows of no k-mers, which Histex never prints
     */
    static Optional<Loss> loss(NavigableMap<Long, Long> rows, boolean isMarked, boolean hadZeros) {
        if (rows.isEmpty() || (!isMarked && rows.lastKey() < 2 * NEIGHBOURS)) {
            return Optional.empty();
        }
        long last = rows.lastKey();
        long kmers = rows.lastEntry().getValue();
        double height = rows.subMap(last - NEIGHBOURS, last).values().stream()
                        .mapToDouble(Long::doubleValue)
                        .sum()
                / NEIGHBOURS;
        if (!isMarked && !hadZeros && last == HISTEX_LAST && kmers >= HISTEX_RATIO * last * height) {
            return Optional.empty();
        }
        boolean isRound = last >= 100 && (last % 100 <= 1 || Long.bitCount(last + 1) == 1);
        boolean isLumped = isMarked || (kmers > 2 * height + (isRound ? 5 : 100));
        // A tail that falls as the cube of the count, as real ones about do, has a mean of twice its first count.
        double missing = isLumped ? (double) kmers * last : height * last * last;
        boolean isCut = isRound ? height >= 1 : kmers >= 100;
        // Most k-mers that are seen once are errors.
        double share = missing / (missing + occurrences(rows.tailMap(1L, false)));
        return (isLumped || isCut) && share >= NOTICEABLE
                ? Optional.of(new Loss(last, isLumped, share))
                : Optional.empty();
    }
}
