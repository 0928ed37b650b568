package dev.kmerlab.algebra;

import dev.kmerlab.dna.Counts;
import dev.kmerlab.work.Job;
import java.util.List;
import java.util.Objects;

/** What every pair of samples shares, from one pass. A sample's pair with itself gives its size and total. */
public final class Overlaps {
    private final int samples;
    private final long[] shared;
    private final long[] lesserCounts;

    private Overlaps(int samples) {
        this(samples, new long[cell(samples, 0)], new long[cell(samples, 0)]);
    }

    /** From sums made elsewhere, by {@link #cell}. */
    public Overlaps(int samples, long[] shared, long[] lesserCounts) {
        this.samples = samples;
        this.shared = shared;
        this.lesserCounts = lesserCounts;
    }

    public static Overlaps of(List<Expression> samples, Job job) {
        record Worker(Overlaps sums, Occurrences occurrences) {}
        try (Pass pass = new Pass(samples, job.withRoomFor(2L * Long.BYTES * cell(samples.size(), 0)))) {
            List<Worker> workers = pass.run(
                    "comparing",
                    () -> new Worker(new Overlaps(samples.size()), new Occurrences(samples, pass.scheme())),
                    (worker, evaluator, range) -> {
                        worker.occurrences.gather(evaluator, range);
                        worker.sums.add(worker.occurrences);
                    });
            Overlaps all = workers.getFirst().sums;
            workers.stream().skip(1).forEach(worker -> all.add(worker.sums));
            return all;
        }
    }

    /** The number of k-mers that both hold. */
    public long shared(int a, int b) {
        return shared[checkedCell(a, b)];
    }

    /** The sum, over those, of the lesser of the two counts. */
    public long lesserCounts(int a, int b) {
        return lesserCounts[checkedCell(a, b)];
    }

    private int checkedCell(int a, int b) {
        Objects.checkIndex(a, samples);
        Objects.checkIndex(b, samples);
        return cell(Math.max(a, b), Math.min(a, b));
    }

    /** Where a pair is in a lower triangle; the column is no greater than the row. */
    public static int cell(int row, int column) {
        return Math.toIntExact(row * (row + 1L) / 2 + column);
    }

    private void add(Occurrences found) {
        for (int kmer = 0; kmer < found.cells(); kmer++) {
            for (int a = found.latest(kmer); a >= 0; a = found.earlier(a)) {
                int row = cell(found.sample(a), 0);
                for (int b = a; b >= 0; b = found.earlier(b)) {
                    int cell = row + found.sample(b);
                    shared[cell]++;
                    lesserCounts[cell] = Counts.sum(lesserCounts[cell], Math.min(found.count(a), found.count(b)));
                }
            }
        }
    }

    private void add(Overlaps other) {
        for (int cell = 0; cell < shared.length; cell++) {
            shared[cell] += other.shared[cell];
            lesserCounts[cell] = Counts.sum(lesserCounts[cell], other.lesserCounts[cell]);
        }
    }
}
