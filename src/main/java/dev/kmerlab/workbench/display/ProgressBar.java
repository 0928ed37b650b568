package dev.kmerlab.workbench.display;

import dev.kmerlab.value.Monitor;

/** Shows progress on one line of standard error, which must be a terminal, and clears it for warnings and at the end. */
public final class ProgressBar implements Monitor {
    private static final int WIDTH = 24;

    private int drawn;
    private long startedAt;

    /** A bar if the launcher found standard error on a terminal, and otherwise warnings only. */
    public static Monitor ifOnTerminal() {
        return Boolean.getBoolean("kmerlab.terminal") ? new ProgressBar() : new Monitor() {};
    }

    /** One line, such as {@code reading [######------] 50%}. */
    public static String line(String stage, long done, long total) {
        if (total <= 0) {
            return stage + " " + (done >> 20) + " MB";
        }
        double share = Math.clamp((double) done / total, 0, 1);
        int filled = (int) (share * WIDTH);
        return stage + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%";
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        if (startedAt == 0) {
            startedAt = System.nanoTime();
        }
        String line = line(stage, done, total) + "  " + (System.nanoTime() - startedAt) / 1_000_000_000 + " s";
        System.err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        System.err.flush();
        drawn = line.length();
    }

    @Override
    public synchronized void stageEnded() {
        clear();
        startedAt = 0;
    }

    @Override
    public synchronized void warning(String message) {
        clear();
        Monitor.super.warning(message);
    }

    private void clear() {
        if (drawn > 0) {
            System.err.print("\r" + " ".repeat(drawn) + "\r");
            System.err.flush();
            drawn = 0;
        }
    }
}
