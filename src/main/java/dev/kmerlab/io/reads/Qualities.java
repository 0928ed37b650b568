package dev.kmerlab.io.reads;

import com.google.common.collect.MapMaker;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The quality lines of the records that scripts hold, each under its record's identity and for as long as that lives. The
 * whole process shares this state, because {@code Sequence} is promised to be a record of three components.
 */
public final class Qualities {
    private static final Map<Object, byte[]> LINES = new MapMaker().weakKeys().makeMap();

    private Qualities() {}

    /** Returns the record. */
    public static <T> T attach(T record, byte @Nullable [] line) {
        if (line != null) {
            LINES.put(record, line);
        }
        return record;
    }

    /** As in FASTQ, or null if it has none. */
    public static byte @Nullable [] of(Object record) {
        return LINES.get(record);
    }
}
