package dev.kmerlab.dna;

import dev.kmerlab.dna.MinimizerScheme.Anchor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a batch of sequences into records, in the order of the batch. The cell of a k-mer is the position at which it
 * starts. Reusable, and not thread-safe.
 */
public final class AnchorScanner {
    private final MinimizerScheme scheme;
    private final int k;
    private final int m;
    private final int flank;
    private final long turnable;
    private final WindowMinima minima;
    private final long[] changed;
    private final RecordList records;
    private final RecentTies ties;

    private long[] mirror = new long[0];
    private int mirrorEnd;
    private int[] starts = new int[0];
    private int[] ends = new int[0];
    private int[] anchors = new int[0];
    private int started;
    private int ended;

    public AnchorScanner(MinimizerScheme scheme) {
        this.scheme = scheme;
        k = scheme.k();
        m = scheme.m();
        flank = scheme.flank();
        turnable = scheme.stranded() ? 0 : -1;
        minima = new WindowMinima(scheme);
        changed = new long[WindowMinima.COLUMNS * (flank + 1) / Long.SIZE + 2];
        records = new RecordList(flank);
        ties = new RecentTies(scheme);
    }

    /** Scans a batch, whose last sequence must have been cut, into a list that the next call reuses. */
    public RecordList scan(PackedSequences batch) {
        records.clear();
        findRuns(batch);
        int most = 0;
        for (int run = 0; run < started; run++) {
            most += 1 + ((ends[run] - starts[run]) & anchors[run] >> 31);
        }
        records.reserve(most);
        cut(batch, records, null);
        return records;
    }

    /** The same into any sink, except that k-mers with a tie come apart, in any order, with the times that they came. */
    public void scan(PackedSequences batch, RecordSink out, ObjLongConsumer<Anchor> tied) {
        findRuns(batch);
        cut(batch, out, tied);
        ties.flush(tied);
    }

    private void cut(PackedSequences batch, RecordSink out, @Nullable ObjLongConsumer<Anchor> tied) {
        copyMirrored(batch);
        for (int run = 0; run < started; ) {
            if (anchors[run] >= 0) {
                run = addRecords(batch.words(), run, Math.min(started, run + RecordSink.BURST), out);
                out.pause();
            } else if (tied == null) {
                addTied(batch.words(), starts[run], ends[run], out);
                run++;
            } else {
                run = addTiedCounts(batch.words(), run, tied);
            }
        }
    }

    /** A run is a stretch of k-mers with one occurrence of their minimizer, or with a tie. */
    private void findRuns(PackedSequences batch) {
        started = 0;
        ended = 0;
        // One position more than the last k-mer's, where the last run ends.
        int positions = batch.length() - k + 2;
        int tile = WindowMinima.COLUMNS * (flank + 1);
        for (int from = 0; from < positions; from += tile) {
            int size = Math.min(tile, positions - from);
            reserve(size);
            minima.compute(batch.words(), from, Math.ceilDiv(size, flank + 1), changed);
            int first = started;
            collectBoundaries(batch.kmerStarts(), from, Math.ceilDiv(size, Long.SIZE));
            collectAnchors(first, from);
        }
    }

    private void collectBoundaries(long[] kmerStarts, int from, int words) {
        int first = from >>> 6;
        long carry = first == 0 ? 0 : kmerStarts[first - 1] >>> 63;
        for (int i = 0; i < words; i++) {
            long here = kmerStarts[first + i];
            long before = here << 1 | carry;
            carry = here >>> 63;
            started = positionsOf(here & (changed[i] | ~before), from + 64 * i, starts, started);
            ended = positionsOf(before & (changed[i] | ~here), from + 64 * i, ends, ended);
        }
    }

    private void collectAnchors(int first, int from) {
        for (int run = first; run < started; run++) {
            anchors[run] = minima.anchorAt(starts[run] - from, from);
        }
    }

    /** Appends the positions of the set bits. It writes ten at a time, needed or not, to spare a branch for each. */
    private static int positionsOf(long bits, int base, int[] positions, int size) {
        int end = size + Long.bitCount(bits);
        long rest = bits;
        int at = size;
        do {
            for (int i = 0; i < 10; i++) {
                positions[at + i] = base + Long.numberOfTrailingZeros(rest);
                rest &= rest - 1;
            }
            at += 10;
        } while (at < end);
        return end;
    }

    /** The batch's reverse complement, so that reading to the left is reading to the right elsewhere. */
    private void copyMirrored(PackedSequences batch) {
        long[] words = batch.words();
        int count = Math.ceilDiv(batch.length(), Bases.PER_WORD);
        mirror = LongArrays.grow(mirror, count + 2, 0);
        for (int i = 0; i < count; i++) {
            mirror[count - 1 - i] = Bases.reverseComplement(words[i]);
        }
        mirrorEnd = count * Bases.PER_WORD;
    }

    /** Adds runs up to the first with a tie, and returns that one. Turning a record swaps its flanks, with no branch. */
    private int addRecords(long[] words, int from, int to, RecordSink out) {
        int run = from;
        for (; run < to && anchors[run] >= 0; run++) {
            int anchor = anchors[run];
            long ahead = Bases.window(words, anchor);
            long behind = Bases.window(mirror, mirrorEnd - anchor - m);
            long right = k <= Bases.PER_WORD ? ahead << (2 * m) : Bases.window(words, anchor + m);
            long left = k <= Bases.PER_WORD ? behind << (2 * m) : Bases.window(mirror, mirrorEnd - anchor);
            long forward = ahead >>> (64 - 2 * m);
            long difference = (behind >>> (64 - 2 * m)) - forward;
            long turn = difference >> 63 & turnable;
            long flanks = (left ^ right) & turn;
            int leftLength = anchor - starts[run];
            int rightLength = ends[run] - 1 + flank - anchor;
            int lengths = (leftLength ^ rightLength) & (int) turn;
            out.put(
                    scheme.key(forward + (difference & turn)),
                    left ^ flanks,
                    right ^ flanks,
                    flank - (rightLength ^ lengths),
                    leftLength ^ lengths,
                    anchor - (flank & (int) turn),
                    ~(int) turn | 1);
        }
        return run;
    }

    /** Each of these k-mers is a record of its own. */
    private void addTied(long[] words, int from, int to, RecordSink out) {
        for (int position = from; position < to; position++) {
            Anchor anchor = ties.anchorOf(PackedKmer.at(words, position, k));
            out.put(anchor.key(), anchor.left(), anchor.right(), anchor.i(), anchor.i(), position, 0);
            out.pause();
        }
    }

    /** Counts the k-mers of runs up to the first with no tie, and returns that one. */
    private int addTiedCounts(long[] words, int from, ObjLongConsumer<Anchor> out) {
        int run = from;
        for (; run < started && anchors[run] < 0; run++) {
            for (int position = starts[run]; position < ends[run]; position++) {
                ties.count(PackedKmer.at(words, position, k), out);
            }
        }
        return run;
    }

    private void reserve(int more) {
        int needed = started + more + 2 * Long.SIZE;
        starts = IntArrays.grow(starts, needed);
        ends = IntArrays.grow(ends, needed);
        anchors = IntArrays.grow(anchors, needed);
    }
}
