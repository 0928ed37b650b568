package dev.kmerlab.work;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets threads through a section one at a time, in the order of their tickets 0, 1, 2 and so on. Passing wakes only the
 * next thread, and a thread whose turn is next spins a little first, so that many cores do not queue on the scheduler.
 */
public final class Turnstile {
    private static final int SPINS = 256;

    private final Map<Long, Thread> waiting = new ConcurrentHashMap<>();
    private final AtomicLong next = new AtomicLong();

    /** Waits until every earlier ticket has passed. */
    public void await(long ticket) {
        for (int spin = 0; spin < SPINS && next.get() == ticket - 1; spin++) {
            Thread.onSpinWait();
        }
        if (next.get() == ticket) {
            return;
        }
        waiting.put(ticket, Thread.currentThread());
        try {
            while (next.get() != ticket) {
                Failures.checkInterrupt();
                LockSupport.park(this);
            }
        } finally {
            waiting.remove(ticket);
        }
    }

    /** Admits the next ticket. A thread that fails does not call this: the others wait until they are interrupted. */
    public void pass() {
        LockSupport.unpark(waiting.get(next.incrementAndGet()));
    }
}
