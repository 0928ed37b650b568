package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.algebra.Proportions;
import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.value.Mode;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What every pair of a cohort's samples shares, added up colour set by colour set.
 *
 * <p>With the samples in the order of {@link Kinship}, a colour set is some runs, and its pairs are rectangles. A
 * rectangle is four corners in a table of differences, whose running sums are taken at the end. A colour set is added
 * in the cheapest of three ways, each of which costs the square of what it lists: its members; the edges of its runs;
 * or the gaps between its first and last member, with the corners that lie on those two outer edges.
 */
public final class Sharing {
    private final int[] places;
    private final Triangle shared;
    private final Triangle corners;

    /** The lesser counts, each less one, so that the counts of 1 cost nothing. Empty in presence mode. */
    private final Triangle surplus;

    private final BitSet held = new BitSet();
    private final long[] counts;
    private final int[] edges;
    private final int[] list;

    private Sharing(int[] places, boolean withCounts, Job job) {
        this.places = places;
        shared = new Triangle(places.length, job);
        corners = new Triangle(places.length, job);
        surplus = new Triangle(withCounts ? places.length : 0, job);
        counts = new long[places.length];
        edges = new int[places.length + 1];
        list = new int[places.length];
    }

    public static Overlaps of(Selection selection, Job job) {
        return of(selection, selection.cohort().mode() == Mode.COUNT, job);
    }

    /** As if each count were 1, which is far quicker. */
    public static Overlaps ofPresence(Selection selection, Job job) {
        return of(selection, false, job);
    }

    private static Overlaps of(Selection selection, boolean withCounts, Job job) {
        Triangle.requireSize(selection.size());
        int[] places = Kinship.places(selection);
        Job fitted = job.withRoomFor((withCounts ? 3L : 2L) * Long.BYTES * Triangle.row(places.length));
        Sharing all = selection
                .forEachColourSet("comparing", fitted, () -> new Sharing(places, withCounts, job), Sharing::add)
                .stream()
                .reduce(Sharing::plus)
                .orElseGet(() -> new Sharing(places, withCounts, job));
        all.settle();
        all.surplus.addAll(all.shared);
        return new Overlaps(places, all.shared, withCounts ? all.surplus : all.shared, job);
    }

    /** The same with the samples' {@link Proportions}, which in count mode take a second pass. */
    public static Overlaps withProportions(Selection selection, Job job) {
        Job shared = selection.cohort().mode() == Mode.COUNT ? job.sharingSpill(2) : job;
        return of(selection, shared).with(proportions(selection, shared));
    }

    private static Proportions proportions(Selection selection, Job job) {
        boolean withCounts = selection.cohort().mode() == Mode.COUNT;
        long[] totals = IntStream.range(0, selection.size())
                .mapToLong(sample -> selection.cohort().total(selection.inCohort(sample)))
                .toArray();
        Supplier<Proportions> empty = () -> new Proportions(totals, withCounts, job);
        if (!withCounts) {
            return empty.get();
        }
        return selection
                .forEachColourSet(
                        "comparing",
                        job.withRoomFor(2L * Long.BYTES * Triangle.row(totals.length)),
                        empty,
                        (own, members) -> own.add(members.samples, members.counts, members.size, members.kmers))
                .stream()
                .reduce(Proportions::plus)
                .orElseGet(empty);
    }

    private void add(ColourSet members) {
        mark(members, 1);
        int runEdges = 0;
        for (int start = held.nextSetBit(0); start >= 0; start = held.nextSetBit(edges[runEdges - 1])) {
            edges[runEdges++] = start;
            edges[runEdges++] = held.nextClearBit(start);
        }
        int gaps = edges[runEdges - 1] - edges[0] - members.size;
        if (members.size <= Math.min(runEdges, gaps)) {
            addPairs(listBetweenEdges(0, runEdges), members.kmers);
        } else if (gaps < runEdges) {
            addPairs(listBetweenEdges(1, runEdges - 1), members.kmers);
            addCorners(runEdges, false, members.kmers);
        } else {
            addCorners(runEdges, true, members.kmers);
        }
        if (surplus.size() > 0) {
            addSurplus(members);
        }
    }

    /** Marks the places of the members that have at least a count. */
    private void mark(ColourSet members, long least) {
        held.clear();
        for (int i = 0; i < members.size; i++) {
            if (members.counts[i] >= least) {
                held.set(places[members.samples[i]]);
            }
        }
    }

    /** Lists the places from every second edge to the next, and returns their number. */
    private int listBetweenEdges(int from, int to) {
        int size = 0;
        for (int edge = from; edge < to; edge += 2) {
            for (int place = edges[edge]; place < edges[edge + 1]; place++) {
                list[size++] = place;
            }
        }
        return size;
    }

    private void addPairs(int size, long kmers) {
        for (int a = 0; a < size; a++) {
            Failures.checkInterrupt();
            long row = Triangle.row(list[a]);
            for (int b = 0; b <= a; b++) {
                shared.add(row + list[b], kmers);
            }
        }
    }

    /** Two starts or two ends add, and one of each subtracts. An edge after the last place changes no sum. */
    private void addCorners(int size, boolean withInner, long kmers) {
        for (int a = 0; a < size && edges[a] < places.length; a++) {
            Failures.checkInterrupt();
            long row = Triangle.row(edges[a]);
            long amount = a % 2 == 0 ? kmers : -kmers;
            for (int b = 0, last = withInner || a == size - 1 ? a : 0; b <= last; b++, amount = -amount) {
                corners.add(row + edges[b], amount);
            }
        }
    }

    /** These cannot wrap, since each is at most a sample's total. */
    private void addSurplus(ColourSet members) {
        mark(members, 2);
        for (int i = 0; i < members.size; i++) {
            counts[places[members.samples[i]]] = members.counts[i] - 1;
        }
        for (int place = held.nextSetBit(0), a = 0; place >= 0; place = held.nextSetBit(place + 1), a++) {
            Failures.checkInterrupt();
            list[a] = place;
            long row = Triangle.row(place);
            for (int b = 0; b <= a; b++) {
                surplus.add(row + list[b], members.kmers * Math.min(counts[place], counts[list[b]]));
            }
        }
    }

    /** Adds to each pair the sum of the corners above it and to its left, in the square that mirrors the triangle. */
    private void settle() {
        long[] sums = new long[places.length];
        for (int a = 0; a < places.length; a++) {
            Failures.checkInterrupt();
            long row = Triangle.row(a);
            long along = 0;
            sums[a] = a == 0 ? 0 : sums[a - 1];
            for (int b = 0; b < a; b++) {
                along += corners.whole(row + b);
                sums[b] += along;
                shared.add(row + b, sums[b]);
            }
            sums[a] += 2 * along + corners.whole(row + a);
            shared.add(row + a, sums[a]);
        }
    }

    private Sharing plus(Sharing other) {
        shared.addAll(other.shared);
        corners.addAll(other.corners);
        surplus.addAll(other.surplus);
        return this;
    }
}
