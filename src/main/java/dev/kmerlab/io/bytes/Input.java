package dev.kmerlab.io.bytes;

import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Blocking;
import dev.kmerlab.work.Failures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/** Something to read once: a file, a pipe, standard input or bytes in memory. */
public interface Input {
    /** What to call it in messages. */
    String name();

    /** The bytes that will be read, or -1 if that is unknown, in which case they can be read only once. */
    long size();

    InputStream open() throws IOException;

    /** The local file or named pipe that it is read from, if any. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    record OfPath(Path path) implements Input {
        /** Refuses now what could not be read later. */
        public OfPath {
            if (Files.isDirectory(path)) {
                throw new KmerlabException(
                        path + ": is a folder, not a file; name the files in it, by a pattern if they are many");
            }
            try {
                path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            } catch (IOException e) {
                throw Failures.of(path, e);
            }
        }

        @Override
        public String name() {
            return path.toString();
        }

        @Override
        public long size() {
            try {
                return Files.isRegularFile(path) ? Files.size(path) : -1;
            } catch (IOException e) {
                throw Failures.of(path, e);
            }
        }

        @Override
        public InputStream open() throws IOException {
            // Opening a named pipe waits for its writer. Reading a channel can be interrupted as it is.
            return Channels.newInputStream(
                    Files.isRegularFile(path)
                            ? FileChannel.open(path)
                            : Blocking.call(() -> FileChannel.open(path), OfPath::discard));
        }

        @Override
        public Optional<Path> file() {
            return Optional.of(path);
        }

        private static void discard(FileChannel channel) {
            try {
                channel.close();
            } catch (IOException _) {
                // Nothing was written, so nothing is lost.
            }
        }
    }

    /** A stream from anywhere else. */
    record OfStream(String name, long size, Opener opener) implements Input {
        @Override
        public InputStream open() throws IOException {
            return opener.open();
        }
    }

    interface Opener {
        InputStream open() throws IOException;
    }

    /** The sum of the sizes, or 0 if any is unknown. */
    static long totalSize(List<Input> inputs) {
        LongSummaryStatistics sizes = inputs.stream().mapToLong(Input::size).summaryStatistics();
        return sizes.getMin() < 0 ? 0 : sizes.getSum();
    }

    static Input standard() {
        return new OfStream("standard input", -1, StandardInput::new);
    }

    static Input of(String name, byte[] bytes) {
        return new OfStream(name, bytes.length, () -> new ByteArrayInputStream(bytes));
    }
}
