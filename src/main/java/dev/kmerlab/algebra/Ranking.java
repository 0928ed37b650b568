package dev.kmerlab.algebra;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The n k-mers of an expression that score highest. Of those with equal scores, the alphabetically first win. */
public final class Ranking {
    private static final Comparator<Entry> BEST_FIRST =
            Comparator.comparingLong(Entry::score).reversed().thenComparing(Entry::kmer);

    private final int n;
    private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());

    public record Entry(PackedKmer kmer, long count, long score) {}

    /** Of a k-mer as users see it, and its count. */
    private interface Score {
        long of(long head, long tail, long count);
    }

    private Ranking(int n) {
        this.n = n;
    }

    public static List<Entry> mostAbundant(Expression expression, int n, Job job) {
        return best(expression, n, (_, _, count) -> count, job);
    }

    /** Scores by a hash of the k-mer. */
    public static List<Entry> sample(Expression expression, int n, long seed, Job job) {
        long salt = Hashes.splitmix(seed, 1) ^ Long.MIN_VALUE;
        int unused = 2 * Math.max(0, Bases.PER_WORD - expression.k());
        Score hash =
                (head, tail, _) -> Hashes.splitmix(head >>> unused ^ Hashes.splitmix(tail, 0), salt) ^ Long.MIN_VALUE;
        return best(expression, n, hash, job);
    }

    private static List<Entry> best(Expression expression, int n, Score score, Job job) {
        Ranking ranking = new Ranking(n);
        Pass.over(expression, job, "ranking", ArrayList<Entry>::new, (candidates, evaluator, range) -> {
            KmerList kmers = evaluator.kmers(expression, range);
            Entry worst = ranking.worst();
            for (int i = 0; i < kmers.size; i++) {
                long points = score.of(kmers.heads[i], kmers.tails[i], kmers.counts[i]);
                if (points > worst.score
                        || (points == worst.score && kmers.kmer(i).compareTo(worst.kmer) < 0)) {
                    candidates.add(new Entry(kmers.kmer(i), kmers.counts[i], points));
                }
            }
            ranking.offer(candidates);
            candidates.clear();
        });
        return ranking.best.stream().sorted(BEST_FIRST).toList();
    }

    /** What a k-mer must beat. */
    private synchronized Entry worst() {
        return best.isEmpty() || best.size() < n
                ? new Entry(new PackedKmer(-1, -1), 0, Long.MIN_VALUE)
                : best.element();
    }

    private synchronized void offer(List<Entry> candidates) {
        for (Entry candidate : candidates) {
            best.add(candidate);
            if (best.size() > n) {
                best.remove();
            }
        }
    }
}
