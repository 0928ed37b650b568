package dev.kmerlab.workbench;

import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.workbench.script.Exit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Runs a user's code on a thread of its own, so that it can be interrupted, or left behind if it will not stop. */
final class Runner {
    private static final long STACK_BYTES = 16 << 20;
    private static final long PATIENCE_NANOS = 1_500_000_000L;

    private @Nullable Thread thread;
    private CompletableFuture<Boolean> outcome = new CompletableFuture<>();
    private long interruptedAt;

    /** Waits for the task, and throws what it throws, as a {@link ScriptError} or an {@link Exit}. */
    void run(Runnable task) {
        try {
            start(task).join();
        } catch (CompletionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw cause instanceof ScriptError || cause instanceof Exit
                    ? (RuntimeException) cause
                    : ScriptError.of(cause, null, 0);
        } finally {
            finish();
        }
    }

    /** Interrupts the task. If an earlier interrupt has had time to work and did not, stops waiting for it. */
    synchronized void interrupt(Runnable stop) {
        if (thread == null) {
            return;
        }
        stop.run();
        thread.interrupt();
        if (interruptedAt == 0) {
            interruptedAt = System.nanoTime();
        } else if (System.nanoTime() - interruptedAt > PATIENCE_NANOS) {
            outcome.completeExceptionally(new ScriptError(
                    ScriptError.INTERRUPTED,
                    "the code does not stop when interrupted, and was left running in the background",
                    null,
                    0,
                    null));
        }
    }

    private synchronized CompletableFuture<Boolean> start(Runnable task) {
        CompletableFuture<Boolean> own = new CompletableFuture<>();
        outcome = own;
        interruptedAt = 0;
        thread = Thread.ofPlatform()
                .daemon()
                .name("kmerlab-code")
                .stackSize(STACK_BYTES)
                .start(() -> {
                    try {
                        task.run();
                        own.complete(true);
                    } catch (Throwable e) {
                        own.completeExceptionally(new CompletionException(e));
                    }
                });
        return own;
    }

    private synchronized void finish() {
        thread = null;
    }
}
