package dev.kmerlab.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The spectrum of each of some samples, held sparsely since there may be thousands. Thread-safe. */
public final class Spectra implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashMap<Integer, Long2LongOpenHashMap> samples = new HashMap<>();

    public synchronized NavigableMap<Long, Long> rows(int sample) {
        return new TreeMap<>(samples.containsKey(sample) ? samples.get(sample) : Map.of());
    }

    /** No thread may be adding to the other. */
    public Spectra addAll(Spectra other) {
        other.samples.forEach((sample, rows) -> rows.forEach((count, kmers) -> add(sample, count, kmers)));
        return this;
    }

    synchronized void add(int sample, long count, long kmers) {
        samples.computeIfAbsent(sample, _ -> new Long2LongOpenHashMap()).addTo(count, kmers);
    }
}
