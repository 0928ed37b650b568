package dev.kmerlab.count;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.BucketWriter;

/**
 * A super-k-mer of up to 54 bases in two words. The top ten bits of its route are those of its bucket.
 *
 * <pre>
 * first   bases 0 to 31
 * second  bases 32 to 53, the low 14 bits of the route, and the number of k-mers in 6 bits
 * </pre>
 *
 * A pair whose second word is 0 is a <em>weight</em>: its first word is the count of the record after it.
 */
final class Records {
    static final int MAX_BASES = 54;
    static final int LOW_ROUTE_BITS = Routes.ROUTE_BITS - BucketEncoder.BUCKET_BITS;

    private static final int KMER_BITS = 6;
    private static final int LOW_ROUTE = (1 << LOW_ROUTE_BITS) - 1;

    private Records() {}

    static long second(long bases, int route, int kmers) {
        return bases | (route & LOW_ROUTE) << KMER_BITS | kmers;
    }

    static int bucket(int route) {
        return route >>> LOW_ROUTE_BITS;
    }

    static int kmers(long second) {
        return (int) second & ((1 << KMER_BITS) - 1);
    }

    /** The route of a record in a range no wider than a bucket. */
    static int route(KeyRange range, long second) {
        return (Routes.ofKey(range.start()) & ~LOW_ROUTE) | ((int) second >>> KMER_BITS & LOW_ROUTE);
    }

    static long kmer(long first, long second, int index, int k) {
        long window = index < Bases.PER_WORD ? Bases.window(first, second, index) : second << (2 * index);
        return window >>> (64 - 2 * k);
    }

    /** Writes a record and its count, which are never parted. */
    static void put(BucketWriter writer, int bucket, long first, long second, long count) {
        if (count == 1) {
            writer.put(bucket, first, second);
        } else {
            writer.put(bucket, count, 0, first, second);
        }
    }
}
