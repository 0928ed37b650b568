package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.value.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One stage of parallel work. The calling thread reports progress while it waits. The first failure, or an interrupt
 * of the calling thread, interrupts every worker.
 */
public final class Workers {
    private static final long REPORT_MILLIS = 100;

    /** How long stopped workers are waited for. One that is opening a named pipe cannot be interrupted. */
    private static final long STOP_MILLIS = 700;

    private final Budget budget;
    private final Monitor monitor;
    private final String stage;
    private final LongAdder done = new LongAdder();

    public Workers(Budget budget, Monitor monitor, String stage) {
        this.budget = budget;
        this.monitor = monitor;
        this.stage = stage;
    }

    /** Adds to the progress of a {@link #run}. */
    public void advance(long amount) {
        done.add(amount);
    }

    /** Hands out the tasks 0 to {@code tasks - 1} in order. Each thread gets its own worker from the factory. */
    public <W> List<W> forEach(int tasks, Supplier<W> factory, ObjIntConsumer<W> action) {
        AtomicInteger next = new AtomicInteger();
        List<W> workers = new CopyOnWriteArrayList<>();
        start(Math.min(budget.threads(), tasks), tasks, () -> {
            W worker = factory.get();
            workers.add(worker);
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                Failures.checkInterrupt();
                action.accept(worker, task);
                advance(1);
            }
        });
        return workers;
    }

    /** Runs the body once on every thread. {@code total} is what the bodies will {@link #advance} by, or 0. */
    public void run(long total, Runnable body) {
        start(budget.threads(), total, body);
    }

    private void start(int count, long total, Runnable body) {
        CompletableFuture<@Nullable Void> outcome = new CompletableFuture<>();
        CountDownLatch running = new CountDownLatch(count);
        AtomicInteger unfinished = new AtomicInteger(count);
        List<Thread> started = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                started.add(Thread.ofPlatform().daemon().name("kmerlab-" + i).start(() -> {
                    try {
                        body.run();
                        if (unfinished.decrementAndGet() == 0) {
                            outcome.complete(null);
                        }
                    } catch (Throwable e) {
                        outcome.completeExceptionally(new CompletionException(e));
                    } finally {
                        running.countDown();
                    }
                }));
            }
            if (count > 0) {
                await(outcome, total);
            }
        } finally {
            stop(started, running);
            monitor.stageEnded();
        }
    }

    private void await(CompletableFuture<@Nullable Void> outcome, long total) {
        while (true) {
            try {
                outcome.get(REPORT_MILLIS, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException _) {
                HeapGuard.check(budget);
                monitor.progress(stage, done.sum(), total);
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                throw Failures.cancelled();
            } catch (ExecutionException e) {
                throw Workers.<RuntimeException>asItIs(requireNonNull(e.getCause()));
            }
        }
    }

    /** A callback in another language may throw a checked exception, which its caller should get unchanged. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> T asItIs(Throwable failure) throws T {
        throw (T) failure;
    }

    private static void stop(List<Thread> threads, CountDownLatch running) {
        threads.forEach(Thread::interrupt);
        boolean interrupted = Thread.interrupted();
        try {
            var _ = running.await(STOP_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
