package dev.kmerlab.publish;

import dev.kmerlab.store.frame.Folder;
import dev.kmerlab.work.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A local folder whose files are synced in the background as they grow, so that little is left to wait for at the end. */
final class SyncingFolder implements Folder, AutoCloseable {
    private static final long SYNC_EVERY_BYTES = 8 << 20;
    private static final int MAX_WAITING_FILES = 16;

    private final Path path;
    private final Path shownAs;
    private final ExecutorService syncer = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("kmerlab-sync").factory());
    private final Set<FileChannel> open = ConcurrentHashMap.newKeySet();
    private final Deque<Future<?>> syncs = new ArrayDeque<>();

    /** @param shownAs what to call it in messages */
    SyncingFolder(Path path, Path shownAs) {
        this.path = path;
        this.shownAs = shownAs;
    }

    @Override
    public Sink create(String name) {
        try {
            FileChannel channel =
                    FileChannel.open(path.resolve(name), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            open.add(channel);
            return new SyncingSink(channel);
        } catch (IOException e) {
            throw Failures.of(shownAs, e);
        }
    }

    /** Waits until the finished files, and the folder's list of them, are on disk. */
    void sync() {
        awaitSyncs(0);
        syncEntries(path);
    }

    static void syncEntries(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException _) {
            // Not every file system can sync a folder.
        }
    }

    @Override
    public void close() {
        syncer.shutdownNow();
        for (FileChannel channel : open) {
            try {
                channel.close();
            } catch (IOException _) {
                // The file is being discarded.
            }
        }
    }

    private void awaitSyncs(int mayRemain) {
        try {
            while (syncs.size() > mayRemain) {
                syncs.removeFirst().get();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw Failures.cancelled();
        } catch (ExecutionException e) {
            throw Failures.of(shownAs, e.getCause() instanceof IOException cause ? cause : new IOException(e));
        }
    }

    private final class SyncingSink implements Sink {
        private final FileChannel channel;
        private long unsynced;

        SyncingSink(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public void write(byte[] bytes) {
            try {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
            } catch (IOException e) {
                throw Failures.of(shownAs, e);
            }
            unsynced += bytes.length;
            if (unsynced > SYNC_EVERY_BYTES
                    && (syncs.isEmpty() || syncs.getLast().isDone())) {
                unsynced = 0;
                startSync(false);
            }
        }

        @Override
        public void finish() {
            startSync(true);
        }

        private void startSync(boolean last) {
            awaitSyncs(MAX_WAITING_FILES);
            syncs.addLast(syncer.submit(() -> {
                channel.force(false);
                if (last) {
                    channel.close();
                    open.remove(channel);
                }
                return last;
            }));
        }
    }
}
