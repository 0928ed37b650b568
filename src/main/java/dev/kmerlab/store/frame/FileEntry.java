package dev.kmerlab.store.frame;

import java.io.Serializable;
import java.util.List;

/** How the metadata identifies one of a collection's binary files. */
public record FileEntry(String name, long bytes, int checksum) implements Serializable {
    public static final String METADATA = "metadata.toml";
    public static final String SPECTRUM = "spectrum.bin";
    public static final String SUPER_KMERS = "superkmers.bin";

    public static final String CLASSES = "classes.bin";
    public static final String SAMPLES = "samples.bin";

    public static String partition(int number) {
        return "partition-" + Integer.toString(100_000 + number).substring(1) + ".bin";
    }

    /** Whether a collection can have a file of this name. */
    public static boolean isOurs(String name) {
        return List.of(METADATA, SPECTRUM, SUPER_KMERS, CLASSES, SAMPLES).contains(name)
                || name.matches("partition-\\d{5}\\.bin");
    }
}
