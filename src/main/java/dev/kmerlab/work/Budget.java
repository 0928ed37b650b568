package dev.kmerlab.work;

import dev.kmerlab.value.Resources;

/**
 * How a memory budget is shared out among worker threads and the spill that stays in memory.
 *
 * @param threads the workers that the budget can feed
 * @param perThread the bytes that each may hold
 * @param resident the bytes of spill to keep in memory
 */
public record Budget(int threads, long perThread, long resident) {
    /** The least that a worker needs. */
    public static final long LEAST_PER_THREAD = 28L << 20;

    /** What the JVM takes for itself: code, classes, the compiler and the young generation. */
    private static final long JVM = 120L << 20;

    /** Files that may be open beside the two of each worker: jars, spills, parked results and partitions. */
    private static final int OTHER_FILES = 192;

    /** The most that a worker has a use for. */
    public static final long MOST_PER_THREAD = 192L << 20;

    /**
     * Workers get up to half of what the JVM leaves, and more only when that lets more of them run. The
     * spill has the rest, but at most half of what a limit on virtual memory leaves.
     */
    public static Budget of(Resources resources) {
        long usable = resources.memory() - JVM;
        long forWorkers = Math.min(usable, Runtime.getRuntime().maxMemory() / 2);
        long byFiles = Math.max(2, (AddressSpace.OPEN_FILES - OTHER_FILES) / 2);
        int threads = Math.clamp(Math.min(forWorkers / LEAST_PER_THREAD, byFiles), 1, resources.threads());
        long perThread = Math.clamp(Math.min(forWorkers, usable / 2) / threads, LEAST_PER_THREAD, MOST_PER_THREAD);
        long resident = Math.clamp(usable - threads * perThread, 0, AddressSpace.roomToAllocate() / 2);
        return new Budget(threads, perThread, resident);
    }
}
