package dev.kmerlab.sites;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.analysis.SpectrumFit;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.Plural;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The pairs of alleles in one genome's reads, sorted into smudges, with the reasons to doubt the largest. */
public final class SmudgeFit {
    private static final int LEAST_PAIRS = 50;

    /** Below this coverage of one copy, a pair is as likely as not to be rounded into another smudge. */
    private static final double LEAST_COVERAGE = 10;

    /** The errors of very deep reads make a peak of their own, below this share of the model's coverage. */
    private static final double DEEP_ERRORS = 0.1;

    /** The least share of the reads' k-mers in a peak of the spectrum. */
    private static final double LEAST_PEAK = 0.001;

    /** A heterozygous base makes 2k k-mers and one pair; when a tenth of all bases differ, 15k k-mers make one. */
    private static final int MOST_KS_A_PAIR = 30;

    private static final double MOST_STRAY = 0.1;

    /** Of the squared standard scores of the minor counts in a smudge, which is 1 if that is where it should be. */
    private static final double MOST_MISFIT = 2.5;

    private static final double CLOSE_SECOND = 0.8;

    private final List<AllelePairs> cells;
    private final int solid;
    private final double coverage;
    private final SequencedMap<Smudge, Long> sizes = new LinkedHashMap<>();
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
        NavigableMap<Long, Long> rows = set.spectrum().rows();
        Optional<GenomeFit> model = model(set);
        long lowestKept = set.histogram().rows().keySet().stream().findFirst().orElse(1L);
        solid = (int) Math.min(
                AllelePairs.MAX_COUNT,
                Math.max(
                        knownSolid.orElseGet(() -> solidOf(set, rows, model)),
                        lowestKept > rows.keySet().stream().findFirst().orElse(1L) ? lowestKept : 1));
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
        cells.stream()
                .collect(Collectors.groupingBy(this::smudgeOf, Collectors.summingLong(AllelePairs::pairs)))
                .entrySet()
                .stream()
                .filter(entry -> entry.getKey().isListed())
                .sorted(Map.Entry.<Smudge, Long>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry::getKey, Comparator.comparing(Smudge::name)))
                .forEach(entry -> sizes.put(entry.getKey(), entry.getValue()));
        if (sizes.isEmpty()) {
            throw declined(set, "no pair has from 2 to 16 copies at a coverage of " + Math.round(coverage));
        }
        checkCoverage(model.filter(_ -> knownCoverage.isEmpty()));
        checkLargest(rows, set.k());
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

    private static Optional<GenomeFit> model(NamedSet set) {
        try {
            return Optional.of(SpectrumFit.of(set));
        } catch (KmerlabException e) {
            if (e.kind() != Kind.NO_ANSWER) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** The first valley if that is lower than the model's threshold, since a model may take a weak peak for errors. */
    private static int solidOf(NamedSet set, NavigableMap<Long, Long> rows, Optional<GenomeFit> model) {
        long[] kmers = new long[rows.isEmpty() ? 0 : 1 + (int) Math.min(rows.lastKey(), AllelePairs.MAX_COUNT)];
        rows.headMap((long) kmers.length).forEach((count, number) -> kmers[count.intValue()] = number);
        double least = LEAST_PEAK * set.spectrum().total();
        int from = (int) Math.max(1, DEEP_ERRORS * model.map(GenomeFit::coverage).orElse(0.0));
        Optional<FirstPeak> peak = FirstPeak.in(kmers, from, count -> least / count)
                .filter(found -> model.isPresent() || isGenome(rows, found, set.spectrum().total()));
        if (peak.isEmpty() && model.isEmpty()) {
            throw declined(
                    set,
                    "its spectrum has no peak, as happens with shallow reads, a metagenome or an assembly; to go on,"
                            + " give the least count of an allele with --solid (solid:)");
        }
        long valley = peak.map(FirstPeak::valley).orElse(Integer.MAX_VALUE);
        return Math.clamp(Math.min(valley, model.map(GenomeFit::solid).orElse(valley)), 2, AllelePairs.MAX_COUNT);
    }

    /** The repeats of an assembly make peaks too, but those hold few of its k-mers. */
    private static boolean isGenome(NavigableMap<Long, Long> rows, FirstPeak peak, long total) {
        return rows.tailMap((long) peak.valley()).entrySet().stream()
                        .mapToDouble(row -> (double) row.getKey() * row.getValue())
                        .sum()
                > total / 3.0;
    }

    private void checkCoverage(Optional<GenomeFit> model) {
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
        model.filter(fit -> fit.coverage() < 0.7 * coverage)
                .ifPresent(fit -> warn(
                        "the pairs give one copy a coverage of %.1f, but the model of the spectrum %.1f, which would"
                                + " mean a higher ploidy; choose with --coverage (coverage:)",
                        coverage, fit.coverage()));
    }

    private void checkLargest(NavigableMap<Long, Long> rows, int k) {
        Smudge largest = largest();
        long size = sizes.firstEntry().getValue();
        double share = (double) largest.minor() / largest.copies();
        double misfit = cells.stream()
                .filter(cell -> smudgeOf(cell).equals(largest))
                .mapToDouble(cell -> cell.pairs()
                        * Math.pow(cell.minor() - share * cell.sum(), 2)
                        / (cell.sum() * share * (1 - share) + Math.pow(0.02 * cell.sum(), 2)))
                .sum();
        long kmers = rows
                .subMap(
                        Math.round((largest.minor() - 0.5) * coverage) + 1,
                        Math.round((largest.minor() + 0.5) * coverage) + 1)
                .values()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
        if (kmers > (double) MOST_KS_A_PAIR * k * pairs(cell -> smudgeOf(cell).isListed())) {
            warn(
                    "the pairs are too few for the %,d k-mers of their count, so they are probably the repeats of a"
                            + " haploid or inbred genome, and say nothing of its ploidy",
                    kmers);
        } else if (misfit > MOST_MISFIT * size) {
            warn(
                    "the pairs of %s do not lie around its centre, so the coverage of one copy may be another; look"
                            + " at the plot",
                    largest.name());
        }
        sizes.entrySet().stream()
                .filter(other -> other.getKey().copies() != largest.copies() && other.getValue() > CLOSE_SECOND * size)
                .findFirst()
                .ifPresent(other -> warn(
                        "%s is nearly as large as %s, so the ploidy may be %d too",
                        other.getKey().name(), largest.name(), other.getKey().copies()));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void warn(String format, Object... figures) {
        warnings.add(String.format(Locale.ROOT, format, figures));
    }

    private static KmerlabException declined(NamedSet set, String why) {
        return new KmerlabException(Kind.NO_ANSWER, set.name() + " shows no smudges: " + why);
    }
}
