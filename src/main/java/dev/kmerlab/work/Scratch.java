package dev.kmerlab.work;

import java.util.Comparator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.nio.file.DirectoryStream;
import java.time.Duration;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.HexFormat;
import java.io.IOException;
import java.time.Instant;
import java.nio.file.LinkOption;
import java.util.Map;
import java.nio.file.Path;
import java.util.regex.Pattern;
import dev.kmerlab.value.Resources;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import java.io.UncheckedIOException;
/**
 * A working folder that goes away when closed or when the JVM exits. It holds a locked file, and the lock dies with the
 * process: so whoever next makes a folder with the same prefix can tell what a killed process left, and removes it.
 */
public final class Scratch implements AutoCloseable {
    private static final String LOCK = "lock";
    private static final String UNIQUE = "[0-9a-f]{16}";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

    /** By folder name. These locks must never be probed: closing any channel on a file drops the process's lock. */
    private static final Map<String, Scratch> OPEN = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.values().forEach(Scratch::close)));
    }

    private final Path path;
    private final FileChannel lock;

    private Scratch(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** The chosen folder for temporary files, or else the system's. */
    public static Path tmp(Resources resources) {
        String variable = System.getenv("TMPDIR");
        boolean usable = variable != null && !variable.isEmpty() && Files.isDirectory(Path.of(variable));
        return resources.tmp().orElse(Path.of(usable ? variable : System.getProperty("java.io.tmpdir")));
    }

    /** Makes a new folder in {@code parent}, after a {@link #sweep}. */
    public static synchronized Scratch create(Path parent, String prefix) throws IOException {
        sweep(parent, prefix, _ -> {});
        Path path = Files.createDirectory(parent.resolve(prefix + uniqueName()));
        // Locked before it gets its name, so that no sweep finds it unlocked.
        Path unnamed = path.resolve(LOCK + ".new");
        FileChannel lock = FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        Scratch scratch = new Scratch(path, lock);
        OPEN.put(path.getFileName().toString(), scratch);
        try {
            lock.lock();
        } catch (IOException _) {
            // Some cluster file systems have no locks. Sweeps cannot lock there either, and so leave the folder alone.
        }
        Files.move(unnamed, path.resolve(LOCK));
        return scratch;
    }

    /**
     * Removes the folders with this prefix that dead processes left, showing each to {@code salvage} first.
     *
     * @return whether any is in use
     */
    public static synchronized boolean sweep(Path parent, String prefix, Consumer<Path> salvage) throws IOException {
        Pattern names = Pattern.compile(Pattern.quote(prefix) + UNIQUE);
        boolean inUse = false;
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(
                parent, entry -> names.matcher(entry.getFileName().toString()).matches())) {
            for (Path folder : folders) {
                inUse |= OPEN.containsKey(folder.getFileName().toString()) || !removeUnlessLocked(folder, salvage);
            }
        }
        return inUse;
    }

    /** Sixteen hexadecimal digits that no other process will choose. */
    public static String uniqueName() {
        long random = java.util.concurrent.ThreadLocalRandom.current().nextLong();
        return HexFormat.of().toHexDigits(random ^ ProcessHandle.current().pid() << 32);
    }

    public Path path() {
        return path;
    }

    /** Runs a step that the clean-up at exit must not cut in on. */
    public synchronized void whileOpen(Runnable step) {
        if (!lock.isOpen()) {
            throw Failures.cancelled();
        }
        step.run();
    }

    @Override
    public synchronized void close() {
        try (lock) {
            remove(path);
        } catch (IOException | UncheckedIOException _) {
            // The next sweep will try again.
        } finally {
            OPEN.remove(path.getFileName().toString());
        }
    }

    private static boolean removeUnlessLocked(Path folder, Consumer<Path> salvage) {
        try {
            if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                return true;
            }
            if (!Files.exists(folder.resolve(LOCK))) {
                Instant changed = Files.getLastModifiedTime(folder).toInstant();
                if (changed.plus(TIME_TO_LOCK).isBefore(Instant.now())) {
                    remove(folder);
                }
                return true;
            }
            try (FileChannel probe = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                if (probe.tryLock() == null) {
                    return false;
                }
                salvage.accept(folder);
                remove(folder);
            }
        } catch (IOException | UncheckedIOException _) {
            // Another user's, or gone already.
        }
        return true;
    }

    /** The lock goes last, so that a removal cut short is still recognised. */
    private static void remove(Path folder) throws IOException {
        Path lock = folder.resolve(LOCK);
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                if (!entry.equals(lock) && !entry.equals(folder)) {
                    Files.deleteIfExists(entry);
                }
            }
        }
        Files.deleteIfExists(lock);
        Files.deleteIfExists(folder);
    }
}
