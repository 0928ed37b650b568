package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.value.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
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
 *
 * <p>A stage returns or throws only when all its threads have ended, so the caller may then free whatever they used:
 * arenas, mappings and spill files. A worker must therefore heed interrupts, and leave to {@link Blocking} any call that
 * could wait for ever without doing so.
 */
public final class Workers {
    private static final long REPORT_MILLIS = 100;

    /** How often a worker is interrupted again, since a user's callback may swallow an interrupt. */
    private static final long REMINDER_MILLIS = 10;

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
        AtomicInteger unfinished = new AtomicInteger(count);
        Runnable task = () -> {
            try {
                body.run();
                if (unfinished.decrementAndGet() == 0) {
                    outcome.complete(null);
                }
            } catch (Throwable e) {
                outcome.completeExceptionally(new CompletionException(e));
            }
        };
        List<WorkerThread> threads = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                threads.add(new WorkerThread(task, i));
                threads.getLast().start();
            }
            if (count > 0) {
                await(outcome, total);
            }
        } finally {
            stop(threads);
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
                throw Failures.<RuntimeException>asItIs(requireNonNull(e.getCause()));
            }
        }
    }

    private static void stop(List<WorkerThread> threads) {
        boolean interrupted = Thread.interrupted();
        for (WorkerThread thread : threads) {
            while (thread.isAlive()) {
                // All of them, since this one may be waiting for a lock that another holds.
                threads.forEach(WorkerThread::cancel);
                try {
                    thread.join(REMINDER_MILLIS);
                } catch (InterruptedException _) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Once cancelled it fails every {@link Failures#checkInterrupt}, even if a callback has cleared its interrupt. */
    private static final class WorkerThread extends Thread {
        private volatile boolean cancelled;

        WorkerThread(Runnable task, int number) {
            super(task, "kmerlab-" + number);
            setDaemon(true);
        }

        void cancel() {
            cancelled = true;
            interrupt();
        }

        @Override
        public boolean isInterrupted() {
            return cancelled || super.isInterrupted();
        }
    }
}
