package dev.kmerlab.making;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.cohort.CohortBuild;
import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.cohort.SampleSheet;
import dev.kmerlab.cohort.SampleSources;
import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the sources of what is given as a cohort's samples: sets, inputs as text or paths, and entries of a map. */
public final class GivenSamples {
    private final BuildSettings settings;
    private final Monitor monitor;
    private final SampleFolders folders = new SampleFolders();
    private final List<SampleSources> parts = new ArrayList<>();

    /** The inputs since the last sample of another kind, among which mates are joined. */
    private final List<Path> inputs = new ArrayList<>();

    private boolean hasSheet;

    private GivenSamples(BuildSettings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
    }

    /** The sources are good only during the work, since they may rest on a temporary file. */
    static StoredCohort use(
            Collection<?> samples, BuildSettings settings, Resources base, Function<SampleSources, StoredCohort> work) {
        Resources resources = settings.resourcesOver(base);
        if (!settings.samples.perRecord()) {
            return work.apply(new GivenSamples(settings, resources.monitor()).of(samples));
        } else if (settings.reading.minQuality() > 0) {
            throw new UsageException("--per-record (perRecord) takes records whole, with no least quality");
        } else if (settings.reading.headerCounts()
                || !settings.samples.columns().isEmpty()
                || samples.stream().anyMatch(sample -> sample instanceof NamedSet || sample instanceof Map.Entry)) {
            throw new UsageException(
                    "--per-record (perRecord) takes sequence files, and no sheet, dump, set or map of names");
        }
        List<Path> paths =
                samples.stream().flatMap(sample -> pathsOf(sample).stream()).toList();
        Path output = resources.tmp().isEmpty() ? settings.to : null;
        try (Scratch scratch = output == null ? Scratch.create(Scratch.tmp(resources)) : Scratch.beside(output)) {
            return work.apply(SampleSources.ofRecords(paths, settings.reading, scratch.path(), resources.monitor()));
        } catch (IOException e) {
            throw Failures.of(output == null ? Scratch.tmp(resources) : output, e);
        }
    }

    public static SampleSources forSpark(List<String> inputs, BuildSettings settings, Monitor monitor) {
        if (settings.samples.perRecord()) {
            throw new UsageException("--per-record (perRecord) is for a local build; leave out Spark");
        }
        return new GivenSamples(settings, monitor).of(inputs);
    }

    private SampleSources of(Collection<?> samples) {
        List<NamedSet> sets = samples.stream()
                .filter(NamedSet.class::isInstance)
                .map(NamedSet.class::cast)
                .toList();
        Iterator<String> names = (sets.isEmpty() ? List.<String>of() : new NamedSets(sets).names()).iterator();
        for (Object sample : samples) {
            switch (sample) {
                case NamedSet set -> add(names.next(), List.of(set));
                case Map.Entry<?, ?> named ->
                    add(
                            String.valueOf(named.getKey()),
                            named.getValue() instanceof Collection<?> own ? own : List.of(named.getValue()));
                default -> inputs.addAll(pathsOf(sample));
            }
        }
        endInputs();
        if (!hasSheet && !settings.samples.columns().isEmpty()) {
            throw new UsageException("a column is named, but no input is a sample sheet");
        }
        folders.report(monitor);
        return SampleSources.joined(parts);
    }

    private void add(String name, Collection<?> sources) {
        endInputs();
        List<CohortBuild.Source> own = sources.stream()
                .flatMap(source -> source instanceof NamedSet set
                        ? Stream.<CohortBuild.Source>of(new CohortBuild.OfSet(name, set.expression()))
                        : pathsOf(source).stream()
                                .flatMap(path -> folders.filesOf(path).stream())
                                .map(SampleSources::sourceOf))
                .toList();
        parts.add(new SampleSources(SampleTable.named(List.of(name)), List.of(own)));
    }

    private void endInputs() {
        if (!inputs.isEmpty()) {
            hasSheet |= !settings.samples.columns().isEmpty()
                    && inputs.stream().anyMatch(path -> SampleSheet.isAt(path, settings.samples));
            parts.add(SampleSources.of(inputs, settings.samples, monitor));
            inputs.clear();
        }
    }

    private static List<Path> pathsOf(Object input) {
        if (input instanceof Path path) {
            return List.of(path);
        } else if (!(input instanceof CharSequence)) {
            throw new UsageException(
                    "a sample is a file or a set, and not a " + input.getClass().getSimpleName());
        }
        String name = input.toString();
        if (name.equals("-")) {
            throw new UsageException("a cohort's samples need names, and so cannot come from standard input");
        }
        return InputNames.paths(name);
    }
}
