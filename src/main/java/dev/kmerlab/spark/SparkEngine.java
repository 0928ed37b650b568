package dev.kmerlab.spark;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Operation;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.count.Build;
import dev.kmerlab.cluster.ClusterEngine;
import dev.kmerlab.cluster.ClusterTask;
import dev.kmerlab.cluster.Receipt;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Scratch;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/** The work of {@link dev.kmerlab.Cluster}, in a Spark driver. */
public final class SparkEngine implements ClusterEngine {
    /** At exit, between Spark's own hook and the closing of Hadoop's file systems. */
    private static final int AFTER_SPARK_STOPS = FileSystem.SHUTDOWN_HOOK_PRIORITY + 20;

    @Override
    public void build(ClusterTask task, Function<Supplier<OptionalInt>, Build> plan) {
        try (Driver driver = new Driver(task)) {
            SparkBuild build = new SparkBuild(driver, task.inputs(), plan);
            write(task, driver, build::run);
        }
    }

    /** Needs no shuffle: each task reads its own key range of every operand. */
    @Override
    public void combine(ClusterTask task, Operation operation, Function<MinimizerScheme, Build> plan) {
        List<Path> folders = task.inputs().stream().map(HadoopFiles::path).toList();
        try (Driver driver = new Driver(task);
                Operands metadata =
                        new Operands(folders, _ -> false, driver.files, Scratch.tmp(Resources.defaults()))) {
            Expression expression = metadata.combine(operation);
            MinimizerScheme scheme = Saver.schemeOf(List.of(expression));
            Build chosen = plan.apply(scheme);
            if (!chosen.recipe().scheme().equals(scheme)) {
                throw new IllegalArgumentException("only a local run can change m");
            }
            int p = chosen.p().orElse(Saver.chooseP(expression, scheme));
            int identity = metadata.identity();
            write(task, driver, outbox -> {
                PartitionTasks tasks = new PartitionTasks(chosen.recipe(), p, outbox.work(), driver.files);
                List<Integer> numbers =
                        IntStream.range(0, tasks.count()).boxed().toList();
                tasks.publish(
                        driver.run(
                                "saving",
                                tasks.count(),
                                () -> driver.context
                                        .parallelize(numbers, tasks.count())
                                        .map(number -> combine(operation, folders, identity, tasks, number))
                                        .collect()),
                        outbox);
            });
        }
    }

    /** The executors are stopped first, so that no straggler writes into a folder that has been cleared. */
    private static void write(ClusterTask task, Driver driver, Consumer<Outbox> job) {
        Outbox outbox = Outbox.open(task, driver.files);
        Runnable clear = outbox::close;
        ShutdownHookManager hooks = ShutdownHookManager.get();
        try (outbox;
                driver) {
            hooks.addShutdownHook(clear, AFTER_SPARK_STOPS);
            job.accept(outbox);
            Receipt.owed().ifPresent(receipt -> Receipts.give(receipt, task.output(), driver.files));
        } finally {
            if (!hooks.isShutdownInProgress()) {
                hooks.removeShutdownHook(clear);
            }
        }
    }

    private static PartitionTasks.Written combine(
            Operation operation, List<Path> folders, int identity, PartitionTasks tasks, int number) {
        KeyRange own = tasks.range(number);
        Job job = TaskShare.job();
        try (Operands operands = new Operands(
                folders, part -> part.start() < own.end() && own.start() < part.end(), tasks.files(), job.tmp())) {
            if (operands.identity() != identity) {
                throw new KmerlabException("an operand was replaced while Spark was reading it");
            }
            Expression expression = operands.combine(operation);
            try (Pass pass = new Pass(List.of(expression), job)) {
                return tasks.write(number, pass.evaluator(true).sourceOf(expression));
            }
        }
    }
}
