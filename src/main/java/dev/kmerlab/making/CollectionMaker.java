package dev.kmerlab.making;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.cohort.LeastCounts;
import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.Builds;
import dev.kmerlab.count.GivenKmers;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.publish.Basis;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Takes options and inputs, or a set, to a new, open collection. */
public final class CollectionMaker {
    private CollectionMaker() {}

    /** A new collection, and what was read for it. */
    public record Counted(NamedSet collection, InputSummary read) {}

    /** Of paths, patterns, lists and standard input. */
    public static Counted ofNames(BuildSettings settings, List<String> names) {
        SampleFolders folders = new SampleFolders();
        return ofFiles(settings, InputNames.resolve(names, folders::toCount), folders);
    }

    public static Counted ofPaths(BuildSettings settings, List<Path> paths) {
        SampleFolders folders = new SampleFolders();
        return ofFiles(
                settings,
                paths.stream()
                        .flatMap(path -> folders.toCount(path).stream())
                        .<Input>map(Input.OfPath::new)
                        .toList(),
                folders);
    }

    public static Counted build(BuildSettings settings, List<Input> inputs) {
        settings.samples.requireNone();
        Builds.Built built = Builds.run(
                inputs, settings.k.isPresent(), new Recipes(settings)::forBuild, settings.target(Resources.defaults()));
        return new Counted(named(settings, built.collection(), built.origin()), built.read());
    }

    /** A temporary collection of some of a set's k-mers, which has its strands and resources. */
    public static NamedSet partOf(NamedSet set, GivenKmers kmers) {
        BuildSettings settings = new BuildSettings().with(own -> {
            own.stranded = set.stranded();
            own.compress = set.expression().compressed();
            own.resources = _ -> set.resources();
        });
        return ofKmers(settings, kmers)
                .collection()
                .named("part of " + set.name())
                .using(set.resources());
    }

    public static Counted ofKmers(BuildSettings settings, GivenKmers kmers) {
        settings.samples.requireNone();
        if (settings.autoMinCount) {
            throw new UsageException("k-mers in memory take a number for their least count, and not auto");
        } else if (settings.keepSuperKmers || !settings.reading.equals(InputOptions.NONE)) {
            throw new UsageException("super-k-mers and the options for reading files do not apply to k-mers in memory");
        }
        Build plan = new Recipes(settings).forBuild(() -> OptionalInt.of(kmers.k()));
        StoredCollection built =
                settings.target(Resources.defaults()).write("kmers", (staging, job) -> kmers.build(plan, staging, job));
        return new Counted(named(settings, built, null), new InputSummary(0, 0, 0, kmers.size()));
    }

    public static NamedSet save(BuildSettings settings, NamedSet set) {
        settings.samples.requireNone();
        Expression expression = set.expression();
        Mode mode = set.isCollection() ? set.collection().recipe().mode() : Mode.COUNT;
        BuildSettings settled = settings.autoMinCount
                ? settings.withMinCount(
                        OptionalLong.of(LeastCounts.ofSet(set.spectrum().rows(), expression, set.job())
                                .tell(
                                        set.name(),
                                        settings.resourcesOver(set.resources()).monitor())))
                : settings;
        Build plan = new Recipes(settled).forSave(Saver.schemeOf(List.of(expression)), mode);
        StoredCollection saved = settings.target(set.resources())
                .madeFrom(Basis.of(expression.collections()))
                .write(set.name(), (staging, job) -> Saver.save(expression, plan.recipe(), plan.p(), staging, job));
        return named(settings, saved, set.origin());
    }

    private static Counted ofFiles(BuildSettings settings, List<Input> inputs, SampleFolders folders) {
        folders.report(settings.resourcesOver(Resources.defaults()).monitor());
        return build(settings, inputs);
    }

    /** A temporary collection is named after what it was made from. */
    private static NamedSet named(BuildSettings settings, StoredCollection stored, @Nullable Path origin) {
        return settings.to != null ? NamedSet.of(stored) : NamedSet.of(stored, origin);
    }
}
