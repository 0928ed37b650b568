package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.value.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A working folder that goes away when closed or when the JVM exits. It holds a locked file, and the lock dies with the
 * process: so whoever next makes one in the same place can tell what a killed process left, and removes it.
 */
public final class Scratch implements AutoCloseable {
    private static final String PREFIX = ".kmerlab-work-";
    private static final String ASIDE = "aside";

    private static final String LOCK = "lock";

    private static final String SPILL_PREFIX = ".kmerlab-spill-";
    private static final Pattern NAMES =
            Pattern.compile("(" + Pattern.quote(PREFIX) + "|" + Pattern.quote(SPILL_PREFIX) + ")[0-9a-f]{16}");

    /** By folder name. These locks must never be probed: closing any channel on a file drops the process's lock. */
    private static final Map<String, Scratch> OPEN = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Scratch::closeAll));
    }

    private final Path path;
    private final FileChannel lock;

    private Scratch(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Removes all of this process's, as happens at its exit. */
    public static synchronized void closeAll() {
        OPEN.values().forEach(Scratch::close);
    }

    /** The chosen folder for temporary files, or else the system's. */
    public static Path tmp(Resources resources) {
        String variable = System.getenv("TMPDIR");
        boolean usable = variable != null && !variable.isEmpty() && Files.isDirectory(Path.of(variable));
        return resources.tmp().orElse(Path.of(usable ? variable : System.getProperty("java.io.tmpdir")));
    }

    /** Makes a hidden folder beside an output, on the same file system, so that a rename can publish the work. */
    public static Scratch beside(Path output) throws IOException {
        Path parent = requireNonNull(output.toAbsolutePath().getParent());
        Files.createDirectories(parent.toFile().exists() ? parent.toRealPath() : parent);
        return create(parent);
    }

    /** Makes a new folder in {@code parent}, after a {@link #sweep}. */
    public static synchronized Scratch create(Path parent) throws IOException {
        sweep(parent);
        while (true) {
            Scratch scratch = claim(Files.createDirectory(parent.resolve(PREFIX + uniqueName())));
            if (scratch != null) {
                OPEN.put(scratch.path.getFileName().toString(), scratch);
                return scratch;
            }
        }
    }

    /**
     * Locks a folder just made. Until then it looks like that of a process killed at this point, so another's sweep may
     * take it: then the result is null. A sweep deletes the lock's file before it lets go of the lock.
     */
    private static @Nullable Scratch claim(Path folder) throws IOException {
        FileChannel lock;
        try {
            lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (NoSuchFileException _) {
            return null;
        }
        try {
            lock.lock();
        } catch (IOException _) {
            // Some cluster file systems have no locks. Sweeps cannot lock there either, and so leave the folder alone.
        }
        if (Files.exists(folder.resolve(LOCK))) {
            return new Scratch(folder, lock);
        }
        lock.close();
        return null;
    }

    /** Removes what dead processes left. */
    public static synchronized void sweep(Path parent) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(
                parent, entry -> NAMES.matcher(entry.getFileName().toString()).matches())) {
            for (Path entry : entries) {
                if (!OPEN.containsKey(entry.getFileName().toString())) {
                    removeUnlessLocked(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException _) {
            // A folder can be writable and not listable.
        }
    }

    /** For a file that is unlinked as soon as it is open. If a kill comes in between, a sweep removes it. */
    static String spillName() {
        return SPILL_PREFIX + uniqueName();
    }

    /** Sixteen hexadecimal digits that no other process will choose. */
    public static String uniqueName() {
        long random = ThreadLocalRandom.current().nextLong();
        return HexFormat.of().toHexDigits(random ^ ProcessHandle.current().pid() << 32);
    }

    public Path path() {
        return path;
    }

    /** Moves a sibling in here. It goes back when this folder is removed, unless something has taken its place. */
    public void setAside(Path sibling) throws IOException {
        Path aside = Files.createDirectories(path.resolve(ASIDE));
        Files.move(sibling, aside.resolve(sibling.getFileName()), StandardCopyOption.ATOMIC_MOVE);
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

    private static void removeUnlessLocked(Path entry) {
        try {
            // A live process whose folder is still empty loses nothing by this: it makes another.
            if (deleteIfEmpty(entry) || !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                return;
            }
            // The lock is a folder's first file, so one that was not empty and has none has been given up.
            if (Files.notExists(entry.resolve(LOCK))) {
                remove(entry);
                return;
            }
            try (FileChannel probe = FileChannel.open(entry.resolve(LOCK), StandardOpenOption.WRITE)) {
                if (probe.tryLock() != null) {
                    remove(entry);
                }
            }
        } catch (IOException | UncheckedIOException _) {
            // Another user's, or gone already.
        }
    }

    private static boolean deleteIfEmpty(Path entry) throws IOException {
        try {
            Files.delete(entry);
            return true;
        } catch (DirectoryNotEmptyException _) {
            return false;
        }
    }

    /** Renames what was set aside before deleting any of it, so that half of it is never put back. */
    private static void restore(Path folder) throws IOException {
        Path aside = folder.resolve(ASIDE);
        if (Files.isDirectory(aside, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> entries = Files.list(aside)) {
                for (Path entry : entries.toList()) {
                    Path home = folder.resolveSibling(entry.getFileName());
                    if (!Files.exists(home, LinkOption.NOFOLLOW_LINKS)) {
                        Files.move(entry, home, StandardCopyOption.ATOMIC_MOVE);
                    }
                }
            }
            Files.move(aside, folder.resolve("replaced"));
        }
    }

    /** The lock goes last, so that no sweep joins in. */
    private static void remove(Path folder) throws IOException {
        restore(folder);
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
