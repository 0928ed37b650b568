package dev.kmerlab.analysis;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.SpectrumRows;
import dev.kmerlab.count.InputShape;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The automatic least count of one sample: 1 for an assembly, the model's solid count for reads of one genome, and otherwise 2.
 *
 * @param basis assembly, model, presence or fallback
 * @param depth how often the reads have each k-mer of the genome, if a model says so, and otherwise NaN
 * @param doubts what the user should hear of the sample
 */
public record AutoCount(long least, String basis, double depth, List<String> doubts) {
    public static final AutoCount ASSEMBLY = new AutoCount(1, "assembly", Double.NaN, List.of());

    /** The basis where no model fits. */
    public static final String FALLBACK = "fallback";

    /** No run of reads is this long on average. */
    private static final int LONG_CONTIG = 100_000;

    /** Below this depth, some tenths of a percent of a genome's k-mers are as rare as errors. */
    private static final double SHALLOW = 12;

    /** The share of the genome's size from which foreign k-mers are named. */
    private static final double NOTABLE = 0.01;

    /** Smaller genomes are nearly all haploid, so a second haplotype is a second strain. */
    private static final long SMALLEST_DIPLOID = 10_000_000;

    /** The differences a base from which such haplotypes are more than a plasmid explains, and from which they are unrelated. */
    private static final double TWO_STRAINS = 0.001;

    private static final double TWO_SPECIES = 0.03;

    /** Of sequence files. Dumps have no shape, and are judged by their spectrum alone. */
    public static AutoCount ofFiles(NavigableMap<Long, Long> rows, InputShape shape, MinimizerScheme scheme) {
        long length = shape.meanLength();
        if (!shape.hasReads()
                && AssemblySigns.isAssembly(rows, () -> length == 0 || length >= AssemblySigns.LEAST_CONTIG)) {
            return ASSEMBLY;
        }
        AutoCount ofReads = ofReads(rows, scheme.k(), scheme.stranded());
        return length >= LONG_CONTIG && Double.isNaN(ofReads.depth) ? ASSEMBLY : ofReads;
    }

    /** Of a set that has counts. */
    public static AutoCount ofSet(NavigableMap<Long, Long> rows, Expression set, Job job) {
        return AssemblySigns.isAssembly(rows, () -> AssemblySigns.hasFewEnds(set, job))
                ? ASSEMBLY
                : ofReads(rows, set.k(), set.stranded());
    }

    /** Of a set without counts, which can only be taken whole. */
    public static AutoCount ofPresence(Expression set) {
        boolean mayHaveErrors = set.collections().stream()
                .anyMatch(stored -> stored.recipe().minCount() == 1
                        && !stored.metadata().isCohort()
                        && !AssemblySigns.isAssembly(stored.spectrum().rows(), () -> true));
        return new AutoCount(
                1,
                "presence",
                Double.NaN,
                mayHaveErrors
                        ? List.of("it has no counts, so any errors of its reads are kept; give the reads themselves")
                        : List.of());
    }

    /** Prints the choice and the doubts, and returns the least count. */
    public long tell(String subject, Monitor monitor) {
        monitor.note(subject + ": least count " + least + " (" + basis
                + (Double.isNaN(depth) ? "" : String.format(Locale.ROOT, ", at a k-mer depth of %.1f", depth)) + ")");
        doubts.forEach(doubt -> monitor.warning(subject + ": " + doubt));
        return least;
    }

    private static AutoCount ofReads(NavigableMap<Long, Long> rows, int k, boolean stranded) {
        GenomeFit fit;
        try {
            fit = SpectrumFit.of("its reads", rows, k, stranded, OptionalInt.empty(), OptionalDouble.empty());
        } catch (KmerlabException e) {
            if (e.kind() != Kind.NO_ANSWER) {
                throw e;
            }
            return fallback("it may be too shallow or mixed", "; " + e.getMessage());
        }
        double depth = fit.coverage() * fit.ploidy();
        boolean isSmall = fit.genomeSize() < SMALLEST_DIPLOID;
        if (isSeveral(fit, rows)) {
            return fallback("its k-mers have several depths, so it is mixed, or a metagenome", "");
        }
        List<String> doubts = new ArrayList<>();
        double least = isSmall ? depth : fit.coverage();
        if (least < SHALLOW) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "at a k-mer depth of %.1f%s it is too shallow to keep all its k-mers apart from errors",
                    least,
                    isSmall || fit.ploidy() == 1 ? "" : " for each haplotype"));
        }
        if (fit.ploidy() > 1 && isSmall) {
            doubts.add(
                    fit.heterozygosity() >= TWO_STRAINS
                            ? "its k-mers have more than one depth, so it is mixed, unless it has several sets of chromosomes"
                            : "a few of its k-mers have a lower depth, as with a low-copy plasmid or a second, close strain; `cohort snps` tells which");
        }
        long foreign = Valley.underLesserPeak(rows.headMap(fit.solid(), false));
        if (foreign > NOTABLE * (double) fit.genomeSize()) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "it is mixed: %,d k-mers have a peak of their own below the least count, and are dropped as errors",
                    foreign));
        }
        doubts.addAll(fit.warnings());
        return new AutoCount(fit.solid(), "model", depth, doubts);
    }

    /** Genomes at several depths can pass for a polyploid, or for one genome beside a peak that is no part of it. */
    private static boolean isSeveral(GenomeFit fit, NavigableMap<Long, Long> rows) {
        if (fit.genomeSize() >= SMALLEST_DIPLOID) {
            return fit.ploidy() > 2 && !fit.warnings().isEmpty();
        }
        double deeper = SpectrumRows.kmers(rows.tailMap(Math.round(4 * fit.coverage() * fit.ploidy()), true));
        return deeper > (double) fit.genomeSize() / 3
                || (fit.ploidy() > 1 && fit.heterozygosity() >= (fit.ploidy() > 2 ? TWO_STRAINS : TWO_SPECIES));
    }

    private static AutoCount fallback(String doubt, String reason) {
        return new AutoCount(
                2,
                FALLBACK,
                Double.NaN,
                List.of(doubt + ", and gets the least count 2, which can keep errors and lose true k-mers" + reason));
    }
}
