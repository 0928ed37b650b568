package dev.kmerlab.publish;

import dev.kmerlab.store.frame.Folder;
import dev.kmerlab.work.EarlySync;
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

/** A local folder whose files are synced in the background as they grow, so that little is left to wait for at the end. */
final class SyncingFolder implements Folder, AutoCloseable {
    private static final int MAX_WAITING_FILES = 16;

    private final Path path;
    private final Path shownAs;
    private final Set<FileChannel> open = ConcurrentHashMap.newKeySet();
    private final Deque<SyncingSink> finished = new ArrayDeque<>();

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
            while (finished.size() > mayRemain) {
                SyncingSink file = finished.removeFirst();
                file.sync.await();
                open.remove(file.channel);
            }
        } catch (IOException e) {
            throw Failures.of(shownAs, e);
        }
    }

    private final class SyncingSink implements Sink {
        private final FileChannel channel;
        private final EarlySync sync;

        SyncingSink(FileChannel channel) {
            this.channel = channel;
            sync = new EarlySync(channel);
        }

        @Override
        public void write(byte[] bytes) {
            try {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
                sync.wrote(bytes.length);
            } catch (IOException e) {
                throw Failures.of(shownAs, e);
            }
        }

        @Override
        public void finish() {
            awaitSyncs(MAX_WAITING_FILES);
            sync.finish();
            finished.addLast(this);
        }
    }
}
