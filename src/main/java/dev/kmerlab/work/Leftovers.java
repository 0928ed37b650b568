package dev.kmerlab.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** Removes {@link Scratch} folders: one's own, and those that dead processes left. */
public final class Leftovers {
    static final String LOCK = "lock";
    static final String ASIDE = "aside";

    /** On some cluster file systems a lock is seen only on its own machine, so that age must judge too. */
    private static final Duration ABANDONED_ELSEWHERE = Duration.ofDays(7);

    private Leftovers() {}

    /** Removes what dead processes left in a folder. */
    public static synchronized void sweep(Path parent) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent)) {
            for (Path entry : entries) {
                // Closing any channel on a file drops the process's lock, so its own are never probed.
                Origin.of(entry)
                        .filter(origin -> !origin.isThisProcess())
                        .ifPresent(origin -> removeIfDead(entry, origin));
            }
        } catch (IOException | DirectoryIteratorException _) {
            // A folder can be writable and not listable.
        }
    }

    /**
     * Leaves a folder with nothing of worth, to be deleted once its lock is closed: on NFS it cannot be before. The
     * lock's file goes last, so that no sweep joins in.
     */
    static void giveUp(Path folder) throws IOException {
        restore(folder);
        Path lock = folder.resolve(LOCK);
        Remains.deleteAllBut(folder, lock);
        Files.deleteIfExists(lock);
    }

    private static void removeIfDead(Path entry, Origin origin) {
        try {
            if (!origin.isThisMachine() && !isOld(entry)) {
                return;
            }
            // A live process whose folder is still empty loses nothing by this: it makes another.
            if (deleteIfEmpty(entry) || !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                return;
            }
            // The lock is a folder's first file, so one that was not empty and has none has been given up.
            if (Files.notExists(entry.resolve(LOCK))) {
                restore(entry);
                Remains.deleteAllBut(entry, null);
                return;
            }
            try (FileChannel probe = FileChannel.open(entry.resolve(LOCK), StandardOpenOption.WRITE)) {
                if (probe.tryLock() == null) {
                    return;
                }
                giveUp(entry);
            }
            Remains.delete(entry);
        } catch (IOException | UncheckedIOException | OverlappingFileLockException _) {
            // Another user's, gone already, or being swept from another class loader.
        }
    }

    private static boolean isOld(Path entry) throws IOException {
        return Files.getLastModifiedTime(entry)
                .toInstant()
                .plus(ABANDONED_ELSEWHERE)
                .isBefore(Instant.now());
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
}
