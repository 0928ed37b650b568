package dev.kmerlab.algebra;

import dev.kmerlab.dna.Counts;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What every pair of samples shares. A sample's pair with itself gives its size and total. */
public final class Overlaps {
    private final int[] places;
    private final Triangle shared;
    private final Triangle lesserCounts;
    private final @Nullable Proportions proportions;
    private final Job job;

    /** The diagonal, which every measure reads, and which is scattered in the triangle. */
    private final long[] sizes;

    /** @param places the row of each sample in the triangles */
    public Overlaps(int[] places, Triangle shared, Triangle lesserCounts, Job job) {
        this(places, shared, lesserCounts, null, job);
    }

    private Overlaps(int[] places, Triangle shared, Triangle lesserCounts, @Nullable Proportions proportions, Job job) {
        this.proportions = proportions;
        this.places = places;
        this.shared = shared;
        this.lesserCounts = lesserCounts;
        this.job = job;
        sizes = Arrays.stream(places)
                .mapToLong(place -> shared.whole(Triangle.cell(place, place)))
                .toArray();
    }

    /** From one pass over the samples, with no {@link #proportions}. */
    public static Overlaps of(List<Expression> samples, Job job) {
        return of(samples, null, job);
    }

    /** The same, and with the samples' totals their proportions too. */
    public static Overlaps of(List<Expression> samples, long @Nullable [] totals, Job job) {
        int size = samples.size();
        Triangle.requireSize(size);
        Job shared = totals == null ? job : job.sharingSpill(2);
        try (Pass pass =
                new Pass(samples, job.withRoomFor((totals == null ? 2L : 4L) * Long.BYTES * Triangle.row(size)))) {
            List<Sums> workers = pass.run(
                    "comparing",
                    () -> new Sums(
                            new Occurrences(samples, pass.scheme()),
                            totals == null ? null : new Proportions(totals, true, shared),
                            size,
                            shared),
                    Sums::add);
            Sums all = workers.getFirst();
            workers.stream().skip(1).forEach(all::add);
            return new Overlaps(IntStream.range(0, size).toArray(), all.shared, all.lesserCounts, all.proportions, job);
        }
    }

    public Overlaps with(Proportions found) {
        return new Overlaps(places, shared, lesserCounts, found, job);
    }

    /** Only if they were asked for. */
    public Proportions proportions() {
        return Objects.requireNonNull(proportions);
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

    private static final class Sums {
        final Occurrences found;
        final Triangle shared;
        final Triangle lesserCounts;
        final @Nullable Proportions proportions;

        // Those of one k-mer, the last sample first.
        private final int[] holders;
        private final long[] counts;

        Sums(Occurrences found, @Nullable Proportions proportions, int samples, Job job) {
            this.found = found;
            this.proportions = proportions;
            shared = new Triangle(samples, job);
            lesserCounts = new Triangle(samples, job);
            holders = new int[samples];
            counts = new long[samples];
        }

        void add(Evaluator evaluator, KeyRange range) {
            found.gather(evaluator, range);
            for (int kmer = 0; kmer < found.cells(); kmer++) {
                Failures.checkInterrupt();
                int size = 0;
                for (int at = found.latest(kmer); at >= 0; at = found.earlier(at)) {
                    holders[size] = found.sample(at);
                    counts[size++] = found.count(at);
                }
                addPairs(size);
                if (proportions != null) {
                    proportions.add(holders, counts, size, 1);
                }
            }
        }

        private void addPairs(int size) {
            for (int a = 0; a < size; a++) {
                long row = Triangle.row(holders[a]);
                for (int b = a; b < size; b++) {
                    add(row + holders[b], 1, Math.min(counts[a], counts[b]));
                }
            }
        }

        void add(Sums other) {
            if (proportions != null) {
                proportions.plus(Objects.requireNonNull(other.proportions));
            }
            for (long cell = 0; cell < Triangle.row(shared.size()); cell++) {
                Failures.checkInterrupt();
                add(cell, other.shared.whole(cell), other.lesserCounts.whole(cell));
            }
        }

        private void add(long cell, long kmers, long lesser) {
            shared.add(cell, kmers);
            lesserCounts.setWhole(cell, Counts.sum(lesserCounts.whole(cell), lesser));
        }
    }
}
