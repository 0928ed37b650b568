package dev.kmerlab.work;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Syncs a growing file in the background, so that little is left to wait for at its end. Not thread-safe. */
public final class EarlySync {
    private static final long EVERY_BYTES = 8 << 20;

    private final FileChannel channel;
    private Future<?> last = CompletableFuture.completedFuture(true);
    private long unsynced;

    public EarlySync(FileChannel channel) {
        this.channel = channel;
    }

    /** Starts a sync if enough has been written, and the last one has ended. */
    public void wrote(long bytes) throws IOException {
        unsynced += bytes;
        if (unsynced > EVERY_BYTES && last.isDone()) {
            await();
            unsynced = 0;
            start(false);
        }
    }

    /** Starts to sync all the rest, and then to close the file. */
    public void finish() {
        start(true);
    }

    /** Waits for the syncs so far. The system reports a failed write to one sync only, so none's failure is dropped. */
    public void await() throws IOException {
        var _ = Failures.await(last);
    }

    private void start(boolean closes) {
        Future<?> before = last;
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            var _ = Failures.await(before);
            channel.force(false);
            if (closes) {
                channel.close();
            }
            return true;
        });
        last = task;
        Thread.ofPlatform().daemon().name("kmerlab-sync").start(task);
    }
}
