package dev.kmerlab.sites;

import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.cohort.CrossSums;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.Sharing;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The SNPs between all pairs of a cohort's samples, and the sites that each pair is compared at.
 *
 * <p>Two samples agree at a site for each k-mer that they share, which the colour sets tell at once. So only the sites
 * with several alleles are visited: for the SNPs, and to take back the shared k-mers that are no call.
 */
public final class SnpCounts {
    /** Below this share of the larger sample's calls, the SNPs of a pair say nothing of how related it is. */
    private static final double LEAST_COMPARED = 0.1;

    private final int[] places;
    private final Triangle snps;
    private final Triangle compared;
    private final long[] calls;
    private final long usualCalls;
    private final Ambiguity ambiguity;

    private SnpCounts(int[] places, Sums sums, Overlaps overlaps) {
        this.places = places;
        snps = sums.snps.settle();
        compared = sums.twiceLost.settle();
        ambiguity = sums.ambiguity;
        calls = new long[places.length];
        for (int a = 0; a < places.length; a++) {
            Failures.checkInterrupt();
            for (int b = 0; b <= a; b++) {
                long cell = cell(a, b);
                compared.setWhole(cell, overlaps.shared(a, b) - compared.whole(cell) / 2 + snps.whole(cell));
            }
            calls[a] = compared(a, a);
        }
        usualCalls = LongStream.of(calls).sorted().toArray()[calls.length / 2];
    }

    public static SnpCounts of(Selection selection, Job job) {
        SiteSearch.requireSites(selection.cohort().union().name(), selection.colourSetNumbers(), "SNPs");
        Triangle.requireSize(selection.size());
        int[] places = CrossSums.places(selection);
        // Half is for the spill, and half for the triangles.
        Job half = job.sharingSpill(2);
        return new SnpCounts(places, sum(selection, places, half), Sharing.ofPresence(selection, half));
    }

    private static Sums sum(Selection selection, int[] places, Job job) {
        Job fitted = job.withRoomFor(2L * Long.BYTES * Triangle.row(places.length));
        try (SiteSearch search = new SiteSearch(selection.colourSetNumbers(), fitted)) {
            List<Sums> workers = search.forEach(
                    "finding SNPs", () -> new Sums(selection, places, job), (sums, site, _) -> sums.add(site), _ -> {});
            return workers.stream().reduce(Sums::plus).orElseThrow();
        }
    }

    public int size() {
        return places.length;
    }

    public long snps(int a, int b) {
        return snps.whole(cell(a, b));
    }

    public long compared(int a, int b) {
        return compared.whole(cell(a, b));
    }

    /** The sites at which a sample calls a base. */
    public long calls(int sample) {
        return calls[sample];
    }

    /** The sites at which it calls N. */
    public long ambiguous(int sample) {
        return ambiguity.all[places[sample]];
    }

    /** Those of them at which most samples call a base, which therefore are no repeat of the species. */
    long ambiguousAlone(int sample) {
        return ambiguity.alone[places[sample]];
    }

    /** Those of them at which other samples differ, so that a SNP is hidden. */
    long ambiguousAtSnps(int sample) {
        return ambiguity.atSnps[places[sample]];
    }

    /** False for two species, or samples that are all but empty: they have few SNPs only because they have few sites in common. */
    public boolean areComparable(int a, int b) {
        return a == b
                || compared(a, b)
                        > LEAST_COMPARED * Math.max((double) Math.max(calls[a], calls[b]), LEAST_COMPARED * usualCalls);
    }

    /** Those of the median sample. */
    long usualCalls() {
        return usualCalls;
    }

    private long cell(int a, int b) {
        return Triangle.cell(places[a], places[b]);
    }

    /** The Ns of each sample, by place. */
    private static final class Ambiguity {
        final long[] all;
        final long[] alone;
        final long[] atSnps;

        Ambiguity(int samples) {
            all = new long[samples];
            alone = new long[samples];
            atSnps = new long[samples];
        }

        void add(Calls calls) {
            boolean isRare = calls.several.cardinality() <= calls.called;
            for (int at = calls.several.nextSetBit(0); at >= 0; at = calls.several.nextSetBit(at + 1)) {
                all[at]++;
                alone[at] += isRare ? 1 : 0;
                atSnps[at] += calls.bases > 1 ? 1 : 0;
            }
        }

        void addAll(Ambiguity other) {
            for (int at = 0; at < all.length; at++) {
                all[at] += other.all[at];
                alone[at] += other.alone[at];
                atSnps[at] += other.atSnps[at];
            }
        }
    }

    /** One thread's share. */
    private static final class Sums {
        final CrossSums snps;

        /** Twice the k-mers that a pair shares at sites where one of the two calls no base. */
        final CrossSums twiceLost;

        final Ambiguity ambiguity;
        private final Calls calls;
        private final BitSet uncalled = new BitSet();

        Sums(Selection selection, int[] places, Job job) {
            snps = new CrossSums(places.length, job);
            twiceLost = new CrossSums(places.length, job);
            ambiguity = new Ambiguity(places.length);
            calls = new Calls(selection, places);
        }

        void add(Site site) {
            calls.at(site.counts);
            if (site.isPalindrome) {
                for (BitSet holders : calls.holders) {
                    twiceLost.add(holders, holders);
                }
                return;
            }
            ambiguity.add(calls);
            for (int base = 0; base < Site.BASES; base++) {
                for (int other = 0; other < base; other++) {
                    snps.add(calls.callers[base], calls.callers[other]);
                }
                Calls.copy(calls.several, uncalled).and(calls.holders[base]);
                twiceLost.add(uncalled, calls.holders[base]);
                twiceLost.add(uncalled, calls.callers[base]);
            }
        }

        Sums plus(Sums other) {
            snps.plus(other.snps);
            twiceLost.plus(other.twiceLost);
            ambiguity.addAll(other.ambiguity);
            return this;
        }
    }
}
