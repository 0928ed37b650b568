package dev.kmerlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Resources;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times shell commands, which find the inputs in {@code $DATA}, and prints tables. */
final class Bench {
    final Path data;
    final Path work;
    final int runs;

    private final List<String> targets = new ArrayList<>();

    /** Seconds, megabytes at the peak, and bytes written to files, of a whole process. */
    record Timing(double wall, double cpu, double peak, double written) {}

    Bench(Path data, Path work, int runs) {
        this.data = data;
        this.work = work;
        this.runs = runs;
    }

    /** The same with one run of each command. Its targets are not reported. */
    Bench once() {
        return new Bench(data, work, 1);
    }

    ProcessBuilder process(String command) {
        ProcessBuilder builder = Run.process(work, "bash", "-o", "pipefail", "-ec", command);
        builder.environment().put("DATA", data.toString());
        return builder;
    }

    String shell(String command) {
        return Run.of(process(command)).ok();
    }

    boolean has(String program) {
        return Run.of(process("command -v " + program)).status() == 0;
    }

    Timing time(String command) {
        return time(command, _ -> {});
    }

    /** The feeder writes the command's standard input. Earlier output is synced first, so that it costs nothing now. */
    Timing time(String command, Consumer<PrintStream> feeder) {
        shell("sync");
        try {
            long start = System.nanoTime();
            Process process = process("/usr/bin/time -o timing -f '%U %S %M %O' " + command)
                    .redirectErrorStream(true)
                    .redirectOutput(work.resolve("log").toFile())
                    .start();
            try (var in = new PrintStream(process.getOutputStream())) {
                feeder.accept(in);
            }
            int status = process.onExit().join().exitValue();
            double wall = (System.nanoTime() - start) / 1e9;
            assertThat(status)
                    .as("%s%n%s", command, status == 0 ? "" : shell("tail log"))
                    .isZero();
            double[] used = Stream.of(shell("cat timing").strip().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Timing(wall, used[0] + used[1], used[2] / 1024, used[3] * 512);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs the commands in turn, each without the output {@code out*} of the last, and gives each one's median run. */
    List<Timing> race(List<String> commands, IntConsumer afterEach) {
        List<List<Timing>> timings =
                commands.stream().<List<Timing>>map(_ -> new ArrayList<>()).toList();
        for (int run = 0; run < runs; run++) {
            for (int i = 0; i < commands.size(); i++) {
                shell("rm -rf out* .out*");
                timings.get(i).add(time(commands.get(i)));
                afterEach.accept(i);
            }
        }
        return timings.stream()
                .map(own -> own.stream()
                        .sorted(Comparator.comparingDouble(Timing::wall))
                        .toList()
                        .get(runs / 2))
                .toList();
    }

    List<Timing> race(String... commands) {
        return race(List.of(commands), _ -> {});
    }

    double median(DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(runs).sorted().toArray()[runs / 2];
    }

    /** The collection of a sample, built at first use. */
    KmerCollection collection(Sample sample) {
        shell("[ -e " + sample.stem() + " ] || " + sample.kmerlab(sample.stem()));
        return Kmerlab.load(work.resolve(sample.stem()))
                .using(Resources.defaults().threads(2));
    }

    /** The same in format 1. */
    KmerCollection withKmerIndex(Sample sample) {
        String name = sample.stem() + ".format1";
        shell("[ -e " + name + " ] || " + sample.kmerlab(name, "--index kmer"));
        return Kmerlab.load(work.resolve(name)).using(Resources.defaults().threads(2));
    }

    /** A command of kmerlab as the release whose launcher {@code BASELINE} names would run it, if that is set. */
    static Stream<String> onBaseline(String command) {
        return Stream.ofNullable(System.getenv("BASELINE"))
                .map(_ -> command.replaceFirst("kmerlab", "\"\\$BASELINE\""));
    }

    static void write(Path file, CharSequence text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void header(String... names) {
        System.out.println();
        row((Object[]) names);
        row(Stream.of(names).map(_ -> "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(Bench::format).collect(Collectors.joining(" | ", "| ", " |")));
    }

    void atLeast(String what, double value, double target) {
        target(what, value, "at least", target, value >= target);
    }

    void atMost(String what, double value, double target) {
        target(what, value, "at most", target, value <= target);
    }

    void printTargets() {
        if (!targets.isEmpty()) {
            header("figure", "measured", "target", "met");
            targets.forEach(System.out::println);
            targets.clear();
        }
    }

    private void target(String what, double value, String relation, double target, boolean met) {
        String plain = BigDecimal.valueOf(target).stripTrailingZeros().toPlainString();
        targets.add(
                "| " + String.join(" | ", what, format(value), relation + " " + plain, met ? "yes" : "**no**") + " |");
    }

    private static String format(Object cell) {
        return switch (cell) {
            case Double value ->
                String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
            case Long value -> String.format(Locale.ROOT, "%,d", value);
            default -> cell.toString();
        };
    }
}
