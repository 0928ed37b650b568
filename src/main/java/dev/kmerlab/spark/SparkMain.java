package dev.kmerlab.spark;

import dev.kmerlab.cli.Main;
import dev.kmerlab.cluster.Receipt;
import java.util.List;
import java.util.stream.Stream;

/** The main class of the jar for {@code spark-submit}. It takes a command line of build, union, intersect or subtract. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] args) {
        String first = args.length > 0 ? args[0] : "";
        if (first.startsWith(Receipt.FETCH) && args.length == 2) {
            Receipts.fetch(new Receipt(first.substring(Receipt.FETCH.length())), args[1]);
        } else if (first.startsWith(Receipt.GIVE)) {
            new Receipt(first.substring(Receipt.GIVE.length())).owe();
            run(List.of(args).subList(1, args.length));
        } else {
            run(List.of(args));
        }
    }

    private static void run(List<String> args) {
        int status = 2;
        if (!args.isEmpty()
                && List.of("build", "union", "intersect", "subtract").contains(args.getFirst())) {
            status = Main.run(Stream.concat(
                            Stream.of(args.getFirst(), "--spark", ""),
                            args.stream().skip(1))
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
