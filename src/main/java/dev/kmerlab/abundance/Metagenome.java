package dev.kmerlab.abundance;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.cohort.SampleOptions;
import dev.kmerlab.cohort.SampleSheet;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.SampleNames;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing to profile: files of reads, a set, or with neither the collection in a folder.
 *
 * @param origin the file or folder that it is named after, if any
 */
record Metagenome(
        String name,
        @Nullable Path origin,
        List<Input> files,
        @Nullable NamedSet set) {
    /** The sets, the samples of any sheets, and then the other names. Files that differ only in mate and lane are one metagenome. */
    static List<Metagenome> among(List<?> sources, Monitor monitor) {
        List<Metagenome> all = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Object source : sources) {
            if (source instanceof NamedSet set) {
                all.add(new Metagenome(set.name(), set.origin(), List.of(), set));
            } else {
                names.add(source.toString());
            }
        }
        List<Path> paths = InputNames.paths(names);
        InputNames.repeated(paths.stream()
                        .map(path -> path.toAbsolutePath().toString())
                        .toList())
                .ifPresent(repeat -> {
                    throw new UsageException(repeat);
                });
        List<Path> others = new ArrayList<>();
        for (Path path : paths) {
            if (SampleSheet.isAt(path, SampleOptions.NONE)) {
                SampleSheet.read(path, SampleOptions.NONE, monitor).samples().forEach(sample -> all.add(of(sample)));
            } else {
                others.add(path);
            }
        }
        SampleFolders.opened(SampleNames.grouped(others), monitor).forEach(sample -> all.add(of(sample)));
        if (all.isEmpty()) {
            throw new UsageException("abundance needs files of reads, or a collection");
        }
        return all;
    }

    static Metagenome joined(String name, List<Metagenome> parts) {
        if (parts.size() > 1 && parts.stream().anyMatch(part -> part.files.isEmpty())) {
            throw new UsageException(
                    "only files of reads are joined under one name; for collections, profile their union");
        }
        Metagenome first = parts.getFirst();
        return new Metagenome(
                name,
                first.origin,
                parts.stream().flatMap(part -> part.files.stream()).toList(),
                first.set);
    }

    StoredCollection open() {
        Path folder = requireNonNull(origin);
        return StoredCollection.open(folder, MetadataFile.read(folder));
    }

    private static Metagenome of(SampleNames.Sample sample) {
        Path first = sample.files().getFirst();
        if (StoredCohort.isAt(first)) {
            throw new KmerlabException(
                    first + ": is a cohort; the references come first, and then reads, a sheet or collections");
        } else if (Files.isDirectory(first) && sample.files().size() == 1) {
            MetadataFile.read(first);
            return new Metagenome(sample.name(), first, List.of(), null);
        }
        List<Input> files = sample.files().stream()
                .map(file -> file.toString().equals("-") ? Input.standard() : new Input.OfPath(file))
                .toList();
        return new Metagenome(sample.name(), first, files, null);
    }
}
