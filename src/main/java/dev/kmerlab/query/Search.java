package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.PointEvaluator;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.SuperKmerScanner;
import dev.kmerlab.store.Block;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** One thread's lookups in an expression, which may be just a collection. */
public final class Search {
    /** Letters that are searched at a time: few enough that their counts stay in the cache. */
    static final int BATCH_LETTERS = 1 << 15;

    private final Expression expression;
    private final int k;
    private final PointEvaluator evaluator = new PointEvaluator();
    private final Map<StoredCollection, Lookup> lookups = new HashMap<>();
    private final Map<MinimizerScheme, SuperKmerScanner> scanners = new HashMap<>();
    private long[] counts = new long[0];

    public Search(Expression expression) {
        this.expression = expression;
        k = expression.k();
    }

    /** A single lookup, which sets nothing up. */
    public static long count(Expression expression, long kmer) {
        if (!(expression instanceof Expression.Leaf(StoredCollection collection))) {
            return new Search(expression).counts(new long[] {kmer})[0];
        }
        long canonical = Kmers.canonical(kmer, collection.k());
        Block block = collection
                .blocks()
                .blockFor(canonical, collection.recipe().scheme().route(kmer));
        int ordinal = block == null ? -1 : block.find(canonical);
        return block == null || ordinal < 0 ? 0 : block.count(ordinal);
    }

    public long[] counts(long[] kmers) {
        long[] result = new long[kmers.length];
        evaluator.evaluate(
                expression,
                new PointEvaluator.Points(
                        kmers.length,
                        i -> kmers[i],
                        (source, out) -> lookup(source).counts(kmers, out)),
                result);
        return result;
    }

    /**
     * The count of the k-mer at each position, or 0, in an array that the next call reuses.
     *
     * @param withCounts false if any positive number will do for a member
     */
    public long[] counts(PackedSequences batch, boolean withCounts) {
        counts = LongArrays.grow(counts, batch.length(), 0);
        boolean decode = withCounts || !(expression instanceof Expression.Leaf);
        BiConsumer<StoredCollection, long[]> lookUp = (source, out) -> {
            SuperKmerScanner scanner = scanners.computeIfAbsent(source.recipe().scheme(), SuperKmerScanner::new);
            lookup(source).counts(batch, scanner, scanner.scan(batch), decode, out);
        };
        evaluator.evaluate(
                expression,
                new PointEvaluator.Points(batch.length(), i -> Kmers.at(batch.words(), i, k), lookUp),
                counts);
        return counts;
    }

    /** The count of the k-mer at each position of a sequence where one could start, or -1 where there is none. */
    public long[] profile(byte[] letters) {
        long[] profile = new long[Math.max(0, letters.length - k + 1)];
        PackedSequences batch = new PackedSequences(k);
        for (int from = 0; from < profile.length; from += BATCH_LETTERS) {
            Failures.checkInterrupt();
            int positions = Math.min(BATCH_LETTERS, profile.length - from);
            batch.clear();
            batch.append(letters, from, from + positions + k - 1);
            batch.cut();
            long[] found = counts(batch, true);
            for (int i = 0; i < positions; i++) {
                profile[from + i] = batch.hasKmerAt(i) ? found[i] : -1;
            }
        }
        return profile;
    }

    private Lookup lookup(StoredCollection collection) {
        return lookups.computeIfAbsent(collection, Lookup::new);
    }
}
