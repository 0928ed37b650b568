package dev.kmerlab.work;

import dev.kmerlab.value.KmerlabException;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file with no name, so that nothing is left of it however the process ends. Thread-safe. */
public final class SpillFile implements AutoCloseable {
    private final Path folder;
    private final FileChannel channel;

    public SpillFile(Path folder) {
        this.folder = folder;
        try {
            // On Unix the JDK unlinks a DELETE_ON_CLOSE file as soon as it is open. After a kill in between, a sweep
            // does.
            channel = FileChannel.open(
                    folder.resolve(Origin.HERE.spillName()),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void write(ByteBuffer bytes, long offset) {
        try {
            for (long at = offset; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Fills the buffer. */
    public void read(ByteBuffer bytes, long offset) {
        try {
            for (long at = offset; bytes.hasRemaining(); ) {
                int read = channel.read(bytes, at);
                if (read < 0) {
                    throw new EOFException("cut short");
                }
                at += read;
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Maps all that was written. The mapping outlasts this object, and keeps the room on the disk. */
    public MemorySegment map(Arena arena) {
        try {
            if (channel.size() > AddressSpace.roomToMap()) {
                throw new KmerlabException("a temporary file of " + (channel.size() >> 20)
                        + " MB cannot be mapped within " + AddressSpace.limit().orElse("this process"));
            }
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size(), arena);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(IOException e) {
        return Failures.of("temporary file in " + folder, e);
    }
}
