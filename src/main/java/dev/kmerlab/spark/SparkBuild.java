package dev.kmerlab.spark;

import dev.kmerlab.count.Build;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.KryoSerializer;
import scala.Option;
import scala.Tuple2;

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
            JavaRDD<Tuple2<Integer, byte[]>> pages = shuffle(splits);
            List<SplitReport> reports = driver
                    .run(
                            "reading",
                            splits.size() + 1,
                            () -> pages.collectPartitions(new int[] {ScatterTask.REPORTS})[0])
                    .stream()
                    .map(report -> SplitReport.of(report._2()))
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

    private JavaRDD<Tuple2<Integer, byte[]>> shuffle(List<Split> splits) {
        MinimizerScheme scheme = build.recipe().scheme();
        HadoopFiles files = driver.files;
        InputOptions reading = build.reading();
        JavaPairRDD<Integer, byte[]> pages = driver.context
                .parallelize(splits, splits.size())
                .flatMapToPair(split -> new ScatterTask(split, scheme, reading, files))
                .partitionBy(new HashPartitioner(ScatterTask.REPORTS + 1));
        // With Kryo, Spark sorts the pages as bytes and never as objects.
        ((ShuffledRDD<?, ?, ?>) pages.rdd()).setSerializer(new KryoSerializer(driver.context.getConf()));
        return pages.rdd().toJavaRDD();
    }

    private void count(JavaRDD<Tuple2<Integer, byte[]>> pages, InputSummary read, Outbox outbox) {
        PartitionTasks tasks =
                new PartitionTasks(build.recipe(), build.partitionBits(read), outbox.work(), driver.files);
        List<PartitionTasks.Written> written = driver.run(
                "counting",
                tasks.count(),
                () -> pages.rdd()
                        .coalesce(tasks.count(), false, Option.apply(new ConsecutiveBuckets()), null)
                        .toJavaRDD()
                        .mapPartitionsWithIndex(
                                (task, own) -> List.of(tasks.write(
                                                task,
                                                new ShuffledBuckets(
                                                        tasks.recipe().k(), own)))
                                        .iterator(),
                                false)
                        .collect());
        build.warnIfLittleIsLeft(read, tasks.publish(written, outbox), driver.monitor);
    }

    /** Gives each task an equal stretch of the buckets, in order. */
    private static final class ConsecutiveBuckets implements PartitionCoalescer, Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public PartitionGroup[] coalesce(int tasks, RDD<?> shuffled) {
            PartitionGroup[] groups = new PartitionGroup[tasks];
            Arrays.setAll(groups, _ -> new PartitionGroup(Option.empty()));
            for (int bucket = 0; bucket < BucketEncoder.BUCKETS; bucket++) {
                groups[bucket * tasks / BucketEncoder.BUCKETS].partitions().addOne(shuffled.partitions()[bucket]);
            }
            return groups;
        }
    }
}
