package dev.kmerlab.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a command of kmerlab in a Spark driver of its own, and picks what the user should hear out of its log. */
public final class Submission {
    private static final String RELAY = "KMERLAB_SUBMITTED";
    private static final String PROGRESS = "kmerlab-progress\t";
    private static final String WARNING = "warning: ";
    private static final String ERROR = "kmerlab: ";
    private static final int USAGE_STATUS = 2;
    private static final int STOP_SECONDS = 10;
    private static final int REPORT_MILLIS = 100;

    private final Monitor monitor;
    private volatile @Nullable Progress progress;
    private volatile String error = "";
    private volatile String firstException = "";

    private record Progress(String stage, long done, long total) {}

    private Submission(Monitor monitor) {
        this.monitor = monitor;
    }

    /** The command is the subcommand and its options, but for those that the task has. */
    public static void run(ClusterTask task, List<String> command) {
        List<String> words = submitCommand(task.master());
        words.addAll(command);
        words.addAll(task.overwrite() ? List.of("--overwrite") : List.of());
        words.addAll(List.of("--output=" + task.output(), "--"));
        words.addAll(task.inputs());
        ProcessBuilder builder = onThisJava(words).redirectErrorStream(true);
        builder.environment().put(RELAY, "true");
        try {
            new Submission(task.monitor()).await(builder.start());
        } catch (IOException e) {
            throw Failures.of("Spark", e);
        }
    }

    /** In a driver that was submitted from here, a monitor that passes progress on; elsewhere the one given. */
    public static Monitor relayOr(Monitor monitor) {
        return System.getenv(RELAY) == null
                ? monitor
                : new Monitor() {
                    @Override
                    public void progress(String stage, long done, long total) {
                        System.err.println(PROGRESS + stage + "\t" + done + "\t" + total);
                    }
                };
    }

    private static List<String> submitCommand(String master) {
        String home = System.getenv().getOrDefault("SPARK_HOME", "");
        if (home.isEmpty() || !Files.isDirectory(Path.of(home, "jars"))) {
            throw new KmerlabException(
                    (home.isEmpty() ? "SPARK_HOME is not set" : "SPARK_HOME (" + home + ") has no folder jars")
                            + "; unpack Spark 4.3 or newer from https://spark.apache.org, and set SPARK_HOME to its folder");
        }
        List<String> words = new ArrayList<>();
        if (Files.isExecutable(Path.of(home, "bin", "spark-submit"))) {
            words.add(Path.of(home, "bin", "spark-submit").toString());
        } else {
            words.addAll(launchedBy(home));
        }
        words.addAll(master.isEmpty() ? List.of() : List.of("--master", master));
        Pattern.compile("\\S+")
                .matcher(System.getenv().getOrDefault("KMERLAB_SPARK_OPTS", ""))
                .results()
                .forEach(word -> words.add(word.group()));
        words.add(outputOf(List.of(Launcher.path().toString(), "--print-spark-jar"))
                .strip());
        return words;
    }

    /** For a Spark of jars alone: asks its launcher library for the JVM's command line, as its scripts would. */
    private static List<String> launchedBy(String home) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String line = outputOf(List.of(
                java,
                "-cp",
                home + "/jars/*",
                "org.apache.spark.launcher.Main",
                "org.apache.spark.deploy.SparkSubmit",
                "--version"));
        return Stream.of(line.substring(line.indexOf("\0\n") + 2).split("\0"))
                .filter(word -> !word.equals("--version"))
                .toList();
    }

    private static ProcessBuilder onThisJava(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private static String outputOf(List<String> command) {
        ProcessBuilder builder = onThisJava(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putIfAbsent("SPARK_SCALA_VERSION", "2.13");
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new KmerlabException("could not prepare for Spark: " + String.join(" ", command) + " failed");
            }
            return output;
        } catch (IOException e) {
            throw Failures.of(command.getFirst(), e);
        }
    }

    private void await(Process driver) {
        Thread stopper = new Thread(() -> stop(driver));
        Runtime.getRuntime().addShutdownHook(stopper);
        Thread log = Thread.ofPlatform()
                .daemon()
                .start(() -> driver.inputReader(UTF_8).lines().forEach(this::hear));
        try {
            while (!driver.waitFor(REPORT_MILLIS, TimeUnit.MILLISECONDS)) {
                if (progress instanceof Progress(String stage, long done, long total)) {
                    monitor.progress(stage, done, total);
                }
            }
            int status = driver.exitValue();
            log.join(Duration.ofSeconds(STOP_SECONDS));
            if (status == USAGE_STATUS && !error.isEmpty()) {
                throw new IllegalArgumentException(error);
            } else if (status != 0) {
                throw new KmerlabException(
                        !error.isEmpty()
                                ? error
                                : "Spark failed with status " + status + ": " + firstException
                                        + "\nSet KMERLAB_SPARK_LOG=1 to see its log.");
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Failures.cancelled();
        } finally {
            stop(driver);
            monitor.stageEnded();
            Runtime.getRuntime().removeShutdownHook(stopper);
        }
    }

    private void hear(String line) {
        if (line.startsWith(PROGRESS)) {
            String[] fields = line.split("\t", -1);
            progress = new Progress(fields[1], Long.parseLong(fields[2]), Long.parseLong(fields[3]));
        } else if (line.startsWith(WARNING)) {
            monitor.warning(line.substring(WARNING.length()));
        } else if (line.startsWith(ERROR)) {
            error = line.substring(ERROR.length());
        } else if (System.getenv("KMERLAB_SPARK_LOG") != null) {
            System.err.println(line);
        }
        if (firstException.isEmpty() && line.matches("(Exception in thread|Error:|[\\w.]+(Exception|Error):).*")) {
            firstException = line;
        }
    }

    /** Asks the driver to end, which lets it clean up. */
    private static void stop(Process driver) {
        driver.toHandle().destroy();
        driver.onExit()
                .completeOnTimeout(driver, STOP_SECONDS, TimeUnit.SECONDS)
                .join();
    }
}
