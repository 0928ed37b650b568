package dev.kmerlab.store.frame;

import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import java.nio.file.Path;
import java.util.HexFormat;

/** The failures of a collection that cannot be trusted. */
public final class Damage {
    /** The greatest format that this release reads. */
    public static final int NEWEST_FORMAT = 3;

    private Damage() {}

    public static KmerlabException in(Path file, String what) {
        return of(file, "damaged: " + what);
    }

    /** For damage that has a word of its own, such as "truncated". */
    public static KmerlabException of(Path file, String what) {
        return new KmerlabException(Kind.DAMAGED, file + ": " + what);
    }

    /** For an encoder, which cannot tell where its k-mers came from. */
    public static KmerlabException kmerTwice() {
        return new KmerlabException(
                Kind.DAMAGED, "a collection is damaged: it holds a k-mer twice; run verify on the operands");
    }

    public static KmerlabException mismatch(Path file, String what, Object expected, Object found) {
        return in(file, what + " should be " + expected + " but is " + found);
    }

    public static void requireVersion(Path file, long version) {
        if (version > NEWEST_FORMAT) {
            throw new KmerlabException(
                    Kind.TOO_NEW,
                    file + ": too new: it has format " + version + ", and this kmerlab reads up to format "
                            + NEWEST_FORMAT + "; upgrade kmerlab");
        }
        if (version < 1) {
            throw in(file, "there is no format " + version);
        }
    }

    public static String hex(int checksum) {
        return HexFormat.of().toHexDigits(checksum);
    }
}
