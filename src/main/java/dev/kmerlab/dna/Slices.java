package dev.kmerlab.dna;

import com.google.common.collect.MapMaker;
import java.util.Map;
import java.util.Optional;

/**
 * Remembers where slices were cut from. A slice has to be a plain string, for scripts to compare it and use it as one,
 * so its place is kept here, under its identity and for as long as it lives.
 */
public final class Slices {
    private static final Map<String, Place> PLACES =
            new MapMaker().weakKeys().makeMap();

    private Slices() {}

    /** @param start from 0 */
    public record Place(String id, int start) {}

    public static String cut(String id, String letters, int start, int end) {
        // A string of its own, since substring may answer with one that is shared. The letters are not copied again.
        String slice = new String(letters.substring(start, end));
        PLACES.put(slice, new Place(id, start));
        return slice;
    }

    /** Empty unless this very object came from {@link #cut}. */
    public static Optional<Place> placeOf(String letters) {
        return Optional.ofNullable(PLACES.get(letters));
    }
}
