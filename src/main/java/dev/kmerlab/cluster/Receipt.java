package dev.kmerlab.cluster;

import dev.kmerlab.work.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A driver's proof, to the process that submitted it, that it has published its collection. The status of spark-submit
 * is none, and nor is a collection being there. The proof is a line of output where that is heard, and else an empty
 * file beside the collection; either has the name that the submitter chose for this one job.
 */
public record Receipt(String job) {
    /** As a driver's first argument, with the job's name: it is to give a receipt. */
    public static final String GIVE = "--give-receipt=";

    /** The same, followed by a collection's location: it is to remove the receipt's file, and say the line if it did. */
    public static final String FETCH = "--fetch-receipt=";

    private static final String PROPERTY = "kmerlab.receipt";

    /** The one that this process is to give, if any. */
    public static Optional<Receipt> owed() {
        return Optional.ofNullable(System.getProperty(PROPERTY)).map(Receipt::new);
    }

    public void owe() {
        System.setProperty(PROPERTY, job);
    }

    public String line() {
        return "kmerlab-published\t" + job;
    }

    public String fileName() {
        return ".kmerlab-receipt-" + job;
    }

    /** Removes the file, and tells whether it was there. */
    boolean takeFromBeside(Path collection) {
        try {
            return Files.deleteIfExists(collection.toAbsolutePath().normalize().resolveSibling(fileName()));
        } catch (IOException e) {
            throw Failures.of(collection, e);
        }
    }
}
