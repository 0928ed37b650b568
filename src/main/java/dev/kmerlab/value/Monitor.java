package dev.kmerlab.value;

/** Hears how long work is going. By default it shows no progress and prints warnings on standard error. */
public interface Monitor {
    /**
     * Called about ten times a second, on the thread that asked for the work.
     *
     * @param total the value that {@code done} will reach, or 0 if unknown, in which case {@code done} is in bytes
     */
    default void progress(String stage, long done, long total) {}

    /** The stage last reported has ended, whether or not it succeeded. */
    default void stageEnded() {}

    /** A choice that was made for the user, such as a threshold. By default it is printed on standard error. */
    default void note(String message) {
        System.err.println("note: " + message);
    }

    /** Something that the user should know, though the work goes on. May be called on any thread. */
    default void warning(String message) {
        System.err.println("warning: " + message);
    }
}
