package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pages of {@code long}s filed by bucket, in memory while a quota lasts and in a few temporary files after that.
 * Threads first write, each through its own {@link Log}, and then read.
 *
 * <p>A log packs pages into chunks. Every page starts with the address and length of the page that its log last wrote
 * to the same bucket, so the index in memory is one link per log and bucket, however much is spilled.
 */
public final class SpillBuckets implements AutoCloseable {
    /** The longest page. */
    public static final int MAX_PAGE_WORDS = 1 << 12;

    private static final int CHUNK_WORDS = 1 << 17;
    private static final int CHUNK_BYTES = CHUNK_WORDS * Long.BYTES;
    private static final int MAX_SLAB_CHUNKS = 16;
    private static final int LENGTH_BITS = 13;

    private final int buckets;
    private final long residentChunks;
    private final Path folder;
    private final Arena arena = Arena.ofShared();
    private final long slabChunks;
    private final Map<Long, MemorySegment> resident = new ConcurrentHashMap<>();
    private final @Nullable SpillFile[] files;
    private final List<Log> logs = new CopyOnWriteArrayList<>();
    private final AtomicLong chunks = new AtomicLong();
    private boolean closed;

    /** Receives the page in {@code words[from, to)}, which it may not keep. */
    public interface PageConsumer {
        void accept(long[] words, int from, int to);
    }

    /** @param writers how many threads will write; file systems serialise the writes to one file */
    public SpillBuckets(int buckets, int writers, long residentBytes, Path folder) {
        this.buckets = buckets;
        this.residentChunks = residentBytes / CHUNK_BYTES;
        slabChunks = Math.clamp(residentChunks / (8L * writers), 1, MAX_SLAB_CHUNKS);
        this.folder = folder;
        this.files = new SpillFile[Math.min(2 * writers - 1, 16)];
    }

    public int buckets() {
        return buckets;
    }

    public Log newLog() {
        Log log = new Log();
        logs.add(log);
        return log;
    }

    /** How many words were written to a bucket. */
    public long words(int bucket) {
        long words = 0;
        for (Log log : logs) {
            words += log.words[bucket];
        }
        return words;
    }

    /** Reads a bucket's pages, in no particular order. */
    public void read(int bucket, PageConsumer consumer) {
        long[] page = new long[(int) Math.min(words(bucket), MAX_PAGE_WORDS) + 1];
        ByteBuffer bytes = ByteBuffer.allocate(page.length * Long.BYTES).order(ByteOrder.nativeOrder());
        for (Log log : logs) {
            for (long link = log.last[bucket]; link != 0; link = page[0]) {
                int length = (int) (link & ((1 << LENGTH_BITS) - 1));
                long address = link >>> LENGTH_BITS;
                long chunk = address / CHUNK_WORDS;
                long offset = address % CHUNK_WORDS * Long.BYTES;
                if (chunk < residentChunks) {
                    MemorySegment.copy(
                            requireNonNull(resident.get(chunk)), ValueLayout.JAVA_LONG, offset, page, 0, length);
                } else {
                    file(chunk).read(bytes.clear().limit(length * Long.BYTES), fileOffset(chunk) + offset);
                    bytes.flip().asLongBuffer().get(page, 0, length);
                }
                consumer.accept(page, 1, length);
            }
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        // Freeing a file's pages takes about a tenth of the time of writing them, so the files do it at once.
        CompletableFuture<?>[] closing = Stream.of(files)
                .filter(Objects::nonNull)
                .map(file -> CompletableFuture.runAsync(
                        file::close, task -> Thread.ofPlatform().daemon().start(task)))
                .toArray(CompletableFuture<?>[]::new);
        arena.close();
        // What was spilled has been read or is not wanted, so a failure to close loses nothing.
        CompletableFuture.allOf(closing).exceptionally(_ -> null).join();
    }

    /** Outside any lock, since fresh memory is slow to clear. */
    private void allocate(long firstChunk, long count) {
        MemorySegment slab = arena.allocate(count * CHUNK_BYTES, Long.BYTES);
        for (long i = 0; i < count; i++) {
            resident.put(firstChunk + i, slab.asSlice(i * CHUNK_BYTES, CHUNK_BYTES));
        }
    }

    private synchronized SpillFile file(long chunk) {
        if (closed) {
            throw Failures.cancelled();
        }
        int index = (int) ((chunk - residentChunks) % files.length);
        SpillFile file = files[index];
        if (file == null) {
            file = new SpillFile(folder);
            files[index] = file;
        }
        return file;
    }

    private long fileOffset(long chunk) {
        return (chunk - residentChunks) / files.length * CHUNK_BYTES;
    }

    /** One thread's way in. */
    public final class Log implements BucketWriter.Sink {
        private final long[] last = new long[buckets];
        private final long[] words = new long[buckets];
        private MemorySegment buffer = MemorySegment.NULL;
        private long chunk = -1;
        private long slabEnd;
        private int used = CHUNK_WORDS;

        @Override
        public void append(int bucket, long[] page, int from, int to) {
            int length = to - from + 1;
            if (used + length > CHUNK_WORDS) {
                nextChunk();
            }
            buffer.setAtIndex(ValueLayout.JAVA_LONG, used, last[bucket]);
            MemorySegment.copy(page, from, buffer, ValueLayout.JAVA_LONG, (used + 1L) * Long.BYTES, to - from);
            last[bucket] = (chunk * CHUNK_WORDS + used) << LENGTH_BITS | length;
            words[bucket] += to - from;
            used += length;
        }

        /** Makes what was appended readable. */
        @Override
        public void flush() {
            if (chunk >= residentChunks) {
                file(chunk).write(buffer.asSlice(0, (long) used * Long.BYTES).asByteBuffer(), fileOffset(chunk));
            }
        }

        /** Several chunks at once suit huge pages. The first is alone, so that a tiny job touches little memory. */
        private void claimSlab() {
            long count = slabEnd == 0 || chunks.get() >= residentChunks ? 1 : slabChunks;
            chunk = chunks.getAndAdd(count);
            slabEnd = chunk + count;
            if (chunk < residentChunks) {
                allocate(chunk, Math.min(slabEnd, residentChunks) - chunk);
            }
        }

        private void nextChunk() {
            flush();
            boolean hasFileBuffer = chunk >= residentChunks;
            if (++chunk == slabEnd) {
                claimSlab();
            }
            used = 0;
            if (chunk < residentChunks) {
                buffer = requireNonNull(resident.get(chunk));
            } else if (!hasFileBuffer) {
                // Not from the arena, which could not be closed while a cancelled worker is still writing.
                buffer = Arena.ofAuto().allocate(CHUNK_BYTES, Long.BYTES);
            }
        }
    }
}
