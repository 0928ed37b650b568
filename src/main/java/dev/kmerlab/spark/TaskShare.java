package dev.kmerlab.spark;

import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Budget;
import dev.kmerlab.work.Job;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;

/** What a task may use of the executor that runs it. */
final class TaskShare {
    /** The rest is Spark's, for the shuffle. */
    private static final int HEAP_SHARE = 3;

    private TaskShare() {}

    /** One thread, its share of the heap, and Spark's own folder for temporary files. */
    static Job job() {
        SparkConf settings = SparkEnv.get().conf();
        int tasks = settings.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
        long bytes = Math.clamp(
                Runtime.getRuntime().maxMemory() / HEAP_SHARE / tasks, Budget.LEAST_PER_THREAD, Budget.MOST_PER_THREAD);
        Path folder =
                SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].toPath();
        return new Job(new Budget(1, bytes, 0), folder, folder, new Monitor() {});
    }
}
