package dev.kmerlab.count;

import dev.kmerlab.bits.KeyIndex;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.work.Failures;
import java.util.function.BiConsumer;

/** Counts the k-mers of dereplicated records, a cache-sized group of routes at a time. Not thread-safe. */
final class KmerCounter {
    /** K-mers, before counting, that a group is meant to have. */
    private static final int GROUP_KMERS = 1 << 14;

    /** Distinct k-mers at which a pass gives up, and its range is counted in halves. */
    private static final int MAX_DISTINCT = (1 << 16) - Long.SIZE;

    private static final int WORDS = Dereplicator.ENTRY_WORDS;

    private final int k;
    private final KeyIndex index = new KeyIndex();
    private final KmerList kmers = new KmerList();
    private long[] grouped = new long[0];

    KmerCounter(int k) {
        this.k = k;
    }

    void count(KeyRange range, Dereplicator records, BiConsumer<KeyRange, KmerList> consumer) {
        long[] entries = records.entries();
        int end = records.size() * WORDS;
        int wanted = PackedInts.widthFor(kmersIn(entries, 0, end) / GROUP_KMERS);
        int bits = Math.clamp(Routes.ROUTE_BITS - range.depth(), 0, wanted);
        int[] starts = group(entries, end, range, bits);
        for (int group = 0; group < 1 << bits; group++) {
            if (starts[group] < starts[group + 1]) {
                count(range.part(group, bits), starts[group], starts[group + 1], false, consumer);
            }
        }
    }

    /** A counting sort by the next bits of the route. Returns where each group starts. */
    private int[] group(long[] entries, int end, KeyRange range, int bits) {
        int[] starts = new int[(1 << bits) + 1];
        for (int at = 0; at < end; at += WORDS) {
            starts[groupOf(range, bits, entries[at + 1])] += WORDS;
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        if (grouped.length < end) {
            grouped = new long[entries.length];
        }
        for (int at = end - WORDS; at >= 0; at -= WORDS) {
            int group = groupOf(range, bits, entries[at + 1]);
            int to = starts[group] - WORDS;
            starts[group] = to;
            grouped[to] = entries[at];
            grouped[to + 1] = entries[at + 1];
            grouped[to + 2] = entries[at + 2];
        }
        return starts;
    }

    private static int groupOf(KeyRange range, int bits, long second) {
        return Records.route(range, second) >>> (Routes.ROUTE_BITS - range.depth() - bits) & ((1 << bits) - 1);
    }

    /** @param partial whether the records have k-mers outside the range */
    private void count(KeyRange range, int from, int to, boolean partial, BiConsumer<KeyRange, KmerList> consumer) {
        Failures.checkInterrupt();
        index.clear((int) Math.min(kmersIn(grouped, from, to), 2 * GROUP_KMERS));
        kmers.size = 0;
        for (int at = from; at < to; at += WORDS) {
            int length = Records.kmers(grouped[at + 1]);
            index.reserve(length);
            kmers.reserve(length);
            if (partial) {
                addWithin(range, grouped[at], grouped[at + 1], grouped[at + 2]);
            } else {
                addAll(Records.route(range, grouped[at + 1]), grouped[at], grouped[at + 1], grouped[at + 2]);
            }
            if (kmers.size > MAX_DISTINCT) {
                count(range.part(0, 1), from, to, true, consumer);
                count(range.part(1, 1), from, to, true, consumer);
                return;
            }
        }
        consumer.accept(range, kmers);
    }

    private void addAll(int route, long first, long second, long count) {
        long mask = Kmers.mask(k);
        int top = 2 * k - 2;
        long forward = first >>> (64 - 2 * k);
        long reverse = Kmers.reverseComplement(forward, k);
        long following = Bases.window(first, second, k);
        for (int left = Records.kmers(second); left > 0; left--) {
            add(forward, Kmers.smaller(forward, reverse), count, route);
            long base = following >>> 62;
            following <<= 2;
            forward = (forward << 2 | base) & mask;
            reverse = reverse >>> 2 | (base ^ 3) << top;
        }
    }

    private void addWithin(KeyRange range, long first, long second, long count) {
        int route = Records.route(range, second);
        for (int i = 0; i < Records.kmers(second); i++) {
            long kmer = Records.kmer(first, second, i, k);
            long canonical = Kmers.canonical(kmer, k);
            if (range.contains(Routes.key(route, canonical))) {
                add(kmer, canonical, count, route);
            }
        }
    }

    private void add(long kmer, long canonical, long count, int route) {
        int number = index.add(canonical);
        if (number == kmers.size) {
            kmers.add(kmer, count, route);
        } else {
            kmers.counts[number] = Counts.sum(kmers.counts[number], count);
        }
    }

    private static long kmersIn(long[] entries, int from, int to) {
        long kmers = 0;
        for (int at = from; at < to; at += WORDS) {
            kmers += Records.kmers(entries[at + 1]);
        }
        return kmers;
    }
}
