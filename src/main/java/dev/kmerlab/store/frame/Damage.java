package dev.kmerlab.store.frame;

import dev.kmerlab.value.KmerlabException;
import java.nio.file.Path;
import java.util.HexFormat;

/** The messages for a collection that cannot be trusted. */
public final class Damage {
    /** The greatest format that this release reads. */
    public static final int NEWEST_FORMAT = 2;

    private Damage() {}

    public static KmerlabException in(Path file, String what) {
        return new KmerlabException(file + ": damaged: " + what);
    }

    public static KmerlabException mismatch(Path file, String what, Object expected, Object found) {
        return in(file, what + " should be " + expected + " but is " + found);
    }

    public static void requireVersion(Path file, long version) {
        if (version > NEWEST_FORMAT) {
            throw new KmerlabException(file + ": too new: it has format " + version
                    + ", and this kmerlab reads up to format " + NEWEST_FORMAT + "; upgrade kmerlab");
        }
        if (version < 1) {
            throw in(file, "there is no format " + version);
        }
    }

    public static String hex(int checksum) {
        return HexFormat.of().toHexDigits(checksum);
    }
}
