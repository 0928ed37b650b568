package dev.kmerlab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** What threads, memory and the entropy filter do to a build. */
final class Tuning {
    /** The methods that only one thread is in at a time. */
    private static final Set<String> SERIAL =
            Set.of("SequenceFile.settle", "StreamBlocks.take", "Spool.replay", "Main.main");

    private Tuning() {}

    static void run(Bench bench) {
        List<String> options = List.of(
                "--threads 2",
                "--threads 1",
                "--threads 2 --memory 512m",
                "--threads 2 --entropy 0.7",
                "--threads 64 --memory 512m",
                "--threads 64 --memory 2g");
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

        Bench.header("input", "% of CPU that is serial", "of which");
        Sample.TIMED.forEach(sample -> serialShare(bench, sample));
    }

    private static void serialShare(Bench bench, Sample sample) {
        bench.shell(
                "KMERLAB_JAVA_OPTS=-XX:StartFlightRecording=settings=none,+jdk.CPUTimeSample#enabled=true,+jdk.CPUTimeSample#throttle=2ms,"
                        + "+jdk.CPUTimeSample#stackTrace=true,filename=profile.jfr KMERLAB_NO_CACHE= "
                        + sample.kmerlab("out", "--overwrite --threads 2"));
        try {
            List<RecordedEvent> samples = RecordingFile.readAllEvents(bench.work.resolve("profile.jfr"));
            Map<String, Long> serial = samples.stream()
                    .filter(event -> event.getStackTrace() != null)
                    .flatMap(event -> event.getStackTrace().getFrames().stream()
                            .map(frame -> frame.getMethod().getType().getName().replaceFirst(".*\\.", "") + "."
                                    + frame.getMethod().getName())
                            .filter(SERIAL::contains)
                            .limit(1))
                    .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
            Bench.row(
                    sample.file(),
                    100.0 * serial.values().stream().mapToLong(count -> count).sum() / samples.size(),
                    serial.entrySet().stream()
                            .map(part -> String.format(
                                    Locale.ROOT, "%s %.1f", part.getKey(), 100.0 * part.getValue() / samples.size()))
                            .collect(Collectors.joining(", ")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
