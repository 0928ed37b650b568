package dev.kmerlab.making;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.CohortBuild;
import dev.kmerlab.cohort.CohortPlan;
import dev.kmerlab.cohort.SampleSources;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.count.Build;
import dev.kmerlab.publish.Basis;
import dev.kmerlab.publish.Target;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes options and samples to a new, open cohort. */
public final class CohortMaker {
    private CohortMaker() {}

    /** The samples are as {@link GivenSamples} takes them. */
    public static StoredCohort build(BuildSettings settings, Collection<?> samples) {
        Resources base = samples.stream()
                .flatMap(sample -> sample instanceof NamedSet set ? Stream.of(set.resources()) : Stream.empty())
                .findFirst()
                .orElseGet(Resources::defaults);
        return GivenSamples.use(
                samples, settings, base, added -> write(settings, plan(settings, added), null, added, base));
    }

    public static CohortPlan plan(BuildSettings settings, SampleSources added) {
        Path tmp = Scratch.tmp(settings.resourcesOver(Resources.defaults()));
        Recipe recipe = new Recipes(settings)
                .forCohort(
                        added.givenScheme().orElse(null),
                        () -> Build.kOf(settings.reading.applyTo(added.inputs(), tmp)));
        return CohortPlan.of(recipe, added.samples(), 0, recipe.fixedMinCount());
    }

    public static StoredCohort save(BuildSettings settings, Selection old, Resources base) {
        settings.samples.requireNone();
        Recipe recipe = new Recipes(settings).requireSame(old.cohort().union().recipe());
        return write(settings, new CohortPlan(recipe, old.table(), old.size(), List.of()), old, null, base);
    }

    /** The new samples may have a least count of their own. The cohort keeps its own, for later ones. */
    public static StoredCohort add(BuildSettings settings, Selection old, Collection<?> samples, Resources base) {
        Recipe own = old.cohort().union().recipe();
        Recipe recipe = new Recipes(settings.withMinCount(own.fixedMinCount())).requireSame(own);
        OptionalLong least = settings.minCountOr(own.fixedMinCount());
        return GivenSamples.use(samples, settings, base, more -> {
            CohortPlan plan = CohortPlan.of(recipe, old.table().followedBy(more.samples()), old.size(), least);
            return write(settings, plan, old, more, base);
        });
    }

    private static StoredCohort write(
            BuildSettings settings,
            CohortPlan plan,
            @Nullable Selection old,
            @Nullable SampleSources added,
            Resources base) {
        Target target = settings.target(base)
                .madeFrom(Stream.concat(
                                Basis.of(
                                        old == null
                                                ? List.of()
                                                : List.of(old.cohort().union()))
                                        .stream(),
                                Stream.ofNullable(added).flatMap(SampleSources::bases))
                        .toList());
        Monitor monitor = target.resources().monitor();
        if (added != null) {
            SampleWarnings.before(plan, added, monitor);
        }
        List<List<CohortBuild.Source>> sources = added == null
                ? List.of()
                : added.reading(settings.reading, Scratch.tmp(target.resources()))
                        .sources();
        StoredCohort stored = new StoredCohort(
                target.write("cohort", (staging, job) -> CohortBuild.run(plan, old, sources, staging, job)));

        if (added != null) {
            SampleWarnings.after(plan, added, stored, monitor);
        }
        return stored;
    }
}
