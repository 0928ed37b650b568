package dev.kmerlab.spark;

import dev.kmerlab.count.InputShape;
import dev.kmerlab.count.Spectra;
import dev.kmerlab.count.Survey;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.value.KmerlabException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.function.PairFlatMapFunction;

/** Input files that have been read into a shuffle, and what was found in them. */
record Scattered(Shuffle pages, List<SplitReport> reports) {
    private static final long SPLIT_BYTES = 128 << 20;

    /** About how many of the k-mers that were read a task counts. */
    private static final long TASK_KMERS = 1 << 27;

    InputShape shape() {
        return reports.stream().map(SplitReport::read).reduce(InputShape.NONE, InputShape::plus);
    }

    /** A number of tasks to count them in, where the partitions do not decide it. */
    int tasks(Driver driver) {
        long wanted =
                Math.max(driver.context.defaultParallelism(), shape().read().kmers() / TASK_KMERS);
        return Integer.highestOneBit(Math.clamp(2 * wanted, 1, BucketEncoder.BUCKETS));
    }

    /** Counts the pages for their spectra alone; see {@link Survey}. */
    Spectra survey(Driver driver, MinimizerScheme scheme, int samples) {
        int tasks = tasks(driver);
        int buckets = BucketEncoder.BUCKETS / tasks;
        return pages
                .count(tasks, (task, own) -> {
                    Spectra spectra = new Spectra();
                    Survey survey = new Survey(scheme, samples, spectra, TaskShare.job());
                    for (int bucket = task * buckets; bucket < (task + 1) * buckets; bucket++) {
                        survey.count(bucket, own.of(bucket));
                    }
                    survey.finish();
                    return spectra;
                })
                .stream()
                .reduce(new Spectra(), Spectra::addAll);
    }

    static void requireFiles(List<FileStatus> inputs) {
        inputs.stream().filter(file -> !file.isFile()).findFirst().ifPresent(folder -> {
            throw new KmerlabException(HadoopFiles.name(folder.getPath()) + ": is a folder, not a file");
        });
        inputs.forEach(file -> HadoopFiles.local(file.getPath())
                .filter(path -> !Files.isRegularFile(path))
                .ifPresent(pipe -> {
                    throw new KmerlabException(pipe + ": a build on Spark needs files, and cannot read a pipe");
                }));
    }

    /** Runs the scatter, and again with a file whole if one of its splits fails. */
    static Scattered of(Driver driver, List<FileStatus> inputs, PairFlatMapFunction<Split, Integer, byte[]> scatter) {
        Set<Integer> unsplit = new HashSet<>();
        while (true) {
            List<Split> splits = splits(driver, inputs, unsplit);
            Shuffle pages = new Shuffle(driver, splits, scatter);
            List<SplitReport> reports = pages.reports("reading", splits.size()).stream()
                    .map(SplitReport::of)
                    .sorted(Comparator.comparingInt(report -> report.split().number()))
                    .toList();
            List<SplitReport> failed = reports.stream()
                    .filter(report -> !report.failure().isEmpty())
                    .toList();
            if (failed.isEmpty()) {
                reports.forEach(report -> report.warnings().forEach(driver.monitor::warning));
                return new Scattered(pages, reports);
            }
            for (SplitReport report : failed) {
                if (report.split().isWhole()) {
                    throw new KmerlabException(report.kind(), report.failure());
                }
                unsplit.add(report.split().number());
            }
        }
    }

    private static List<Split> splits(Driver driver, List<FileStatus> inputs, Set<Integer> unsplit) {
        long bytes = driver.context.getConf().getSizeAsBytes("spark.kmerlab.splitBytes", SPLIT_BYTES);
        return IntStream.range(0, inputs.size())
                .boxed()
                .flatMap(i ->
                        Split.of(i, inputs.get(i), unsplit.contains(i) ? Long.MAX_VALUE : bytes, driver.files).stream())
                .toList();
    }
}
