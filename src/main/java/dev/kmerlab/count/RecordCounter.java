package dev.kmerlab.count;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.dna.KeyOrder;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.Pile;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Counts the k-mers of dereplicated records, a cache-sized part at a time. A record that is alone with its key passes
 * whole, with one count, and the others are piled. Not thread-safe.
 */
final class RecordCounter {
    /** K-mers, before counting, that a part is meant to have: it should fit a block. */
    private static final int PART_KMERS = Layout.MAX_KMERS * 7 / 8;

    /** The most that one route may have, and still be piled. */
    private static final int ROUTE_KMERS = 1 << 17;

    private final PackedRecords packing;
    private final Dereplicator distinct;
    private final Heavy heavy;
    private final KeyOrder order = new KeyOrder();
    private final Pile pile;
    private final RecordList given;
    private final RecordList counted;
    private int[] entries = new int[0];
    private int[] moved = new int[0];
    private char[] parts = new char[0];

    /** Counts a route that is too heavy to be piled. */
    interface Heavy {
        void count(KeyRange route, IntStream entries, long kmers, BiConsumer<KeyRange, RecordList> consumer);
    }

    RecordCounter(PackedRecords packing, Dereplicator distinct, Heavy heavy) {
        this.packing = packing;
        this.distinct = distinct;
        this.heavy = heavy;
        pile = new Pile(packing.scheme);
        given = new RecordList(packing.scheme.flank());
        counted = new RecordList(packing.scheme.flank());
    }

    /** Counts what the dereplicator holds. In a range that splits a route, each record must be one k-mer. */
    void count(KeyRange range, BiConsumer<KeyRange, RecordList> consumer) {
        int size = distinct.size();
        entries = IntArrays.grow(entries, size, 0);
        moved = IntArrays.grow(moved, size, 0);
        parts = parts.length < size ? new char[entries.length] : parts;
        count(range, 0, size, listEntries(size), consumer);
    }

    private long listEntries(int size) {
        long kmers = 0;
        for (int entry = 0; entry < size; entry++) {
            entries[entry] = entry;
            kmers += PackedRecords.kmers(distinct.second(entry));
        }
        return kmers;
    }

    private void count(KeyRange range, int from, int to, long kmers, BiConsumer<KeyRange, RecordList> consumer) {
        int spareBits = (range.splitsRoute() ? Routes.PLACE_BITS : Routes.ROUTE_BITS) - range.depth();
        int bits = Math.min(PackedInts.widthFor(kmers / PART_KMERS), Math.min(spareBits, Character.SIZE));
        if (bits > 0) {
            long[] sizes = new long[1 << bits];
            int[] ends = divide(range, bits, from, to, sizes);
            for (int part = 0, start = from; part < sizes.length; start = ends[part++]) {
                count(range.part(part, bits), start, ends[part], sizes[part], consumer);
            }
        } else if (kmers > ROUTE_KMERS && !range.splitsRoute()) {
            heavy.count(range, Arrays.stream(entries, from, to), kmers, consumer);
        } else if (kmers > 0) {
            Failures.checkInterrupt();
            unpack(range, from, to);
            consumer.accept(range, range.splitsRoute() ? given : pileUp((int) kmers));
        }
    }

    /** A counting sort by the next bits of the place. Adds up the k-mers of each part, and returns where it ends. */
    private int[] divide(KeyRange range, int bits, int from, int to, long[] kmers) {
        int[] ends = new int[kmers.length + 1];
        ends[0] = from;
        for (int at = from; at < to; at++) {
            int part = range.partOf(placeOf(range, entries[at]), bits);
            parts[at] = (char) part;
            ends[part + 1]++;
            kmers[part] += PackedRecords.kmers(distinct.second(entries[at]));
        }
        Arrays.setAll(ends, part -> part == 0 ? from : ends[part - 1] + ends[part]);
        move(from, to, ends);
        return ends;
    }

    private void move(int from, int to, int[] next) {
        for (int at = from; at < to; at++) {
            moved[next[parts[at]]++] = entries[at];
        }
        System.arraycopy(moved, from, entries, from, to - from);
    }

    private long placeOf(KeyRange range, int entry) {
        long first = distinct.first(entry);
        long second = distinct.second(entry);
        long key = packing.key(range, first, second);
        return range.splitsRoute()
                ? packing.scheme.place(
                        key, PackedRecords.low(second), first, packing.right(second, distinct.third(entry)))
                : Routes.firstPlace(key);
    }

    /** Record i gets cell i. */
    private void unpack(KeyRange range, int from, int to) {
        given.clear();
        given.reserve(to - from);
        given.takeCells(to - from);
        long weight = 0;
        for (int at = from; at < to; at++) {
            int entry = entries[at];
            long first = distinct.first(entry);
            long second = distinct.second(entry);
            long right = packing.right(second, distinct.third(entry));
            given.counts[at - from] = distinct.count(entry);
            weight = Counts.sum(weight, distinct.count(entry));
            given.put(
                    packing.key(range, first, second),
                    first,
                    right,
                    PackedRecords.low(second),
                    PackedRecords.high(second),
                    at - from,
                    0);
        }
    }

    /**
     * A record adds its count to the first cell of a stretch and takes it from the one after the last, so one running
     * sum gives all counts. That cannot wrap, as the sum of all the weights has not.
     */
    private RecordList pileUp(int kmers) {
        order.sort(given);
        counted.clear();
        counted.takeCells(kmers + 1);
        long[] counts = counted.counts;
        Arrays.fill(counts, 0, kmers + 1, 0);
        int cells = 0;
        for (int from = 0, to; from < given.size(); from = to) {
            to = order.endOfGroup(from);
            cells = to == from + 1 ? passWhole(order.record(from), cells) : pileUp(from, to, cells);
        }
        sumUp(counts, cells);
        counted.releaseCells(cells);
        return counted;
    }

    private int passWhole(int record, int cell) {
        counted.counts[cell] += given.counts[record];
        counted.counts[cell + 1] -= given.counts[record];
        counted.add(
                given.key(record),
                given.left(record),
                given.right(record),
                given.low(record),
                given.high(record),
                cell,
                0);
        return cell + 1;
    }

    private int pileUp(int from, int to, int firstCell) {
        long[] counts = counted.counts;
        pile.start(to - from, firstCell);
        for (int at = from; at < to; at++) {
            int record = order.record(at);
            long weight = given.counts[record];
            for (int stretch = pile.add(given, record) - 1; stretch >= 0; stretch--) {
                counts[pile.origin(stretch) + pile.low(stretch)] += weight;
                counts[pile.origin(stretch) + pile.high(stretch) + 1] -= weight;
            }
        }
        pile.list(given.key(order.record(from)), counted);
        return pile.cells();
    }

    private static void sumUp(long[] counts, int cells) {
        long sum = 0;
        for (int cell = 0; cell < cells; cell++) {
            sum += counts[cell];
            counts[cell] = sum;
        }
    }
}
