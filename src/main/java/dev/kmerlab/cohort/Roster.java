package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.FirstRecord;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.io.SampleNames;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.value.Monitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples that are to go into a cohort, and for each where its k-mers come from. */
public record Roster(SampleTable samples, List<List<CohortBuild.Source>> sources) {
    /** Of sheets, or of sequence files, dumps and collections, among which mates and lanes are one sample. */
    public static Roster of(List<Path> paths, Monitor monitor) {
        Map<Boolean, List<Path>> bySheet = paths.stream().collect(Collectors.partitioningBy(SampleSheet::isAt));
        List<Path> files = bySheet.getOrDefault(false, List.of());
        return Stream.concat(
                        bySheet.getOrDefault(true, List.of()).stream()
                                .map(sheet -> SampleSheet.read(sheet, monitor).roster()),
                        files.isEmpty() ? Stream.empty() : Stream.of(grouping(files, monitor)))
                .reduce(Roster::followedBy)
                .orElseThrow(() -> new IllegalArgumentException("a cohort needs a sample sheet, files or collections"));
    }

    public static Roster ofSets(List<String> names, List<Expression> sets) {
        return new Roster(
                SampleTable.named(names),
                IntStream.range(0, sets.size())
                        .mapToObj(i -> List.<CohortBuild.Source>of(new CohortBuild.OfSet(names.get(i), sets.get(i))))
                        .toList());
    }

    public static Roster ofFiles(SampleTable samples, Collection<List<Path>> files) {
        return new Roster(
                samples,
                files.stream()
                        .map(own -> own.stream().map(Roster::sourceOf).toList())
                        .toList());
    }

    /** The k of its first collection, set or dump, with whether that is stranded. */
    public Optional<MinimizerScheme> givenScheme() {
        return sources.stream()
                .flatMap(List::stream)
                .flatMap(source -> switch (source) {
                    case CohortBuild.OfSet(String _, Expression set) -> Stream.of(Saver.schemeOf(List.of(set)));
                    case CohortBuild.OfFolder(Path folder) ->
                        Stream.of(MetadataFile.read(folder).recipe().scheme());
                    case CohortBuild.OfFile _ -> Stream.<MinimizerScheme>empty();
                })
                .findFirst();
    }

    public List<Input> inputs() {
        return sources.stream()
                .flatMap(List::stream)
                .flatMap(
                        source -> source instanceof CohortBuild.OfFile(Input input) ? Stream.of(input) : Stream.empty())
                .toList();
    }

    /** With its files to be read in a certain way. */
    public Roster reading(InputOptions options, Path tmp) {
        Iterator<Input> inputs = options.applyTo(inputs(), tmp).iterator();
        List<List<CohortBuild.Source>> changed = new ArrayList<>();
        for (List<CohortBuild.Source> own : sources) {
            changed.add(own.stream()
                    .map(source ->
                            source instanceof CohortBuild.OfFile ? new CohortBuild.OfFile(inputs.next()) : source)
                    .toList());
        }
        return new Roster(samples, changed);
    }

    public boolean hasReads() {
        return inputs().stream().flatMap(input -> input.file().stream()).anyMatch(FirstRecord::isFastq);
    }

    private Roster followedBy(Roster other) {
        return new Roster(
                samples.followedBy(other.samples),
                Stream.concat(sources.stream(), other.sources.stream()).toList());
    }

    private static Roster grouping(List<Path> files, Monitor monitor) {
        InputNames.repeated(files.stream().map(Path::toString).toList()).ifPresent(repeat -> {
            throw new IllegalArgumentException(repeat + "; a cohort takes each file once");
        });
        Map<String, List<Path>> samples = SampleNames.labelled(SampleNames.grouped(files));
        samples.entrySet().stream()
                .filter(sample -> sample.getValue().size() > 1)
                .findFirst()
                .ifPresent(
                        first -> monitor.warning("mates and lanes are one sample, so " + files.size() + " files make "
                                + samples.size() + ": '" + first.getKey() + "' is "
                                + first.getValue().stream().map(Path::toString).collect(Collectors.joining(" and "))
                                + "; a sample sheet can say otherwise"));
        return ofFiles(SampleTable.named(List.copyOf(samples.keySet())), samples.values());
    }

    static CohortBuild.Source sourceOf(Path path) {
        if (StoredCohort.isAt(path)) {
            throw new IllegalArgumentException(
                    path + ": is a cohort, and cannot be one sample of another; add samples to it instead");
        }
        return Files.isDirectory(path)
                ? new CohortBuild.OfFolder(path)
                : new CohortBuild.OfFile(new Input.OfPath(path));
    }
}
