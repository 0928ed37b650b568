package dev.kmerlab.work;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Delivers numbered results in order, whatever order they arrive in. An early result is parked and its thread goes on
 * working, unless too much is parked. The consumer runs on the submitting threads, one at a time.
 */
public final class Reorderer<T> {
    private final long room;
    private final ToLongFunction<T> weigher;
    private final Consumer<T> consumer;
    private final Map<Long, T> parked = new HashMap<>();
    private long next;
    private long weight;

    /** A result is parked only while those that are weigh less than {@code room}. */
    public Reorderer(long room, ToLongFunction<T> weigher, Consumer<T> consumer) {
        this.room = room;
        this.weigher = weigher;
        this.consumer = consumer;
    }

    public void submit(long number, T result) {
        for (T due = parkUnlessDue(number, result); due != null; due = advance()) {
            consumer.accept(due);
        }
    }

    private synchronized @Nullable T parkUnlessDue(long number, T result) {
        try {
            while (number != next && weight >= room) {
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
        weight += weigher.applyAsLong(result);
        return null;
    }

    private synchronized @Nullable T advance() {
        notifyAll();
        T due = parked.remove(++next);
        weight -= due == null ? 0 : weigher.applyAsLong(due);
        return due;
    }
}
