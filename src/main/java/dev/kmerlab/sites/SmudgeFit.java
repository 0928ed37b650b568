package dev.kmerlab.sites;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.Plural;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The pairs of alleles in one genome's reads, sorted into smudges, with the reasons to doubt the largest. */
public final class SmudgeFit {
    private static final int LEAST_PAIRS = 50;

    /** Below this coverage of one copy, a pair is as likely as not to be rounded into another smudge. */
    private static final double LEAST_COVERAGE = 10;

    /** A heterozygous base makes 2k k-mers and one pair; when a tenth of all bases differ, 15k k-mers make one. */
    private static final int MOST_KS_A_PAIR = 30;

    private static final double MOST_STRAY = 0.1;

    /** The mean standard score of a smudge's pairs that is off its centre. Where A equals B, it is -0.8 at best. */
    private static final double MOST_SCORE = 0.7;

    private static final double MOST_EVEN_SCORE = 1.3;

    private static final double CLOSE_SECOND = 0.8;

    /** Where copies differ much, pairs that only some of them share make smudges of too few copies, and never of too many. */
    private static final double CLOSE_HIGHER = 0.5;

    private final List<AllelePairs> cells;
    private final int solid;
    private final double coverage;
    private final SequencedMap<Smudge, Long> sizes;
    private final List<String> warnings = new ArrayList<>();

    /**
     * @param knownSolid the least count of an allele
     * @param knownCoverage that of one copy, roughly
     */
    public SmudgeFit(NamedSet set, OptionalInt knownSolid, OptionalDouble knownCoverage) {
        set.requireOpen();
        SiteSearch.requireSites(set.name(), set.expression(), "smudges");
        if (!Selection.hasCounts(set.expression())) {
            throw declined(set, "it has no counts of reads; build it with --mode count");
        }
        Optional<SpectrumStart> start = SpectrumStart.of(set);
        if (start.isEmpty() && knownSolid.isEmpty()) {
            throw declined(
                    set,
                    "its spectrum has no peak, as happens with shallow reads, a metagenome or an assembly; to go on,"
                            + " give the least count of an allele with --solid (solid:)");
        }
        long wanted = knownSolid.isPresent()
                ? knownSolid.getAsInt()
                : Math.max(2, start.orElseThrow().solid());
        // The set may have lost its low counts already.
        long lowest = set.histogram().rows().keySet().stream().findFirst().orElse(1L);
        boolean isCut =
                !set.isCollection() || !set.spectrum().rows().headMap(lowest).isEmpty();
        solid = (int) Math.min(AllelePairs.MAX_COUNT, isCut ? Math.max(wanted, lowest) : wanted);
        cells = AllelePairs.of(set.whereCount(solid, Long.MAX_VALUE).expression(), set.job());
        if (pairs(_ -> true) < LEAST_PAIRS) {
            throw declined(
                    set,
                    "it has only " + Plural.of(pairs(_ -> true), "pair") + " of alleles with counts from " + solid
                            + ", as a haploid or inbred genome does");
        }
        coverage = knownCoverage.isPresent()
                ? CopyCoverage.refined(cells, knownCoverage.getAsDouble())
                : CopyCoverage.of(cells, solid)
                        .orElseThrow(() -> declined(
                                set,
                                "the counts of its pairs have no peak above " + solid + ", as happens with shallow"
                                        + " reads, or a haploid genome; if you know the coverage of one copy, give"
                                        + " --coverage (coverage:)"));
        sizes = Smudge.sizes(cells, coverage);
        if (sizes.isEmpty()) {
            throw declined(set, "no pair has from 2 to 16 copies at a coverage of " + Math.round(coverage));
        }
        if (areRepeats(set)) {
            String reason = "its pairs are too few for the k-mers of their count, so they are probably the repeats of a"
                    + " haploid or inbred genome";
            if (knownCoverage.isEmpty()) {
                throw declined(
                        set, reason + String.format(Locale.ROOT, "; to see them, give --coverage %.0f", coverage));
            }
            warnings.add(reason);
        }
        checkCoverage(start.filter(_ -> knownCoverage.isEmpty()));
        checkLargest();
    }

    public List<AllelePairs> cells() {
        return cells;
    }

    public int solid() {
        return solid;
    }

    public double coverage() {
        return coverage;
    }

    /** The pairs of each smudge, the largest first. */
    public SequencedMap<Smudge, Long> sizes() {
        return sizes;
    }

    public Smudge largest() {
        return sizes.firstEntry().getKey();
    }

    public List<String> warnings() {
        return warnings;
    }

    public long pairs(Predicate<AllelePairs> test) {
        return cells.stream().filter(test).mapToLong(AllelePairs::pairs).sum();
    }

    private Smudge smudgeOf(AllelePairs cell) {
        return Smudge.of(cell, coverage);
    }

    private boolean areRepeats(NamedSet set) {
        long from = Math.round((largest().minor() - 0.5) * coverage);
        long kmers = set.spectrum().rows().subMap(from + 1, from + 1 + Math.round(coverage)).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        return kmers
                > (double) MOST_KS_A_PAIR
                        * set.k()
                        * pairs(cell -> smudgeOf(cell).isListed());
    }

    private void checkCoverage(Optional<SpectrumStart> start) {
        if (coverage < LEAST_COVERAGE) {
            warn("one copy has a coverage of only %.1f, and smudges run into each other below 10", coverage);
        } else if (solid > coverage - Math.sqrt(coverage)) {
            warn("counts below %d are left out, and with them many alleles of one copy", solid);
        }
        double stray = (double) pairs(cell -> smudgeOf(cell).minor() == 0) / pairs(_ -> true);
        if (stray > MOST_STRAY) {
            warn(
                    "%.0f%% of the pairs have an allele below half a copy's coverage: errors, or else one copy has"
                            + " less than %.1f and the ploidy is higher",
                    100 * stray, coverage);
        }
        start.filter(spectrum -> spectrum.firstPeak() < 0.7 * coverage)
                .ifPresent(spectrum -> warn(
                        "the pairs give one copy a coverage of %.1f, but the spectrum has a peak at %.0f; if that is"
                                + " one copy, the ploidy is higher, so give it as --coverage (coverage:)",
                        coverage, spectrum.firstPeak()));
    }

    private void checkLargest() {
        Smudge largest = largest();
        double score = cells.stream()
                        .filter(cell -> smudgeOf(cell).equals(largest))
                        .mapToDouble(cell -> cell.pairs() * largest.score(cell))
                        .sum()
                / sizes.firstEntry().getValue();
        if (Math.abs(score) > (largest.major() == largest.minor() ? MOST_EVEN_SCORE : MOST_SCORE)) {
            warn(
                    "the pairs of %s do not lie around its centre, so the coverage of one copy may be another; look"
                            + " at the plot",
                    largest.name());
        }
        Map<Integer, Long> byCopies = new TreeMap<>();
        sizes.forEach((smudge, pairs) -> byCopies.merge(smudge.copies(), pairs, Long::sum));
        long own = requireNonNull(byCopies.remove(largest.copies()));
        byCopies.entrySet().stream()
                .filter(other ->
                        other.getValue() > (other.getKey() > largest.copies() ? CLOSE_HIGHER : CLOSE_SECOND) * own)
                .max(Map.Entry.comparingByValue())
                .ifPresent(other -> warn(
                        "the smudges of %d copies have %,d pairs, and those of %d have %,d, so either may be the ploidy",
                        other.getKey(), other.getValue(), largest.copies(), own));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void warn(String format, Object... figures) {
        warnings.add(String.format(Locale.ROOT, format, figures));
    }

    private static KmerlabException declined(NamedSet set, String why) {
        return new KmerlabException(Kind.NO_ANSWER, set.name() + " shows no smudges: " + why);
    }
}
