package dev.kmerlab.algebra;

import dev.kmerlab.value.Monitor;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What every pair of samples shares. A sample's pair with itself gives its size and total. */
public final class Overlaps {
    private final int[] places;
    private final Triangle shared;
    private final Triangle lesserCounts;
    private final Job job;

    /** The diagonal, which every measure reads, and which is scattered in the triangle. */
    private final long[] sizes;

    /** @param places the row of each sample in the triangles */
    public Overlaps(int[] places, Triangle shared, Triangle lesserCounts, Job job) {
        this.places = places;
        this.shared = shared;
        this.lesserCounts = lesserCounts;
        this.job = job;
        sizes = Arrays.stream(places)
                .mapToLong(place -> shared.whole(Triangle.cell(place, place)))
                .toArray();
    }

    /** From one pass over the samples. */
    public static Overlaps of(List<Expression> samples, Job job) {
        int size = samples.size();
        Triangle.requireSize(size);
        try (Pass pass = new Pass(samples, job.withRoomFor(2L * Long.BYTES * Triangle.row(size)))) {
            List<Sums> workers = pass.run(
                    "comparing",
                    () -> new Sums(
                            new Occurrences(samples, pass.scheme()), new Triangle(size, job), new Triangle(size, job)),
                    Sums::add);
            Sums all = workers.getFirst();
            workers.stream().skip(1).forEach(all::add);
            return new Overlaps(IntStream.range(0, size).toArray(), all.shared, all.lesserCounts, job);
        }
    }

    /** Who hears of doubts about them. */
    public Monitor monitor() {
        return job.monitor();
    }

    /** The number of k-mers that both hold. */
    public long shared(int a, int b) {
        return a == b ? sizes[a] : shared.whole(Triangle.cell(places[a], places[b]));
    }

    /** The sum, over those, of the lesser of the two counts. */
    public long lesserCounts(int a, int b) {
        return lesserCounts.whole(Triangle.cell(places[a], places[b]));
    }

    /** A measure of every pair, within the budget that these were found in. */
    public Triangle tabulate(Triangle.Measure measure) {
        return Triangle.of(places.length, measure, job);
    }

    private record Sums(Occurrences found, Triangle shared, Triangle lesserCounts) {
        void add(Evaluator evaluator, KeyRange range) {
            found.gather(evaluator, range);
            for (int kmer = 0; kmer < found.cells(); kmer++) {
                Failures.checkInterrupt();
                for (int a = found.latest(kmer); a >= 0; a = found.earlier(a)) {
                    long row = Triangle.row(found.sample(a));
                    for (int b = a; b >= 0; b = found.earlier(b)) {
                        add(row + found.sample(b), 1, Math.min(found.count(a), found.count(b)));
                    }
                }
            }
        }

        void add(Sums other) {
            for (long cell = 0; cell < Triangle.row(shared.size()); cell++) {
                Failures.checkInterrupt();
                add(cell, other.shared.whole(cell), other.lesserCounts.whole(cell));
            }
        }

        private void add(long cell, long kmers, long counts) {
            shared.add(cell, kmers);
            lesserCounts.setWhole(cell, Counts.sum(lesserCounts.whole(cell), counts));
        }
    }
}
