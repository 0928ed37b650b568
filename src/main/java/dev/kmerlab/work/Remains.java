package dev.kmerlab.work;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Deletes folders that hold nothing of worth, also on NFS and FUSE. There a deleted file that is open or mapped only
 * takes a hidden name, and keeps its folder in being until a moment after it is closed.
 */
public final class Remains {
    private static final int LONGEST_PAUSE_MILLIS = 64;

    /** Its input ends when this process does. */
    private static final String AFTER_EXIT =
            "trap '' HUP INT; read -r _; for pause in 0 1 2 4; do sleep $pause; rm -rf -- \"$@\" && break; done";

    private static final Set<Path> STUCK = ConcurrentHashMap.newKeySet();
    private static final List<Runnable> RELEASES = new CopyOnWriteArrayList<>();

    private Remains() {}

    /** Names a step that lets go of files. It is run at exit, and only if a folder could not be deleted. */
    public static void heldOpenBy(Runnable release) {
        RELEASES.add(release);
    }

    /** Deletes a folder now, or else at exit. */
    public static void delete(Path folder) {
        if (deleteSoon(folder)) {
            STUCK.remove(folder);
        } else {
            STUCK.add(folder.toAbsolutePath());
        }
    }

    /** Threads that a signal cut short still have their files open, so what those hold is left to a shell. */
    static void deleteAtExit() {
        if (!STUCK.isEmpty()) {
            RELEASES.forEach(Runnable::run);
            STUCK.removeIf(Remains::deleteSoon);
        }
        if (!STUCK.isEmpty()) {
            List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", AFTER_EXIT, "kmerlab"));
            STUCK.forEach(folder -> command.add(folder.toString()));
            try {
                new ProcessBuilder(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } catch (IOException _) {
                // The next sweep there will do it.
            }
        }
    }

    /** Deletes all of a tree that will go, but for one file and so the folders above that. */
    static void deleteAllBut(Path folder, @Nullable Path spared) {
        try {
            Files.walkFileTree(folder, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    return file.equals(spared) ? FileVisitResult.CONTINUE : tryToDelete(file);
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) {
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult postVisitDirectory(Path inner, @Nullable IOException e) {
                    return tryToDelete(inner);
                }
            });
        } catch (IOException _) {
            // The visitor throws nothing.
        }
    }

    private static boolean deleteSoon(Path folder) {
        for (int millis = 1; ; millis *= 2) {
            deleteAllBut(folder, null);
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                return true;
            } else if (millis > LONGEST_PAUSE_MILLIS) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        }
    }

    private static FileVisitResult tryToDelete(Path entry) {
        try {
            Files.delete(entry);
        } catch (IOException _) {
            // The rest may still go.
        }
        return FileVisitResult.CONTINUE;
    }
}
