package dev.kmerlab.count;

import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.kmers.KmerFile;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.Lookup;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.PartitionWriter;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.store.frame.Mappings;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Budget;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A build from sequence files: scatter, count and index, then store the super-k-mers if they are wanted.
 *
 * @param p the partition bits, or empty to choose them from the number of k-mers seen
 * @param superKmerM the length of the minimizers that super-k-mers are cut by to be kept, or 0 to keep none
 * @param blockBytes how much text a thread takes at a time
 * @param reading for whoever makes the inputs to apply to them
 * @param choice what gives the least count in place of the recipe, if it is automatic
 */
public record Build(
        Recipe recipe,
        OptionalInt p,
        int superKmerM,
        int blockBytes,
        InputOptions reading,
        @Nullable Choice choice) {
    /** Chooses a least count from the spectrum of all the input, and tells the user. */
    public interface Choice {
        long of(NavigableMap<Long, Long> rows, InputShape shape, Monitor monitor);
    }

    private static final long MAX_PAGE_MEMORY = 8 << 20;

    /** Input that is this many times as large as the pages makes larger ones pay, as fewer are read back. */
    private static final int PAGES_REPAID = 16;

    /** A count filter that keeps less than one k-mer in this many gets a warning. */
    private static final int FEW_KEPT_ONE_IN = 20;

    public Build {
        p.ifPresent(recipe.scheme()::requirePartitionBits);
        if (superKmerM > 0 && !recipe.isExact()) {
            throw new UsageException("super-k-mers can be kept only with exact evidence");
        } else if (superKmerM > 0 && recipe.k() == 1) {
            throw new UsageException("single bases have no super-k-mers to keep");
        }
    }

    public Build(Recipe recipe, OptionalInt p, int superKmerM, int blockBytes) {
        this(recipe, p, superKmerM, blockBytes, InputOptions.NONE, null);
    }

    /** This build with its least count settled. The survey runs only if that is automatic. */
    public Build settled(Supplier<Spectra> survey, InputShape shape, Monitor monitor) {
        return choice == null
                ? this
                : new Build(
                        recipe.withMinCount(choice.of(survey.get().rows(0), shape, monitor)),
                        p,
                        superKmerM,
                        blockBytes,
                        reading,
                        null);
    }

    /** The k of the first input, if it holds k-mers and can be read twice. */
    public static OptionalInt kOf(List<Input> inputs) {
        return inputs.isEmpty() || inputs.getFirst().size() < 0 ? OptionalInt.empty() : KmerFile.kOf(inputs.getFirst());
    }

    /** Overlapping patterns, or links, name a file twice, which doubles its counts. */
    public static void warnOfRepeats(Stream<?> files, Monitor monitor) {
        InputNames.repeated(files.map(Object::toString).toList())
                .ifPresent(repeat -> monitor.warning(repeat + ", and is counted each time"));
    }

    /** The memory that a thread gives to the pages it is filling. */
    public static long pageMemory(Budget budget) {
        return Math.min(budget.perThread() / 4, MAX_PAGE_MEMORY);
    }

    /** The same for input of a size, which is 0 or less if unknown. */
    static long pageMemory(Budget budget, long bytes) {
        long usual = Math.min(pageMemory(budget), bytes > 0 ? bytes : Long.MAX_VALUE);
        return Math.clamp(
                bytes > 0 ? bytes / PAGES_REPAID / budget.threads() : 2 * usual, usual, budget.perThread() / 4);
    }

    /** Writes and publishes the collection, and returns what was read. */
    public InputSummary run(List<Input> inputs, Staging staging, Job whole) {
        warnOfRepeats(
                inputs.stream().flatMap(input -> input.file().stream()).map(Path::toAbsolutePath), whole.monitor());
        Job job = whole.sharingSpill(keepsSuperKmers() ? 2 : 1);
        try (SpillBuckets superKmers = job.spill(BucketEncoder.BUCKETS)) {
            InputSummary input;
            Build settled;
            Indexer.Result result;
            try (SpillBuckets records = job.spill(BucketEncoder.BUCKETS)) {
                InputShape shape = scatter(inputs, records, superKmers, job).getOrDefault(0, InputShape.NONE);
                input = shape.read();
                settled = settled(
                        () -> Survey.of(records, recipe.scheme(), Survey.UNLABELLED, job), shape, job.monitor());
                result = Indexer.count(records, settled.recipe, partitionBits(input), staging.folder(), job);
            }
            Metadata metadata = result.metadata();
            if (keepsSuperKmers()) {
                metadata = metadata.withSuperKmers(settled.store(superKmers, metadata, staging, job), superKmerM);
            }
            staging.publish(metadata);
            warnIfLittleIsLeft(input, result, job.monitor());
            return input;
        }
    }

    public static InputSummary sum(Stream<InputSummary> parts) {
        return parts.reduce(
                new InputSummary(0, 0, 0, 0),
                (a, b) -> new InputSummary(
                        a.sequences() + b.sequences(),
                        a.letters() + b.letters(),
                        a.otherLetters() + b.otherLetters(),
                        a.kmers() + b.kmers()));
    }

    public int partitionBits(InputSummary input) {
        return p.orElse(PartitionWriter.chooseP(recipe.scheme(), input.kmers()));
    }

    public void warnIfLittleIsLeft(InputSummary input, Indexer.Result result, Monitor monitor) {
        long seen = result.spectrum().distinct();
        long kept = result.metadata().totals().distinct();
        if (input.kmers() == 0) {
            monitor.warning(
                    "the input has no k-mer (no " + recipe.k() + " bases in a row), so the collection is empty");
        } else if (seen == 0) {
            monitor.warning("the entropy filter removed every k-mer, so the collection is empty");
        } else if (kept * FEW_KEPT_ONE_IN < seen && choice == null) {
            monitor.warning("the count filter kept only " + kept + " of " + seen
                    + " distinct k-mers; in a genome or an assembly most occur once");
        }
    }

    private boolean keepsSuperKmers() {
        return superKmerM > 0;
    }

    private Map<Integer, InputShape> scatter(
            List<Input> inputs, SpillBuckets records, SpillBuckets superKmers, Job job) {
        return ReadingStage.run(
                inputs.stream().map(input -> new ReadingStage.Source(input, 0)).toList(),
                recipe.k(),
                blockBytes,
                bytes -> new Scatter(recipe.scheme(), records.newLog(), bytes),
                bytes -> keepsSuperKmers()
                        ? new SuperKmerWriter(recipe.superKmerScheme(superKmerM), superKmers, bytes)
                        : null,
                job);
    }

    private FileEntry store(SpillBuckets superKmers, Metadata metadata, Staging staging, Job job) {
        if (!recipe.dropsKmers()) {
            return SuperKmerCompactor.store(superKmers, staging.folder(), recipe, job);
        }
        try (SpillBuckets stretches = job.spill(BucketEncoder.BUCKETS);
                Mappings mappings = new Mappings()) {
            BlockDirectory blocks = metadata.blocks(staging.path(), _ -> true, mappings);
            Supplier<Lookup> lookups = () -> new Lookup(recipe, blocks, new AnchorScanner(recipe.scheme()));
            SuperKmerCompactor.cut(superKmers, lookups, stretches, recipe.superKmerScheme(superKmerM), job);
            return SuperKmerCompactor.store(stretches, staging.folder(), recipe, job);
        }
    }
}
