package dev.kmerlab.work;

/** Lets threads through a section one at a time, in the order of their tickets 0, 1, 2 and so on. */
public final class Turnstile {
    private long next;

    /** Waits until every earlier ticket has passed. */
    public synchronized void await(long ticket) {
        try {
            while (next != ticket) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Failures.cancelled();
        }
    }

    /** Admits the next ticket. A thread that fails does not call this: the others wait until they are interrupted. */
    public synchronized void pass() {
        next++;
        notifyAll();
    }
}
