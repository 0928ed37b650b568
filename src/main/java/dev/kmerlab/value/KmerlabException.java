package dev.kmerlab.value;

/** A failure caused by data or by the machine, such as a damaged file or a full disk. The message is for users. */
public final class KmerlabException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public KmerlabException(String message) {
        super(message);
    }

    public KmerlabException(String message, Throwable cause) {
        super(message, cause);
    }
}
