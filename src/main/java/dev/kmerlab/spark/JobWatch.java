package dev.kmerlab.spark;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Follows the job with one tag, in a context that may be running others. Spark calls it from one thread. */
final class JobWatch extends SparkListener {
    /** A task on a machine that hangs is never heard of again. */
    private static final int PATIENCE_SECONDS = 5;

    private final String tag;
    private final Runnable onSuccess;
    private final Set<Integer> stages = new HashSet<>();
    private final Set<Long> running = new HashSet<>();
    private final CompletableFuture<Boolean> quiet = new CompletableFuture<>();
    private int job = -1;
    private boolean ended;

    /** @param onSuccess is told of each task that succeeds */
    JobWatch(String tag, Runnable onSuccess) {
        this.tag = tag;
        this.onSuccess = onSuccess;
    }

    /** Waits, even if interrupted, until the job and its cancelled or outrun attempts have ended and write no more. */
    void awaitStragglers() {
        var _ = quiet.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void onJobStart(SparkListenerJobStart start) {
        String tags = start.properties() == null ? "" : start.properties().getProperty("spark.job.tags", "");
        if (List.of(tags.split(",", -1)).contains(tag)) {
            job = start.jobId();
            start.stageInfos().foreach(stage -> stages.add(stage.stageId()));
        }
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart start) {
        if (stages.contains(start.stageId())) {
            running.add(start.taskInfo().taskId());
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        if (running.remove(end.taskInfo().taskId()) && end.taskInfo().successful()) {
            onSuccess.run();
        }
        noteIfQuiet();
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd end) {
        ended |= end.jobId() == job;
        noteIfQuiet();
    }

    private void noteIfQuiet() {
        if (ended && running.isEmpty()) {
            quiet.complete(true);
        }
    }
}
