package dev.kmerlab.algebra;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.SlidingEntropy;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts the k-mers of an expression by their properties, or by any key. */
public final class KmerTally {
    public static final List<String> COLUMNS = List.of("count", "gc", "entropy");
    public static final int MAX_KEYS = 1_000_000;

    /** Entropies are rounded to hundredths, and stay below 2.56. */
    private static final int ENTROPY_STEPS = 100;

    private static final int ENTROPY_BITS = 8;
    private static final int GC_VALUES = 64;

    /** Counts below this are tallied in an array, and the others in a hash table. */
    private static final int DENSE = 64;

    private final int k;
    private final boolean byCount;
    private final boolean byGc;
    private final @Nullable SlidingEntropy entropy;
    private final KmerList kmers = new KmerList();

    /** For each number of G and C and each entropy, the k-mers by their counts. */
    private final @Nullable ByCount[] cells = new ByCount[GC_VALUES << ENTROPY_BITS];

    /** The k-mers that share some properties. A property that was not asked for is 0. */
    public record Row(long count, double gc, double entropy, long kmers) {
        public double value(String column) {
            return column.equals("count") ? (double) count : column.equals("gc") ? gc : entropy;
        }
    }

    /** What a user's code makes of a k-mer as users see it, and its count. */
    public interface Key {
        @Nullable
        Object of(PackedKmer kmer, long count);
    }

    private KmerTally(int k, List<String> columns) {
        this.k = k;
        byCount = columns.contains("count");
        byGc = columns.contains("gc");
        entropy = columns.contains("entropy") ? new SlidingEntropy(k) : null;
    }

    /** The rows are in the order of the columns' values. */
    public static List<Row> byColumns(Expression expression, List<String> columns, Job job) {
        if (columns.isEmpty()
                || !COLUMNS.containsAll(columns)
                || Set.copyOf(columns).size() < columns.size()) {
            throw new UsageException(
                    "tally takes one or more of " + String.join(", ", COLUMNS) + ", each once, and not " + columns);
        }
        KmerTally all = new KmerTally(expression.k(), columns);
        Pass.over(
                        expression,
                        job,
                        "tallying",
                        () -> new KmerTally(expression.k(), columns),
                        (own, evaluator, range) -> own.add(evaluator.evaluate(expression, range), evaluator.speller()))
                .forEach(all::addAll);
        List<Row> rows = all.rows();
        columns.reversed().forEach(column -> rows.sort(Comparator.comparingDouble(row -> row.value(column))));
        return rows;
    }

    /** A map for each thread, from a key to the number of its k-mers. */
    public static List<Map<@Nullable Object, long[]>> byKey(Expression expression, Key key, Job job) {
        return Pass.over(expression, job, "tallying", HashMap::new, (own, evaluator, range) -> {
            KmerList kmers = evaluator.kmers(expression, range);
            for (int i = 0; i < kmers.size; i++) {
                own.computeIfAbsent(key.of(kmers.kmer(i), kmers.counts[i]), _ -> new long[1])[0]++;
            }
            requireFewKeys(own.size());
        });
    }

    public static void requireFewKeys(int keys) {
        if (keys > MAX_KEYS) {
            throw new KmerlabException(
                    KmerlabException.Kind.LIMIT,
                    "a tally can have " + MAX_KEYS + " different keys, and this one has more");
        }
    }

    /** A record at a time, whose k-mers stay in the nearest cache. */
    private void add(RecordList records, Speller speller) {
        double[] scores = new double[Kmers.MAX_K];
        for (int record = 0; record < records.size(); record++) {
            speller.list(records, record, kmers);
            add(
                    entropy == null
                            ? scores
                            : entropy.of(speller.words(), Speller.start(records.high(record)), kmers.size));
        }
    }

    private void add(double[] scores) {
        for (int i = 0; i < kmers.size; i++) {
            int gc = byGc ? Bases.gcCount(kmers.heads[i]) + Bases.gcCount(kmers.tails[i]) : 0;
            int step = entropy == null ? 0 : (int) (ENTROPY_STEPS * scores[i] + 0.5);
            cell(gc << ENTROPY_BITS | step).add(byCount ? kmers.counts[i] : 0, 1);
        }
    }

    private ByCount cell(int index) {
        ByCount cell = cells[index];
        if (cell == null) {
            cell = new ByCount();
            cells[index] = cell;
        }
        return cell;
    }

    private void addAll(KmerTally other) {
        for (int index = 0; index < cells.length; index++) {
            if (other.cells[index] != null) {
                other.cell(index).all().forEach(cell(index)::add);
            }
        }
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int index = 0; index < cells.length; index++) {
            double gc = (double) (index >> ENTROPY_BITS) / k;
            double score = (double) (index % (1 << ENTROPY_BITS)) / ENTROPY_STEPS;
            if (cells[index] != null) {
                cell(index).all().forEach((count, kmers) -> rows.add(new Row(count, gc, score, kmers)));
            }
        }
        return rows;
    }

    private static final class ByCount {
        private final long[] dense = new long[DENSE];
        private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap();

        void add(long count, long kmers) {
            if (count < DENSE) {
                dense[(int) count] += kmers;
            } else {
                sparse.addTo(count, kmers);
            }
        }

        Map<Long, Long> all() {
            Map<Long, Long> all = new HashMap<>(sparse);
            for (int count = 0; count < DENSE; count++) {
                if (dense[count] > 0) {
                    all.put((long) count, dense[count]);
                }
            }
            return all;
        }
    }
}
