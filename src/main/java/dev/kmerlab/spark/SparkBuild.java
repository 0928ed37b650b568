package dev.kmerlab.spark;

import dev.kmerlab.count.Build;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;

/**
 * A build whose scatter is Spark's shuffle. A first job reads only the reports from it, which give the number of k-mers
 * and so p; a second reads the buckets from the same shuffle, and counts and indexes them.
 */
final class SparkBuild {
    private static final long SPLIT_BYTES = 128 << 20;

    private final Driver driver;
    private final List<FileStatus> inputs;
    private final Build build;

    SparkBuild(Driver driver, List<String> names, Function<Supplier<OptionalInt>, Build> plan) {
        this.driver = driver;
        inputs = names.stream()
                .flatMap(name -> driver.files.expand(name).stream())
                .toList();
        if (inputs.isEmpty()) {
            throw new KmerlabException(names.getFirst() + ": the list names no file");
        }
        inputs.stream().filter(file -> !file.isFile()).findFirst().ifPresent(folder -> {
            throw new KmerlabException(HadoopFiles.name(folder.getPath()) + ": is a folder, not a file");
        });
        inputs.forEach(file -> HadoopFiles.local(file.getPath())
                .filter(path -> !Files.isRegularFile(path))
                .ifPresent(pipe -> {
                    throw new KmerlabException(pipe + ": a build on Spark needs files, and cannot read a pipe");
                }));
        Build.warnOfRepeats(inputs.stream().map(file -> HadoopFiles.name(file.getPath())), driver.monitor);
        InputOptions reading = plan.apply(OptionalInt::empty).reading();
        build = plan.apply(() -> Build.kOf(reading.applyTo(
                Split.whole(0, inputs.getFirst()).input(driver.files).stream().toList(),
                Scratch.tmp(Resources.defaults()))));
    }

    void run(Outbox outbox) {
        Set<Integer> unsplit = new HashSet<>();
        while (true) {
            List<Split> splits = splits(unsplit);
            Shuffle pages = shuffle(splits);
            List<SplitReport> reports = pages.reports("reading", splits.size()).stream()
                    .map(SplitReport::of)
                    .sorted(Comparator.comparingInt(report -> report.split().number()))
                    .toList();
            List<SplitReport> failed = reports.stream()
                    .filter(report -> !report.failure().isEmpty())
                    .toList();
            if (failed.isEmpty()) {
                reports.forEach(report -> report.warnings().forEach(driver.monitor::warning));
                count(pages, Build.sum(reports.stream().map(SplitReport::read)), outbox);
                return;
            }
            for (SplitReport report : failed) {
                if (report.split().isWhole()) {
                    throw new KmerlabException(report.failure());
                }
                unsplit.add(report.split().number());
            }
        }
    }

    private List<Split> splits(Set<Integer> unsplit) {
        long bytes = driver.context.getConf().getSizeAsBytes("spark.kmerlab.splitBytes", SPLIT_BYTES);
        return IntStream.range(0, inputs.size())
                .boxed()
                .flatMap(i ->
                        Split.of(i, inputs.get(i), unsplit.contains(i) ? Long.MAX_VALUE : bytes, driver.files).stream())
                .toList();
    }

    private Shuffle shuffle(List<Split> splits) {
        MinimizerScheme scheme = build.recipe().scheme();
        HadoopFiles files = driver.files;
        InputOptions reading = build.reading();
        return new Shuffle(driver, splits, split -> new ScatterTask(split, scheme, reading, files));
    }

    private void count(Shuffle pages, InputSummary read, Outbox outbox) {
        PartitionTasks tasks =
                new PartitionTasks(build.recipe(), build.partitionBits(read), outbox.work(), driver.files);
        build.warnIfLittleIsLeft(read, tasks.publish(pages.count(tasks), outbox), driver.monitor);
    }
}
