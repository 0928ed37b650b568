package dev.kmerlab.algebra;

import dev.kmerlab.dna.Kmers;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongBinaryOperator;

/** The n k-mers of an expression that score highest. Of those with equal scores, the alphabetically first win. */
public final class Ranking {
    private static final Comparator<Entry> BEST_FIRST =
            Comparator.comparingLong(Entry::score).reversed().thenComparingLong(Entry::kmer);

    private final int n;
    private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());

    public record Entry(long kmer, long count, long score) {}

    private Ranking(int n) {
        this.n = n;
    }

    /** The score is of a canonical k-mer and its count. */
    public static List<Entry> best(Expression expression, int n, LongBinaryOperator score, Job job) {
        int k = expression.k();
        Ranking ranking = new Ranking(n);
        Pass.over(expression, job, "ranking", ArrayList<Entry>::new, (candidates, kmers) -> {
            Entry worst = ranking.worst();
            for (int i = 0; i < kmers.size; i++) {
                long kmer = Kmers.canonical(kmers.kmers[i], k);
                long points = score.applyAsLong(kmer, kmers.counts[i]);
                if (points > worst.score || (points == worst.score && kmer < worst.kmer)) {
                    candidates.add(new Entry(kmer, kmers.counts[i], points));
                }
            }
            ranking.offer(candidates);
            candidates.clear();
        });
        return ranking.best.stream().sorted(BEST_FIRST).toList();
    }

    /** What a k-mer must beat. */
    private synchronized Entry worst() {
        return best.isEmpty() || best.size() < n ? new Entry(Long.MAX_VALUE, 0, Long.MIN_VALUE) : best.element();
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
