package dev.kmerlab.spark;

import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.Survey;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * A build whose scatter is Spark's shuffle. A first job reads only the reports from it, which give the number of k-mers
 * and so p; a second reads the buckets from the same shuffle, and counts and indexes them.
 */
final class SparkBuild {
    private final Driver driver;
    private final List<FileStatus> inputs;
    private final Build build;

    SparkBuild(Driver driver, List<String> names, Function<Supplier<OptionalInt>, Build> plan) {
        this.driver = driver;
        SampleFolders folders = new SampleFolders();
        inputs = names.stream()
                .flatMap(name -> driver.files.expand(name).stream())
                .flatMap(found -> HadoopFiles.local(found.getPath())
                        .map(path -> folders.toCount(path).stream()
                                .map(HadoopFiles::path)
                                .map(file -> driver.files.with(file, system -> system.getFileStatus(file))))
                        .orElseGet(() -> Stream.of(found)))
                .toList();
        folders.report(driver.monitor);
        Scattered.requireFiles(inputs);
        Build.warnOfRepeats(inputs.stream().map(file -> HadoopFiles.name(file.getPath())), driver.monitor);
        InputOptions reading = plan.apply(OptionalInt::empty).reading();
        build = plan.apply(() -> Build.kOf(reading.applyTo(
                Split.whole(0, inputs.getFirst()).input(driver.files).stream().toList(),
                Scratch.tmp(Resources.defaults()))));
    }

    void run(Outbox outbox) {
        MinimizerScheme scheme = build.recipe().scheme();
        HadoopFiles files = driver.files;
        InputOptions reading = build.reading();
        Scattered scattered = Scattered.of(
                driver, inputs, split -> new ScatterTask(split, OptionalInt.empty(), scheme, reading, files));
        InputSummary read = scattered.shape().read();
        Build settled = build.settled(
                () -> scattered.survey(driver, scheme, Survey.UNLABELLED), scattered.shape(), driver.monitor);
        PartitionTasks tasks = new PartitionTasks(settled.recipe(), build.partitionBits(read), outbox.work(), files);
        build.warnIfLittleIsLeft(read, tasks.publish(scattered.pages().count(tasks), outbox), driver.monitor);
    }
}
