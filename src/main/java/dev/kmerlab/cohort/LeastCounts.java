package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.analysis.AutoCount;
import dev.kmerlab.count.InputShape;
import dev.kmerlab.count.Spectra;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Job;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Chooses a least count for each new sample of a cohort, tells the user, and records it beside the sample's name. */
public final class LeastCounts {
    private static final String BASIS = "minCountBasis";

    private LeastCounts() {}

    /** Names any samples whose reads fitted no model, for an answer that depends on their having all their k-mers and no others. */
    public static Optional<String> doubt(SampleTable samples, String consequence) {
        int column = samples.columns().indexOf(BASIS);
        List<String> bases = column < 0 ? List.of() : samples.cells(column);
        List<String> names = samples.names();
        List<String> unfitted = IntStream.range(0, bases.size())
                .filter(i -> bases.get(i).equals(AutoCount.FALLBACK))
                .mapToObj(names::get)
                .toList();
        return unfitted.isEmpty()
                ? Optional.empty()
                : Optional.of("no model fitted the reads of " + CohortTables.some(unfitted)
                        + ", as happens with shallow or mixed ones, so " + consequence);
    }

    /**
     * Completes a plan that leaves the least counts open. The samples are numbered as in the plan.
     *
     * @param sources those of each new sample; one that has none here is of files
     */
    public static CohortPlan choose(
            CohortPlan plan,
            Spectra spectra,
            Map<Integer, InputShape> shapes,
            IntFunction<List<CohortBuild.Source>> sources,
            Job job) {
        AutoCount[] chosen = new AutoCount[plan.samples().size() - plan.filtered()];
        // A set is judged with workers of its own, which must not draw a bar of progress.
        Job inner = new Job(job.budget(), job.folder(), job.tmp(), new Monitor() {});
        job.workers("choosing least counts").forEach(chosen.length, () -> chosen, (_, i) -> {
            int sample = plan.filtered() + i;
            List<CohortBuild.Source> own = sources.apply(sample);
            NavigableMap<Long, Long> rows = spectra.rows(sample);
            chosen[i] = switch (own.size() == 1 ? own.getFirst() : null) {
                case CohortBuild.OfSet(String _, Expression set) -> ofSet(rows, set, inner);
                case CohortBuild.OfFolder folder -> {
                    try (StoredCollection stored = StoredCollection.open(folder.folder())) {
                        yield ofSet(rows, new Expression.Leaf(stored), inner);
                    }
                }
                case null, default ->
                    AutoCount.ofFiles(
                            rows,
                            shapes.getOrDefault(sample, InputShape.NONE),
                            plan.recipe().scheme());
            };
        });
        List<AutoCount> counts = List.of(chosen);
        tell(plan.samples().names().subList(plan.filtered(), plan.samples().size()), counts, job.monitor());
        SampleTable samples = plan.samples()
                .withLastCells(
                        "minCount",
                        counts.stream().map(count -> "" + count.least()).toList(),
                        job.monitor())
                .withLastCells(BASIS, counts.stream().map(AutoCount::basis).toList(), job.monitor());
        return new CohortPlan(
                plan.recipe(),
                samples,
                plan.filtered(),
                counts.stream().map(AutoCount::least).toList());
    }

    public static AutoCount ofSet(NavigableMap<Long, Long> rows, Expression set, Job job) {
        return Selection.hasCounts(set) ? AutoCount.ofSet(rows, set, job) : AutoCount.ofPresence(set);
    }

    /** The assemblies share one line, since there may be thousands. */
    private static void tell(List<String> names, List<AutoCount> counts, Monitor monitor) {
        List<String> assemblies = IntStream.range(0, names.size())
                .filter(i -> counts.get(i).equals(AutoCount.ASSEMBLY))
                .mapToObj(names::get)
                .toList();
        if (!assemblies.isEmpty()) {
            AutoCount.ASSEMBLY.tell(CohortTables.some(assemblies), monitor);
        }
        for (int i = 0; i < names.size(); i++) {
            if (!counts.get(i).equals(AutoCount.ASSEMBLY)) {
                counts.get(i).tell("'" + names.get(i) + "'", monitor);
            }
        }
    }
}
