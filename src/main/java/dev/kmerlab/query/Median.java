package dev.kmerlab.query;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/** The median of any number of counts, in memory that grows only with the number of different ones. */
public final class Median {
    private static final int DENSE = 1 << 10;

    private final long[] dense = new long[DENSE];
    private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap();
    private int greatestDense;
    private long size;

    /** Takes a count, and how often it came. */
    public interface Entry {
        void accept(long count, long times);
    }

    public void add(long count) {
        add(count, 1);
    }

    void addAll(Median other) {
        other.forEach(this::add);
    }

    /** In no particular order. */
    public void forEach(Entry action) {
        for (int count = 0; count <= greatestDense; count++) {
            if (dense[count] > 0) {
                action.accept(count, dense[count]);
            }
        }
        sparse.long2LongEntrySet().fastForEach(entry -> action.accept(entry.getLongKey(), entry.getLongValue()));
    }

    public long size() {
        return size;
    }

    long zeros() {
        return dense[0];
    }

    /** The mean of the middle two if their number is even, and 0 if there are none. */
    public double value() {
        return size == 0 ? 0 : atRank((size - 1) / 2) / 2.0 + atRank(size / 2) / 2.0;
    }

    void clear() {
        Arrays.fill(dense, 0, greatestDense + 1, 0);
        sparse.clear();
        sparse.trim(DENSE);
        greatestDense = 0;
        size = 0;
    }

    public void add(long count, long times) {
        size += times;
        if (count < DENSE) {
            dense[(int) count] += times;
            greatestDense = Math.max(greatestDense, (int) count);
        } else {
            sparse.addTo(count, times);
        }
    }

    private long atRank(long rank) {
        long seen = 0;
        for (int count = 0; count <= greatestDense; count++) {
            seen += dense[count];
            if (seen > rank) {
                return count;
            }
        }
        long[] counts = sparse.keySet().toLongArray();
        Arrays.sort(counts);
        int index = -1;
        while (seen <= rank) {
            seen += sparse.get(counts[++index]);
        }
        return counts[index];
    }
}
