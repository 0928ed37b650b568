package dev.kmerlab;

import dev.kmerlab.algebra.Saver;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.io.KmerFile;
import dev.kmerlab.io.OutputName;
import dev.kmerlab.io.Rewindable;
import dev.kmerlab.io.SampleNames;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.publish.TemporaryCollections;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Leftovers;
import dev.kmerlab.work.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes collections, permanent or temporary, for the public methods that return one. */
final class Builds {
    private Builds() {}

    static KmerCollection fromFiles(BuildOptions options, List<String> names) {
        return from(options, InputNames.resolve(names));
    }

    static KmerCollection fromPaths(BuildOptions options, List<Path> paths) {
        return from(options, paths.stream().<Input>map(Input.OfPath::new).toList());
    }

    static KmerCollection fromSequences(BuildOptions options, List<CharSequence> sequences) {
        TextBuffer fasta = new TextBuffer().append(sequences.isEmpty() ? ">\n" : "");
        for (CharSequence sequence : sequences) {
            byte[] letters = Letters.of(sequence);
            fasta.append(">\n").append(letters, 0, letters.length).append('\n');
        }
        return from(options, List.of(Input.of("sequences", fasta.toArray())));
    }

    static KmerCollection save(KmerSet set, BuildOptions options) {
        Mode mode = set instanceof KmerCollection collection ? collection.mode() : Mode.COUNT;
        Build plan = options.forSave(Saver.schemeOf(List.of(set.expression())), mode);
        Resources resources = options.resourcesOver(set.resources());
        StoredCollection saved = write(
                options,
                resources,
                set.name(),
                (staging, job) -> Saver.save(set.expression(), plan.recipe(), plan.p(), staging, job));
        KmerCollection result = new KmerCollection(saved, null, null);
        return options.destination() != null
                ? result
                : result.namedAfter(set instanceof KmerCollection source ? source.origin() : null);
    }

    private static KmerCollection from(BuildOptions options, List<Input> given) {
        if (given.isEmpty()) {
            throw new IllegalArgumentException("there is no input to build from");
        }
        Resources resources = options.resourcesOver(Resources.defaults());
        InputOptions reading = options.forBuild(OptionalInt::empty).reading();
        boolean peeksAtPipe = !options.hasK() && given.getFirst().size() < 0;
        try (Rewindable pipe = new Rewindable(given.getFirst())) {
            List<Input> inputs = reading.applyTo(
                    Stream.concat(
                                    Stream.of(peeksAtPipe ? pipe : given.getFirst()),
                                    given.stream().skip(1))
                            .toList(),
                    Scratch.tmp(resources));
            AtomicReference<InputSummary> summary = new AtomicReference<>();
            StoredCollection built = write(options, resources, nameOf(inputs), (staging, job) -> {
                Build build = options.forBuild(() -> peeksAtPipe ? kOfPipe(inputs.getFirst(), job) : Build.kOf(inputs));
                summary.set(build.run(inputs, staging, job));
            });
            KmerCollection result = new KmerCollection(built, null, summary.get());
            return options.destination() != null
                    ? result
                    : result.namedAfter(inputs.getFirst().file().orElse(null));
        }
    }

    /** On a worker, so that an interrupt is heard while the pipe is silent. */
    private static OptionalInt kOfPipe(Input pipe, Job job) {
        return job.workers("reading")
                .forEach(1, () -> KmerFile.kOf(pipe), (_, _) -> {})
                .getFirst();
    }

    /** The name of the file, or what those of several start with, as mates do. */
    private static String nameOf(List<Input> inputs) {
        List<String> names = inputs.stream()
                .map(input -> SampleNames.stem(input.name()))
                .sorted()
                .toList();
        int differ =
                Arrays.mismatch(names.getFirst().toCharArray(), names.getLast().toCharArray());
        String common = differ < 0
                ? names.getFirst()
                : names.getFirst().substring(0, differ).replaceFirst("[._ -]*[^._ -]*$", "");
        return common.isEmpty() ? names.getFirst() + "+" + (names.size() - 1) : common;
    }

    private static StoredCollection write(
            BuildOptions options, Resources resources, String temporaryName, BiConsumer<Staging, Job> writer) {
        resources.tmp().ifPresent(Leftovers::sweep);
        Function<Path, Metadata> writeAt = path -> {
            try (Staging staging = new Staging(path, options.overwrites())) {
                writer.accept(staging, Job.of(resources, staging.spillFolder()));
                return staging.published();
            }
        };
        Path destination = options.destination();
        if (destination == null) {
            return TemporaryCollections.make(Scratch.tmp(resources), temporaryName, writeAt);
        }
        OutputName.warnIfNamedAsFile(destination, resources.monitor());
        return StoredCollection.open(destination, writeAt.apply(destination));
    }
}
