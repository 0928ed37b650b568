package dev.kmerlab.sites;

import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.work.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The reasons to distrust the distances between some samples. */
public final class SnpDoubts {
    /** The share of bases that may differ. At k = 31, a quarter of the SNPs are then hidden by others. */
    private static final double MOST_APART = 0.01;

    /** Of the median sample's calls. */
    private static final double FEW_CALLS = 0.75;

    /** Of a sample's own calls. The repeats of bacteria give a tenth of this or less. */
    private static final double MANY_NS = 0.01;

    /** A sample stands out with this many times the median's Ns, and some more for the errors that reads keep. */
    private static final int TIMES_USUAL = 5;

    private static final int SPARE_NS = 30;
    private static final int SPARE_NS_AT_SNPS = 4;

    /** The share of bases within which samples are of one lineage, and the least gain that is a gene. */
    private static final double CLOSE = 0.001;

    private static final int GENE_KMERS = 1000;

    private final List<String> names;
    private final SnpCounts counts;
    private final List<String> found = new ArrayList<>();

    /** Some pairs, and the first of them. */
    private record Pairs(long count, int a, int b) {}

    /** A test of two samples. */
    private interface PairTest {
        boolean holds(int a, int b);
    }

    private SnpDoubts(List<String> names, SnpCounts counts) {
        this.names = names;
        this.counts = counts;
    }

    public static List<String> of(List<String> names, SnpCounts counts) {
        SnpDoubts doubts = new SnpDoubts(names, counts);
        doubts.checkPairs();
        doubts.checkSamples();
        return List.copyOf(doubts.found);
    }

    /** Says which samples have too few sites in common, if any have. */
    public static Optional<String> incomparable(List<String> names, SnpCounts counts) {
        return pairs(names.size(), (a, b) -> !counts.areComparable(a, b))
                .map(pairs -> describe(pairs, names) + " under a tenth of their sites in common, as two species or a"
                        + " failed sample do, so their SNPs are no measure of distance");
    }

    /**
     * Why a tree of Mash distances would mislead, if it would. A substitution gives both samples k-mers that the other
     * lacks, so whatever one has beyond the other's own is gene content.
     */
    public static Optional<String> ofMashTree(List<String> names, int k, Overlaps overlaps) {
        PairTest differsByGenes = (a, b) -> {
            long shared = overlaps.shared(a, b);
            long fewer = Math.min(overlaps.shared(a, a), overlaps.shared(b, b)) - shared;
            long gained = Math.abs(overlaps.shared(a, a) - overlaps.shared(b, b));
            return fewer < CLOSE * k * shared && gained >= Math.max(GENE_KMERS, 2 * fewer) && gained < shared;
        };
        return pairs(names.size() < 3 ? 0 : names.size(), differsByGenes)
                .map(pairs -> describe(pairs, names) + " more difference in gene content than in SNPs, so a tree of"
                        + " Mash distances groups them by plasmid and not by descent; use `cohort snps --tree`, or"
                        + " snps().tree() of a cohort");
    }

    private void checkPairs() {
        incomparable(names, counts)
                .ifPresent(reason -> found.add(reason + ", and link no cluster; choose the samples of one species"));
        pairs(names.size(), (a, b) -> counts.areComparable(a, b) && areFarApart(a, b))
                .ifPresent(pairs -> found.add(describe(pairs, names) + " over 1% of their bases different; SNPs"
                        + " that close together hide each other, so such distances are too low"));
    }

    /** Where the SNPs crowd together, few of them are seen, but many sites are lost. */
    private boolean areFarApart(int a, int b) {
        return counts.snps(a, b) > MOST_APART * counts.compared(a, b)
                || 2 * counts.compared(a, b) < Math.min(counts.calls(a), counts.calls(b));
    }

    private void checkSamples() {
        long usual = counts.usualCalls();
        name(
                sample -> counts.calls(sample) < FEW_CALLS * usual,
                counts::calls,
                "far fewer calls",
                String.format(Locale.ROOT, ", where the median has %,d), as shallow reads or a smaller genome", usual)
                        + " do; SNPs at the missing sites are not counted");
        long alone = TIMES_USUAL * sorted(counts::ambiguousAlone)[(names.size() - 1) / 2] + SPARE_NS;
        long atSnps = TIMES_USUAL * sorted(counts::ambiguousAtSnps)[(names.size() - 1) / 2] + SPARE_NS_AT_SNPS;
        name(
                sample -> counts.ambiguousAlone(sample) > alone
                        || counts.ambiguousAtSnps(sample) > atSnps
                        || counts.ambiguous(sample) > MANY_NS * counts.calls(sample),
                counts::ambiguous,
                "many sites with several alleles",
                "), as a mixed culture or reads with their errors do; those sites are N, so a mixture seems close to"
                        + " each of its strains, and can join their clusters");
    }

    private void name(IntPredicate test, IntToLongFunction figure, String what, String rest) {
        int[] samples = IntStream.range(0, names.size()).filter(test).toArray();
        if (samples.length > 0) {
            found.add(String.format(
                    Locale.ROOT,
                    "%s %s %s (%,d%s%s",
                    CohortTables.some(IntStream.of(samples).mapToObj(names::get).toList()),
                    samples.length == 1 ? "has" : "have",
                    what,
                    figure.applyAsLong(samples[0]),
                    samples.length == 1 ? "" : " in the first",
                    rest));
        }
    }

    private long[] sorted(IntToLongFunction figure) {
        return IntStream.range(0, names.size()).mapToLong(figure).sorted().toArray();
    }

    private static Optional<Pairs> pairs(int samples, PairTest test) {
        Pairs first = null;
        long count = 0;
        for (int b = 1; b < samples; b++) {
            Failures.checkInterrupt();
            for (int a = 0; a < b; a++) {
                if (test.holds(a, b) && count++ == 0) {
                    first = new Pairs(1, a, b);
                }
            }
        }
        return first == null ? Optional.empty() : Optional.of(new Pairs(count, first.a, first.b));
    }

    /** The subject of a sentence, with its verb. */
    private static String describe(Pairs pairs, List<String> names) {
        String first = "'" + names.get(pairs.a) + "' and '" + names.get(pairs.b) + "'";
        return pairs.count == 1
                ? first + " have"
                : String.format(Locale.ROOT, "%,d pairs of samples, such as %s, have", pairs.count, first);
    }
}
