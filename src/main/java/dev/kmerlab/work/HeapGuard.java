package dev.kmerlab.work;

/**
 * Keeps garbage within a budget. The serial collector, which the launcher chooses for its speed, grows the old
 * generation rather than collect it; so output that waits for its turn would stay in memory after it is written.
 */
final class HeapGuard {
    private static final boolean NEEDED = Boolean.getBoolean("kmerlab.serial");

    /** A little more than the young generation, whose garbage needs no help. */
    private static final long LEAST_GARBAGE = 20L << 20;

    private static volatile long live;

    private HeapGuard() {}

    /** Collects if the heap is past the workers' share, and not merely because the user's own data is large. */
    static void check(Budget budget) {
        if (NEEDED && isOver(budget)) {
            synchronized (HeapGuard.class) {
                if (isOver(budget)) {
                    System.gc();
                    live = used();
                }
            }
        }
    }

    private static boolean isOver(Budget budget) {
        return used() > Math.max(budget.threads() * budget.perThread(), live + Math.max(LEAST_GARBAGE, live / 4));
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
