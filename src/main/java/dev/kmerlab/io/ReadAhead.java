package dev.kmerlab.io;

import dev.kmerlab.work.Failures;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Blocks as a stream, which one thread at a time reads while any others {@link #fetch} and inflate what comes next. */
final class ReadAhead extends BulkStream {
    private static final int MAX_CHUNKS = 12;

    private final TextBlocks blocks;
    private final Map<Long, Chunk> ready = new HashMap<>();
    private final Deque<Chunk> spare = new ArrayDeque<>();
    private int made;
    private boolean drained;
    private @Nullable RuntimeException failure;

    // The reader's own.
    private @Nullable Chunk current;
    private int position;
    private long next;

    ReadAhead(TextBlocks blocks) {
        this.blocks = blocks;
    }

    /** Makes another block ready, or returns false if there is none or no room for it. A failure is the reader's. */
    boolean fetch() {
        Chunk chunk = spareChunk();
        if (chunk == null) {
            return false;
        }
        try {
            boolean filled = blocks.next(chunk);
            synchronized (this) {
                if (filled) {
                    ready.put(chunk.number(), chunk);
                } else {
                    drained = true;
                }
                notifyAll();
            }
            return filled;
        } catch (RuntimeException e) {
            synchronized (this) {
                failure = failure == null ? e : failure;
                notifyAll();
            }
            return false;
        }
    }

    @Override
    public int read(byte[] out, int offset, int length) {
        Chunk chunk = current;
        while (chunk == null || position == chunk.length()) {
            if (chunk != null && chunk.isLast()) {
                return -1;
            }
            chunk = advance();
        }
        int count = Math.min(length, chunk.length() - position);
        System.arraycopy(chunk.text(), position, out, offset, count);
        position += count;
        return count;
    }

    @Override
    public void close() {
        blocks.close();
    }

    private Chunk advance() {
        synchronized (this) {
            if (current != null) {
                spare.push(current);
            }
        }
        current = null;
        position = 0;
        Chunk chunk = take(false);
        while (chunk == null) {
            chunk = take(!fetch());
        }
        current = chunk;
        next++;
        return chunk;
    }

    /** The next block, if it is ready. It is waited for only when another thread must have it in hand. */
    private synchronized @Nullable Chunk take(boolean wait) {
        while (wait && failure == null && !ready.containsKey(next)) {
            try {
                wait();
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                throw Failures.cancelled();
            }
        }
        Chunk chunk = ready.remove(next);
        if (chunk == null && failure != null) {
            throw failure;
        }
        return chunk;
    }

    private synchronized @Nullable Chunk spareChunk() {
        if (drained || failure != null) {
            return null;
        } else if (spare.isEmpty() && made < MAX_CHUNKS) {
            made++;
            return new Chunk();
        }
        return spare.poll();
    }
}
