package dev.kmerlab;

import dev.kmerlab.cohort.CohortBuild;
import dev.kmerlab.cohort.CohortPlan;
import dev.kmerlab.cohort.Roster;
import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.count.Build;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.publish.Target;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes options and samples to a new, open cohort. */
final class CohortMaker {
    private CohortMaker() {}

    static Cohort build(BuildOptions options, Roster roster, Resources base) {
        return write(options, plan(options, roster), null, roster, base);
    }

    static CohortPlan plan(BuildOptions options, Roster roster) {
        Path tmp = Scratch.tmp(options.resourcesOver(Resources.defaults()));
        Recipe recipe = new Recipes(options)
                .forCohort(
                        roster.givenScheme().orElse(null),
                        () -> Build.kOf(options.reading.applyTo(roster.inputs(), tmp)));
        return new CohortPlan(recipe, roster.samples(), 0);
    }

    /** Of some samples of a cohort, and then any others. */
    static Cohort extend(BuildOptions options, Selection old, @Nullable Roster more, Resources base) {
        Recipe recipe = new Recipes(options).requireSame(old.cohort().union().recipe());
        SampleTable samples = more == null ? old.table() : old.table().followedBy(more.samples());
        return write(options, new CohortPlan(recipe, samples, old.size()), old, more, base);
    }

    static Roster rosterOf(List<String> names, Resources resources) {
        if (names.contains("-")) {
            throw new IllegalArgumentException("a cohort's samples need names, and so cannot come from standard input");
        }
        return Roster.of(InputNames.paths(names), resources.monitor());
    }

    static Roster rosterOf(List<? extends KmerSet> sets) {
        Samples samples = new Samples(sets);
        return Roster.ofSets(samples.names(), samples.expressions());
    }

    private static Cohort write(
            BuildOptions options, CohortPlan plan, @Nullable Selection old, @Nullable Roster roster, Resources base) {
        Target target = options.target(base);
        Monitor monitor = target.resources().monitor();
        if (roster != null) {
            SampleWarnings.before(plan, roster, monitor);
        }
        List<List<CohortBuild.Source>> sources = roster == null
                ? List.of()
                : roster.reading(options.reading, Scratch.tmp(target.resources()))
                        .sources();
        StoredCohort stored = new StoredCohort(
                target.write("cohort", (staging, job) -> CohortBuild.run(plan, old, sources, staging, job)));
        Cohort built = new Cohort(Selection.all(stored), null);
        if (roster != null) {
            SampleWarnings.after(plan, roster, built, monitor);
        }
        return built;
    }
}
