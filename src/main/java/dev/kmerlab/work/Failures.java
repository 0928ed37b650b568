package dev.kmerlab.work;

import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Turns I/O exceptions into messages for users. */
public final class Failures {
    /** The system's words for its own failures, which the JDK gives no class of their own. */
    private static final List<String> OF_THE_MACHINE = List.of(
            "No space left",
            "quota exceeded",
            "File too large",
            "Too many open files",
            "Read-only file system",
            "Input/output error",
            "Cannot allocate memory",
            "Map failed");

    private Failures() {}

    /** A callback in another language may throw a checked exception, which its caller should get unchanged. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T extends Throwable> T asItIs(Throwable failure) throws T {
        throw (T) failure;
    }

    /**
     * The failure "{@code subject}: cause", or a cancellation if an interrupt caused it. The input is blamed, unless the
     * cause is plainly the machine's.
     */
    public static RuntimeException of(Object subject, IOException e) {
        return of(OF_THE_MACHINE.stream().anyMatch(cause(e)::contains) ? Kind.LIMIT : Kind.BAD_INPUT, subject, e);
    }

    /** The same where no input can be at fault: for an output, a temporary file or a process. */
    public static RuntimeException ofMachine(Object subject, IOException e) {
        return of(Kind.LIMIT, subject, e);
    }

    private static RuntimeException of(Kind kind, Object subject, IOException e) {
        return e instanceof ClosedByInterruptException
                ? cancelled()
                : new KmerlabException(kind, subject + ": " + cause(e), e);
    }

    public static KmerlabException exists(Object output) {
        return new KmerlabException(output + ": already exists; use --overwrite (overwrite: true) to replace it");
    }

    public static CancellationException cancelled() {
        return new CancellationException("interrupted");
    }

    /** Throws if this thread has been interrupted. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw cancelled();
        }
    }

    private static String cause(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "already exists";
            case NotDirectoryException _ -> "not a folder";
            case FileSystemException f when f.getReason() != null -> f.getReason();
            default -> Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
        };
    }

    /** The result of reading or writing that another thread may be doing. */
    public static <T> T await(Future<T> work) throws IOException {
        try {
            return work.get();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            } else if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }
}
