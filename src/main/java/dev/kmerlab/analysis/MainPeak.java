package dev.kmerlab.analysis;

import dev.kmerlab.analysis.GenomeFit.Declined;
import java.util.Comparator;
import java.util.List;

/** Chooses the hump of a spectrum that is the genome's. */
final class MainPeak {
    private MainPeak() {}

    /** The top of the hump with the most k-mers, leaving aside slivers and errors. */
    static double among(List<Hump> humps, int k) throws Declined {
        double total = humps.stream().mapToDouble(Hump::occurrences).sum();
        List<Hump> large = humps.stream()
                .filter(hump -> hump.top() > 2 && hump.occurrences() > 0.02 * total)
                .toList();
        Hump main = large.stream()
                .filter(hump ->
                        large.stream().noneMatch(higher -> areErrorsOf(hump, hump.equals(humps.getFirst()), higher, k)))
                .max(Comparator.comparingDouble(Hump::kmers))
                .orElseThrow(MainPeak::missing);
        if (main.top() < 4 || main.top() > GenomeFit.MOST_COVERAGE) {
            throw missing();
        }
        return main.top() - 1;
    }

    /**
     * In very deep reads each of the 3k ways to miscall a k-mer is seen many times, at a third of the error rate times
     * the coverage, and they make a hump. One that has other errors below it gets less benefit of the doubt.
     */
    private static boolean areErrorsOf(Hump low, boolean isLowest, Hump high, int k) {
        double ways = low.kmers() / high.kmers() / k;
        double rate = 3 * (low.top() - 1.5) / high.top();
        return isLowest ? rate < 0.04 && ways < 20 : rate < 0.012 && ways > 1.5 && ways < 8;
    }

    static Declined missing() {
        return new Declined("has no peak, as happens with reads that are too shallow, a metagenome or an assembly");
    }
}
