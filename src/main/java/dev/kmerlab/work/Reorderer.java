package dev.kmerlab.work;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Delivers numbered results in order, whatever order they arrive in. An early result is parked and its thread goes on
 * working, unless it is too far ahead. The consumer runs on the submitting threads, one at a time.
 */
public final class Reorderer<T> {
    private final int window;
    private final Consumer<T> consumer;
    private final Map<Long, T> parked = new HashMap<>();
    private long next;

    /** At most {@code window} results are parked at once. */
    public Reorderer(int window, Consumer<T> consumer) {
        this.window = window;
        this.consumer = consumer;
    }

    public void submit(long number, T result) {
        for (T due = parkUnlessDue(number, result); due != null; due = advance()) {
            consumer.accept(due);
        }
    }

    private synchronized @Nullable T parkUnlessDue(long number, T result) {
        try {
            while (number > next + window) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Failures.cancelled();
        }
        if (number == next) {
            return result;
        }
        parked.put(number, result);
        return null;
    }

    private synchronized @Nullable T advance() {
        notifyAll();
        return parked.remove(++next);
    }
}
