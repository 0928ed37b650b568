package dev.kmerlab.count;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shares inputs among threads. Each thread opens a file of its own while there are any, so that several are inflated
 * at once, and then joins the threads on an unfinished one.
 */
final class InputQueue implements AutoCloseable {
    private static final int MAX_OPEN = 16;

    private final Iterator<InputReader> unopened;
    private final Deque<InputReader> open = new ArrayDeque<>();
    private final List<InputReader> all;

    InputQueue(List<InputReader> readers) {
        all = readers;
        unopened = readers.iterator();
    }

    /** Returns what to read next, if anything, to a thread that found nothing more in {@code finished}. */
    synchronized @Nullable InputReader next(@Nullable InputReader finished) {
        if (finished != null) {
            open.remove(finished);
        }
        InputReader next = unopened.hasNext() && open.size() < MAX_OPEN ? unopened.next() : open.pollFirst();
        if (next != null) {
            open.addLast(next);
        }
        return next;
    }

    @Override
    public void close() {
        all.forEach(InputReader::close);
    }
}
