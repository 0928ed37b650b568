package dev.kmerlab.store.frame;

import java.io.Serializable;

/** How the metadata identifies one of a collection's binary files. */
public record FileEntry(String name, long bytes, int checksum) implements Serializable {
    public static final String METADATA = "metadata.toml";
    public static final String SPECTRUM = "spectrum.bin";
    public static final String SUPER_KMERS = "superkmers.bin";

    public static String partition(int number) {
        return "partition-" + Integer.toString(100_000 + number).substring(1) + ".bin";
    }

    /** Whether a collection can have a file of this name. */
    public static boolean isOurs(String name) {
        return name.equals(METADATA)
                || name.equals(SPECTRUM)
                || name.equals(SUPER_KMERS)
                || name.matches("partition-\\d{5}\\.bin");
    }
}
