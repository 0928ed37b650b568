package dev.kmerlab.spark;

import dev.kmerlab.cli.Main;
import java.util.List;
import java.util.stream.Stream;

/** The main class of the jar for {@code spark-submit}. It takes a command line of build, union, intersect or subtract. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] args) {
        int status = 2;
        if (args.length > 0
                && List.of("build", "union", "intersect", "subtract").contains(args[0])) {
            status = Main.run(Stream.concat(
                            Stream.of(args[0], "--spark", ""), Stream.of(args).skip(1))
                    .toArray(String[]::new));
        } else {
            System.err.println("kmerlab: after the jar, give build, union, intersect or subtract, and its arguments");
        }
        // A cluster manager takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
