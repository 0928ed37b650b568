package dev.kmerlab.workbench.script;

/** A user's code asks to end the program. */
public final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    public Exit(int status) {
        super("exit " + status, null, false, false);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
