package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.value.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A working folder that goes away when closed or when the JVM exits. It holds a locked file, and the lock dies with the
 * process: so whoever next makes one in the same place can tell the {@link Leftovers} of a killed process, and removes them.
 */
public final class Scratch implements AutoCloseable {
    private static final Set<Scratch> OPEN = ConcurrentHashMap.newKeySet();
    private static boolean hooked;

    private final Path path;
    private final FileChannel lock;

    private Scratch(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Removes all of this process's, as happens at its exit. */
    public static synchronized void closeAll() {
        OPEN.forEach(Scratch::close);
        Remains.deleteAtExit();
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

    /** Makes a new folder in {@code parent}, after a sweep. */
    public static synchronized Scratch create(Path parent) throws IOException {
        if (!hooked) {
            Runtime.getRuntime().addShutdownHook(new Thread(Scratch::closeAll));
            hooked = true;
        }
        Leftovers.sweep(parent);
        while (true) {
            Scratch scratch = claim(Files.createDirectory(parent.resolve(Origin.HERE.folderName())));
            if (scratch != null) {
                OPEN.add(scratch);
                return scratch;
            }
        }
    }

    /**
     * Locks a folder just made. Until then it looks like that of a process killed at this point, so another's sweep may
     * take it: then the result is null. A sweep deletes the lock's file before it lets go of the lock.
     */
    private static @Nullable Scratch claim(Path folder) throws IOException {
        Path file = folder.resolve(Leftovers.LOCK);
        FileChannel lock;
        try {
            lock = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (NoSuchFileException _) {
            return null;
        }
        if (take(lock) && Files.exists(file)) {
            return new Scratch(folder, lock);
        }
        lock.close();
        Remains.delete(folder);
        return null;
    }

    /** Does not wait, and so cannot be interrupted. */
    private static boolean take(FileChannel lock) {
        try {
            return lock.tryLock() != null;
        } catch (IOException _) {
            // Some cluster file systems have no locks. Sweeps cannot lock there either, and so leave the folder alone.
            return true;
        }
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
        Path aside = Files.createDirectories(path.resolve(Leftovers.ASIDE));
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
        try {
            try (lock) {
                Leftovers.giveUp(path);
            }
            Remains.delete(path);
        } catch (IOException | UncheckedIOException _) {
            // The next process will try again.
        } finally {
            OPEN.remove(this);
        }
    }
}
