package dev.kmerlab.assessment;

import dev.kmerlab.algebra.CopySpectra;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.SetOperation;
import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.analysis.SpectrumFit;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Predicate;

/** Checks that reads can judge an assembly, chooses which of their k-mers are solid, and collects the doubts. */
final class ReadChecks {
    /** Reads that hold this share of an assembly have many of its k-mers twice, and another assembly has few. */
    private static final double SHARED = 0.25;

    private static final double TWICE = 0.05;
    private static final int LEAST_SHARED = 200;

    /** Below this depth so many of a genome's k-mers are as rare as errors that no count parts the two. */
    private static final double LEAST_DEPTH = 5;

    private final NamedSet reads;
    private final List<Recipe> recipes;
    private final List<String> warnings = new ArrayList<>();
    private boolean assemblyIsReads;

    /** The count of a k-mer that all haplotypes have, if a model of several has been fitted. */
    private double sharedDepth = Double.NaN;

    /** The least count of a solid k-mer, or 0 with the reason why there is none. */
    record Solid(long from, String whyNone) {}

    /** Refuses reads by which every figure would be wrong. */
    ReadChecks(NamedSet reads) {
        reads.requireOpen();
        this.reads = reads;
        recipes = reads.expression().collections().stream()
                .map(StoredCollection::recipe)
                .toList();
        if (reads.stranded()) {
            throw refusal("is stranded, but an assembly has only one strand of each sequence");
        } else if (recipes.stream().anyMatch(recipe -> !recipe.isExact())) {
            throw refusal("has approximate evidence, which would take errors for supported k-mers");
        } else if (recipes.stream()
                .anyMatch(recipe ->
                        recipe.maxCount() < Long.MAX_VALUE || recipe.entropy().isPresent())) {
            throw refusal("was built with a filter on high counts or entropy, so repeats would seem to be errors");
        } else if (reads.expression().sizeBound() == 0) {
            throw new KmerlabException(Kind.NO_ANSWER, reads.name() + ": has no k-mers");
        }
    }

    boolean hasCounts() {
        return recipes.stream().allMatch(recipe -> recipe.mode() == Mode.COUNT);
    }

    /** @param chosen the user's threshold, if any */
    void requireUsable(OptionalLong chosen) {
        if (chosen.orElse(1) < 1) {
            throw new UsageException("the least solid count must be 1 or more, not " + chosen.orElseThrow());
        } else if (chosen.orElse(1) > 1 && !hasCounts()) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    reads.name() + ": was built without counts, so it cannot tell which k-mers are"
                            + " solid; count the reads again in count mode");
        }
    }

    /** Chooses the threshold, and notes every doubt about the figures. */
    Solid judge(CopySpectra spectra, OptionalLong chosen) {
        // What reads have once are their errors, which other reads do not have twice either.
        if (!assemblyIsReads && looksAssembled(spectra)) {
            warnings.add(reads.name() + " looks like a second haplotype or another assembly, and not like reads: it has"
                    + " nearly every shared k-mer once. Its differences then count as errors; to judge two haplotypes,"
                    + " give both to assess as assemblies");
        }
        doubtFilters(spectra);
        Solid solid = chosen.isPresent()
                ? new Solid(chosen.getAsLong(), "")
                : hasCounts() ? fitted(spectra) : none(reads.name() + " was built without counts");
        if (solid.from > 0 && solid.from < leastKept()) {
            warnings.add("k-mers are solid from count " + leastKept() + " and not " + solid.from + ", since "
                    + reads.name() + " has dropped those below");
            solid = new Solid(leastKept(), "");
        }
        if (solid.from > 0 && spectra.kmers(CopySpectra.ANY, hasCounts() ? solid.from : 1) == 0) {
            solid = none(reads.name() + " has no k-mer of count " + solid.from + " or more");
        }
        if (solid.from == 0) {
            warnings.add(solid.whyNone);
        }
        return solid;
    }

    /** Notes a doubt if an assembly was counted from reads, as when the two are swapped. */
    void doubtAssembly(NamedSet assembly) {
        AssessmentMistakes.signOfReads(assembly).ifPresent(sign -> {
            assemblyIsReads = true;
            warnings.add(assembly.name() + " is taken as the assembly, but it looks like a file of reads: " + sign
                    + ". The reads' collection comes first, and then the assembled contigs");
        });
    }

    /** Of each assembly. This notes any doubt about them, and so comes after {@link #judge}, which fits the model. */
    List<Duplication> duplications(CopySpectra spectra, List<String> names) {
        List<Duplication> all = new ArrayList<>();
        for (String name : names) {
            all.add(hasCounts() ? Duplication.of(spectra.byCopies(all.size())) : Duplication.UNKNOWN);
            all.getLast().doubt(sharedDepth).ifPresent(doubt -> warnings.add(name + ": " + doubt));
        }
        return all;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Solid fitted(CopySpectra spectra) {
        String advice = ". The solid threshold can be given instead";
        GenomeFit model;
        try {
            model = SpectrumFit.of(reads);
        } catch (KmerlabException e) {
            if (e.kind() != Kind.NO_ANSWER) {
                throw e;
            }
            return none(e.getMessage() + advice);
        }
        double depth = model.coverage() * model.ploidy();
        if (depth < LEAST_DEPTH) {
            return none(String.format(
                    Locale.ROOT,
                    "%s is too shallow: at a k-mer coverage of %.1f, no count parts the genome from errors%s",
                    reads.name(),
                    depth,
                    advice));
        } else if (spectra.depth() > 0 && spectra.depth() < model.solid()) {
            return none("most of the assembly is seen fewer than " + model.solid() + " times in " + reads.name()
                    + ", so the peak of its spectrum is not this genome's" + advice);
        }
        sharedDepth = model.ploidy() > 1 ? depth : Double.NaN;
        model.warnings().forEach(doubt -> warnings.add("the solid threshold is from a fit with a doubt: " + doubt));
        return new Solid(model.solid(), "");
    }

    private void doubtFilters(CopySpectra spectra) {
        if (spectra.unsupported() == 0 && isWhole(reads.expression())) {
            return;
        }
        Long lowest = spectra.rows(CopySpectra.ANY).higherKey(0L);
        long least = Math.max(leastKept(), lowest == null ? 1 : lowest);
        if (!isWhole(reads.expression())) {
            warnings.add(reads.name() + " is not a plain sum of reads: the k-mers that it leaves out count as errors,"
                    + " so the QV may be too low, and completeness is of those that it keeps");
        } else if (least > 1) {
            warnings.add(reads.name() + " has no k-mer seen fewer than " + least + " times, as after a count filter;"
                    + " those that were dropped count as errors, so the QV may be too low");
        }
    }

    private boolean looksAssembled(CopySpectra spectra) {
        Predicate<int[]> single = copies -> Arrays.stream(copies).max().orElseThrow() == 1;
        long shared = spectra.kmers(single, 1);
        return hasCounts()
                && shared >= Math.max(LEAST_SHARED, SHARED * spectra.kmers(single, 0))
                && spectra.kmers(single, 2) < TWICE * shared;
    }

    private long leastKept() {
        return recipes.stream().mapToLong(Recipe::minCount).max().orElseThrow();
    }

    private static boolean isWhole(Expression set) {
        return set instanceof Expression.Leaf
                || Selection.isSample(set)
                || (set instanceof Expression.Combined sum
                        && sum.operation().equals(new SetOperation(SetOperation.Kind.UNION, CountRule.SUM))
                        && sum.operands().stream().allMatch(ReadChecks::isWhole));
    }

    private static Solid none(String why) {
        return new Solid(0, "no completeness is given, since " + why);
    }

    private KmerlabException refusal(String why) {
        return new KmerlabException(reads.name() + ": " + why + "; count the reads again without that option");
    }
}
