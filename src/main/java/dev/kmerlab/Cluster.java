package dev.kmerlab;

import dev.kmerlab.algebra.Operation;
import dev.kmerlab.cluster.ClusterEngine;
import dev.kmerlab.cluster.ClusterTask;
import dev.kmerlab.cluster.Submission;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Builds and combines collections on Apache Spark; the files are those that the same work gives locally. In a Spark
 * driver it runs there, and in a process of the launcher it is submitted with the Spark of {@code SPARK_HOME}.
 *
 * <p>A location is a URI of any Hadoop file system, or a path that every executor sees. Spark's own settings decide the
 * threads, memory and temporary folders.
 */
public final class Cluster {
    private final String master;

    Cluster(String master) {
        this.master = master;
    }

    /** Counts files, or those that patterns match, into a collection at a location. */
    public void build(BuildOptions options, String output, List<String> inputs) {
        if (inputs.isEmpty() || inputs.contains("-")) {
            throw new IllegalArgumentException("a build on Spark needs files, and cannot read standard input");
        }
        // Refuses contradictory options before Spark is started.
        var _ = options.forBuild(OptionalInt::empty);
        run(List.of("build"), options, output, inputs, (engine, task) -> engine.build(task, options::forBuild));
    }

    public void union(BuildOptions options, String output, List<String> operands, CountRule counts) {
        combine("union", new Operation(Operation.Kind.UNION, counts), options, output, operands);
    }

    public void intersect(BuildOptions options, String output, List<String> operands, CountRule counts) {
        combine("intersect", new Operation(Operation.Kind.INTERSECTION, counts), options, output, operands);
    }

    public void subtract(BuildOptions options, String output, List<String> operands, CountRule counts) {
        combine("subtract", new Operation(Operation.Kind.DIFFERENCE, counts), options, output, operands);
    }

    private void combine(
            String command, Operation operation, BuildOptions options, String output, List<String> operands) {
        if (operands.size() < 2) {
            throw new IllegalArgumentException("at least two collections are needed");
        }
        run(
                List.of(command, "--counts=" + operation.rule()),
                options,
                output,
                operands,
                (engine, task) -> engine.combine(task, operation, scheme -> options.forSave(scheme, Mode.COUNT)));
    }

    private void run(
            List<String> command,
            BuildOptions options,
            String output,
            List<String> inputs,
            BiConsumer<ClusterEngine, ClusterTask> work) {
        if (options.keepsSuperKmers()) {
            throw new IllegalArgumentException("super-k-mers can be kept only by a local build");
        }
        Path named = options.destination();
        if (named != null && !named.equals(InputNames.path(output))) {
            throw new IllegalArgumentException(
                    "the options name the output " + named + ", but the call names " + output);
        }
        ClusterTask task = new ClusterTask(
                master,
                List.copyOf(inputs),
                output,
                options.overwrites(),
                options.resourcesOver(Resources.defaults()).monitor());
        ClusterEngine.inThisProcess()
                .ifPresentOrElse(
                        engine -> work.accept(engine, task),
                        () -> Submission.run(
                                task,
                                Stream.concat(command.stream(), options.asArguments())
                                        .toList()));
    }
}
