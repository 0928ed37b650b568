package dev.kmerlab.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs a command of kmerlab in a Spark driver of its own, and picks what the user should hear out of its log. */
public final class Submission {
    private static final String RELAY = "KMERLAB_SUBMITTED";
    private static final String PROGRESS = "kmerlab-progress\t";
    private static final String WARNING = "warning: ";
    private static final String NOTE = "note: ";
    private static final String ERROR = "kmerlab: ";

    /** What spark-submit logs of a driver on a standalone cluster, before it ends with status 0 all the same. */
    private static final Pattern DRIVER_FAILED =
            Pattern.compile("State of (?:driver )?(\\S+) is (FAILED|KILLED|ERROR)");

    private static final int USAGE_STATUS = 2;
    private static final int STOP_SECONDS = 10;
    private static final int REPORT_MILLIS = 100;

    private final Monitor monitor;
    private final Receipt receipt = new Receipt(Scratch.uniqueName());
    private volatile boolean published;
    private volatile @Nullable Progress progress;
    private volatile String error = "";
    private volatile String remoteFailure = "";
    private volatile String firstException = "";

    private record Progress(String stage, long done, long total) {}

    private Submission(Monitor monitor) {
        this.monitor = monitor;
    }

    /** The command is the subcommand and its options, but for those that the task has. */
    public static void run(ClusterTask task, List<String> command) {
        Submission submission = new Submission(task.monitor());
        List<String> arguments = new ArrayList<>(List.of(Receipt.GIVE + submission.receipt.job()));
        arguments.addAll(command);
        arguments.addAll(task.overwrite() ? List.of("--overwrite") : List.of());
        arguments.addAll(List.of("--output=" + task.output(), "--"));
        arguments.addAll(task.inputs());
        submission.submit(task.master(), List.of(), arguments);
        if (!submission.published && !submission.fetchReceipt(task.output())) {
            if (!submission.remoteFailure.isEmpty()) {
                throw new KmerlabException(
                        Kind.LIMIT,
                        task.output() + ": " + submission.remoteFailure
                                + "\nUse --deploy-mode client to see the cause here.");
            }
            throw new KmerlabException(
                    Kind.LIMIT,
                    task.output() + ": spark-submit has ended, but its job has not published this"
                            + " collection, and may still be running\nUse --deploy-mode client, or have spark-submit wait for"
                            + " the job. Set KMERLAB_SPARK_LOG=1 to see its log.");
        }
    }

    /** Whether this is a driver whose output goes to the process that submitted it. */
    public static boolean isHeard() {
        // A standalone cluster passes the submitter's environment on to a driver that runs on a worker.
        return System.getenv(RELAY) != null && !"cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    /** In a driver that was submitted from here, a monitor that passes progress on; elsewhere the one given. */
    public static Monitor relayOr(Monitor monitor) {
        return !isHeard()
                ? monitor
                : new Monitor() {
                    @Override
                    public void progress(String stage, long done, long total) {
                        System.err.println(PROGRESS + stage + "\t" + done + "\t" + total);
                    }
                };
    }

    /** Only Spark can reach a file system that is not mounted. */
    private boolean fetchReceipt(String output) {
        return InputNames.local(output).map(receipt::takeFromBeside).orElseGet(() -> {
            submit(
                    "",
                    List.of("--master", "local", "--deploy-mode", "client"),
                    List.of(Receipt.FETCH + receipt.job(), output));
            return published;
        });
    }

    private void submit(String master, List<String> overrides, List<String> arguments) {
        ProcessBuilder builder = SparkSubmit.of(master, overrides, arguments).redirectErrorStream(true);
        builder.environment().put(RELAY, "true");
        try {
            await(builder.start());
        } catch (IOException e) {
            throw Failures.of("Spark", e);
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
                throw new UsageException(error);
            } else if (status != 0 && !error.isEmpty()) {
                // Only the driver's message arrives here, and not its kind.
                throw new KmerlabException(error);
            } else if (status != 0) {
                throw new KmerlabException(
                        Kind.LIMIT,
                        "Spark failed with status " + status + ": " + firstException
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
        if (line.contains(receipt.line())) {
            published = true;
        } else if (line.matches(PROGRESS + "[^\t]*(\t\\d{1,18}){2}")) {
            String[] fields = line.split("\t", -1);
            progress = new Progress(fields[1], Long.parseLong(fields[2]), Long.parseLong(fields[3]));
        } else if (line.startsWith(WARNING)) {
            monitor.warning(line.substring(WARNING.length()));
        } else if (line.startsWith(NOTE)) {
            monitor.note(line.substring(NOTE.length()));
        } else if (line.startsWith(ERROR)) {
            error = line.substring(ERROR.length());
        } else if (System.getenv("KMERLAB_SPARK_LOG") != null) {
            System.err.println(line);
        }
        Matcher ended = DRIVER_FAILED.matcher(line);
        if (ended.find()) {
            remoteFailure = "Spark's " + ended.group(1) + " has ended as " + ended.group(2)
                    + "; the cause is in the file stderr of that folder on its worker";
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
