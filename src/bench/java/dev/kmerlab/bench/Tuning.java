package dev.kmerlab.bench;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.count.Indexer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;

/** What threads, memory and the entropy filter do to a build. */
final class Tuning {
    private static final String MAIN = "Main.main";
    private static final String WRITING = "Spool.replay";
    private static final String PARALLEL = "";

    /** The methods that only one thread is in at a time. */
    private static final Set<String> SERIAL =
            Set.of("SequenceFile.settle", "StreamBlocks.take", "MemberBlocks.take", WRITING, MAIN);

    private Tuning() {}

    static void run(Bench bench) {
        List<String> options = List.of(
                "--threads 2",
                "--threads 1",
                "--threads 2 --memory 512m",
                "--threads 2 --entropy 0.7",
                "--threads 64 --memory 512m",
                "--threads 64 --memory 2g",
                "--threads 2 --memory 256m");
        String usual = bench.collection(Sample.COMMUNITY).path().toString();
        // On one core, so that the compiler's threads cannot use the second while one thread is timed.
        List<String> commands = Stream.concat(
                        options.stream().map(own -> Sample.COMMUNITY.kmerlab("out", own)),
                        Stream.of("taskset -c 0 " + Sample.COMMUNITY.kmerlab("out", "--threads 1")))
                .toList();
        List<Bench.Timing> timings = bench.race(
                commands,
                i -> bench.shell(commands.get(i).contains("entropy") ? "true" : "diff -r out '" + usual + "'"));
        Bench.header("community.fq", "wall s", "CPU s", "peak MB");
        for (int i = 0; i < commands.size(); i++) {
            Bench.row(
                    i < options.size() ? "`" + options.get(i) + "`" : "`--threads 1`, held to one core",
                    timings.get(i).wall(),
                    timings.get(i).cpu(),
                    timings.get(i).peak());
        }
        double two = timings.getFirst().wall();
        bench.atLeast("speed of two threads / one", timings.get(1).wall() / two, 1.8);
        bench.atLeast(
                "speed of two threads / one on one core", timings.getLast().wall() / two, 1.8);
        bench.atMost("512m: peak MB", timings.get(2).peak(), 512);
        bench.atMost("512m: time / usual", timings.get(2).wall() / two, 1.15);
        bench.atMost("entropy filter: time / usual", timings.get(3).wall() / two, 1.15);
        bench.atMost("64 threads in 512m: peak MB", timings.get(4).peak(), 512);
        bench.atMost("64 threads in 2g: peak MB", timings.get(5).peak(), 2048);

        bench.atMost("256m: peak MB", timings.get(6).peak(), 256);
        bench.atMost("256m: time / usual", timings.get(6).wall() / two, 1.25);
    }

    /** The options that read or count the input in another way. */
    static void options(Bench bench) {
        List<String> options = List.of(
                "--min-count 2", "--min-count 2 --min-quality 20", "--min-count 2 --compress", "--min-count auto");
        List<Bench.Timing> timings = bench.race(options.stream()
                .map(own -> "kmerlab build -t 2 -o out " + own + " " + Sample.ISOLATE.path())
                .toArray(String[]::new));
        Bench.header("isolate.fq", "wall s");
        for (int i = 0; i < options.size(); i++) {
            Bench.row("`" + options.get(i) + "`", timings.get(i).wall());
        }
    }

    /**
     * By sampling the stacks of a build. What the main thread does for a single read is the fixed start, and is left aside.
     * Writing is divided by the number of partitions that many threads would write at once.
     */
    static void serialShares(Bench bench) {
        bench.shell("printf '>r\\n" + "A".repeat(31) + "' > tiny.fa");
        double fixed = meanSamples(bench, "kmerlab build -t 2 -o out tiny.fa").getOrDefault(MAIN, 0.0);
        Bench.header("input", "% of CPU that is serial", "of which", "partitions written at once");
        for (Sample sample :
                Stream.concat(Sample.TIMED.stream(), Stream.of(Sample.BGZF)).toList()) {
            Map<String, Double> serial = meanSamples(bench, sample.kmerlab("out"));
            int writers = 1 << Math.min(Kmerlab.load(bench.work.resolve("out")).p(), Indexer.WRITER_BITS);
            double all = serial.values().stream().mapToDouble(count -> count).sum() - fixed;
            serial.remove(PARALLEL);
            serial.computeIfPresent(MAIN, (_, count) -> Math.max(0, count - fixed));
            serial.computeIfPresent(WRITING, (_, count) -> count / writers);
            serial.replaceAll((_, count) -> 100 * count / all);
            double share = serial.values().stream().mapToDouble(part -> part).sum();
            Bench.row(
                    sample.file(),
                    share,
                    serial.entrySet().stream()
                            .map(part -> String.format(Locale.ROOT, "%s %.2f", part.getKey(), part.getValue()))
                            .collect(Collectors.joining(", ")),
                    writers);
            if (!sample.file().endsWith(".gz")) {
                bench.atMost(sample.file() + ": % serial", share, 1);
            }
        }
    }

    private static Map<String, Double> meanSamples(Bench bench, String command) {
        Map<String, Double> mean = new TreeMap<>();
        for (int run = 0; run < bench.runs; run++) {
            samples(bench, command).forEach((name, count) -> mean.merge(name, count / bench.runs, Double::sum));
        }
        return mean;
    }

    /** How many samples of a command's CPU time fall in each serial method, and in none. */
    private static Map<String, Double> samples(Bench bench, String command) {
        bench.shell(
                "rm -rf out; KMERLAB_JAVA_OPTS=-XX:StartFlightRecording=settings=none,+jdk.CPUTimeSample#enabled=true,"
                        + "+jdk.CPUTimeSample#throttle=2ms,+jdk.CPUTimeSample#stackTrace=true,filename=profile.jfr "
                        + command);
        try {
            return RecordingFile.readAllEvents(bench.work.resolve("profile.jfr")).stream()
                    .filter(event -> event.getStackTrace() != null)
                    .map(event -> event.getStackTrace().getFrames().stream()
                            .map(frame -> frame.getMethod().getType().getName().replaceFirst(".*\\.", "") + "."
                                    + frame.getMethod().getName())
                            .filter(SERIAL::contains)
                            .findFirst()
                            .orElse(PARALLEL))
                    .collect(Collectors.toMap(name -> name, _ -> 1.0, Double::sum, TreeMap::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
