package dev.kmerlab.work;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * What Linux's limits on virtual memory leave to this process. Grid engines set them to a job's memory, though they
 * count all that is reserved, and {@code ulimit -v} mapped files too.
 */
public final class AddressSpace {
    private static final long UNLIMITED = Long.MAX_VALUE;

    /** Left to the JVM, which dies if it cannot get memory for a compiler, and needs more for each thread. */
    private static final long RESERVE = 128L << 20;

    private static final long LIMIT;
    private static final long DATA_LIMIT;

    /** The limit on open files, which is read from the same place. */
    static final long OPEN_FILES;

    static {
        String limits = read("limits");
        LIMIT = numberAfter("Max address space", limits, UNLIMITED);
        DATA_LIMIT = numberAfter("Max data size", limits, UNLIMITED);
        OPEN_FILES = numberAfter("Max open files", limits, UNLIMITED);
    }

    private AddressSpace() {}

    /** The bytes of files that may still be mapped. */
    public static long roomToMap() {
        return room(LIMIT, "VmSize:");
    }

    /** The bytes that may still be allocated outside the heap. */
    static long roomToAllocate() {
        Runtime runtime = Runtime.getRuntime();
        long heapToCome = runtime.maxMemory() - runtime.totalMemory();
        return Math.clamp(room(DATA_LIMIT, "VmData:") - heapToCome, 0, roomToMap());
    }

    /** The lower limit, as messages name it; empty if there is none. */
    public static Optional<String> limit() {
        long least = Math.min(LIMIT, DATA_LIMIT);
        return least == UNLIMITED
                ? Optional.empty()
                : Optional.of("the limit of " + (least >> 20) + " MB on virtual memory (ulimit "
                        + (least == LIMIT ? "-v" : "-d") + ")");
    }

    private static long room(long limit, String used) {
        return limit == UNLIMITED
                ? UNLIMITED
                : Math.max(0, limit - RESERVE - (numberAfter(used, read("status"), 0) << 10));
    }

    private static long numberAfter(String label, String text, long otherwise) {
        int at = text.indexOf(label);
        if (at < 0) {
            return otherwise;
        }
        String rest = text.substring(at + label.length()).stripLeading();
        try {
            return Long.parseLong(rest, 0, rest.indexOf(' '), 10);
        } catch (NumberFormatException _) {
            return otherwise;
        }
    }

    private static String read(String file) {
        try (InputStream in = new FileInputStream("/proc/self/" + file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException _) {
            return "";
        }
    }
}
