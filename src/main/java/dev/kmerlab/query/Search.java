package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.PointEvaluator;
import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.store.Lookup;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** One thread's lookups in an expression, which may be just a collection. */
public final class Search {
    /** Letters that are searched at a time: few enough that their counts stay in the cache. */
    static final int BATCH_LETTERS = 1 << 15;

    private final Expression expression;

    private final int k;
    private final PointEvaluator evaluator = new PointEvaluator();
    private final Map<StoredCollection, Lookup> lookups = new HashMap<>();
    private final Map<MinimizerScheme, AnchorScanner> scanners = new HashMap<>();
    private final boolean isCompressed;
    private long[] counts = new long[0];

    public Search(Expression expression) {
        this.expression = expression;
        k = expression.k();
        isCompressed = expression.compressed();
    }

    /** A k-mer that is asked of a set, which is compressed first if the set is. */
    public static PackedKmer parse(Expression expression, CharSequence kmer) {
        if (!expression.compressed()) {
            return PackedKmer.parse(kmer, expression.k());
        }
        String runs = new String(Homopolymers.compress(Letters.of(kmer)), StandardCharsets.ISO_8859_1);
        if (runs.length() != expression.k()) {
            throw new UsageException("the set is homopolymer-compressed, so a k-mer must have " + expression.k()
                    + " runs of one base, and not " + runs.length());
        }
        return PackedKmer.parse(runs, expression.k());
    }

    /** A single lookup, which sets little up. */
    public static long count(Expression expression, PackedKmer kmer) {
        long[] count = new long[1];
        new PointEvaluator()
                .evaluate(
                        expression,
                        new PointEvaluator.Points(1, _ -> kmer, (source, out) -> out[0] = Lookup.count(source, kmer)),
                        count);
        return count[0];
    }

    /** The members that overlap a k-mer by k-1: those before it, then those after, on its strand. */
    public static List<String> neighbours(Expression expression, PackedKmer kmer) {
        int k = expression.k();
        return kmer.neighbours(k).stream()
                .distinct()
                .filter(next -> count(expression, next) > 0)
                .map(next -> next.letters(k))
                .toList();
    }

    /** The counts of the k-mers numbered from 0 to {@code size - 1}. */
    public long[] counts(int size, IntFunction<PackedKmer> kmers) {
        long[] result = new long[size];
        int most = Math.min(size, BATCH_LETTERS / k);
        long[] some = new long[most];
        PackedSequences batch = new PackedSequences(k);
        for (int from = 0; from < size; from += most) {
            Failures.checkInterrupt();
            int count = Math.min(most, size - from);
            pack(kmers, from, count, batch);
            evaluator.evaluate(
                    expression,
                    new PointEvaluator.Points(
                            count,
                            i -> PackedKmer.at(batch.words(), i * k, k),
                            (source, out) -> lookup(source).countsOfEach(batch, out)),
                    some);
            System.arraycopy(some, 0, result, from, count);
        }
        return result;
    }

    /**
     * The count of the k-mer at each position, or 0, in an array that the next call reuses.
     *
     * @param withCounts false if any positive number will do for a member
     */
    public long[] counts(PackedSequences batch, boolean withCounts) {
        requirePlain();
        return countsAsPacked(batch, withCounts);
    }

    /** For work that cuts sequences, or counts their positions, with no regard to homopolymers. */
    void requirePlain() {
        if (isCompressed) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    "this cannot be done with homopolymer-compressed k-mers; screen, filter, regions and track take"
                            + " them, or build the collection without --compress");
        }
    }

    /** The same for sequences that are compressed already, if the set is. */
    long[] countsAsPacked(PackedSequences batch, boolean withCounts) {
        counts = LongArrays.grow(counts, batch.length(), 0);
        boolean decode = withCounts || !(expression instanceof Expression.Leaf);
        evaluator.evaluate(
                expression,
                new PointEvaluator.Points(
                        batch.length(),
                        i -> PackedKmer.at(batch.words(), i, k),
                        (source, out) -> lookup(source).counts(batch, decode, out)),
                counts);
        return counts;
    }

    /** The count of the k-mer at each position of a sequence where one could start, or -1 where there is none. */
    public long[] profile(byte[] letters) {
        requirePlain();
        return profileAsGiven(letters);
    }

    /** The same for a whole sequence, and so for any set. In a compressed one, a run's bases share its k-mer. */
    public long[] profileOfWhole(byte[] letters) {
        if (!isCompressed) {
            return profileAsGiven(letters);
        }
        long[] ofRuns = profileAsGiven(Homopolymers.compress(letters));
        long[] profile = new long[Math.max(0, letters.length - k + 1)];
        for (int i = 0, run = 0; i < profile.length; i++) {
            run += i == 0 || Homopolymers.continues(letters[i - 1], letters[i]) ? 0 : 1;
            profile[i] = run < ofRuns.length ? ofRuns[run] : -1;
        }
        return profile;
    }

    private long[] profileAsGiven(byte[] letters) {
        long[] profile = new long[Math.max(0, letters.length - k + 1)];
        PackedSequences batch = new PackedSequences(k);
        for (int from = 0; from < profile.length; from += BATCH_LETTERS) {
            Failures.checkInterrupt();
            int positions = Math.min(BATCH_LETTERS, profile.length - from);
            batch.clear();
            batch.append(letters, from, from + positions + k - 1);
            batch.cut();
            long[] found = countsAsPacked(batch, true);
            for (int i = 0; i < positions; i++) {
                profile[from + i] = batch.hasKmerAt(i) ? found[i] : -1;
            }
        }
        return profile;
    }

    private static void pack(IntFunction<PackedKmer> kmers, int from, int count, PackedSequences batch) {
        batch.clear();
        for (int i = from; i < from + count; i++) {
            PackedKmer kmer = kmers.apply(i);
            batch.appendKmer(kmer.head(), kmer.tail());
            batch.cut();
        }
    }

    private Lookup lookup(StoredCollection collection) {
        collection.requireOpen();
        return lookups.computeIfAbsent(collection, _ -> {
            AnchorScanner scanner = scanners.computeIfAbsent(collection.scheme(), AnchorScanner::new);
            return new Lookup(collection.recipe(), collection.blocks(), scanner);
        });
    }
}
