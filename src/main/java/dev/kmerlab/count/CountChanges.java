package dev.kmerlab.count;

import dev.kmerlab.dna.KeyOrder;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.RecordOverlay;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Lays records over each other, with a cell for each distinct k-mer. A stretch of a record makes its samples' counts rise at
 * one cell and fall after another, so one sweep along the cells knows every sample's count of every k-mer. The work is two
 * steps for each count of a sample in a record, however many samples there are. Reusable.
 */
public final class CountChanges {
    /** The distinct k-mers, whose cells are for the sweep to fill. */
    public final RecordList distinct;

    private final KeyOrder order = new KeyOrder();
    private final RecordOverlay overlay;

    /** For each cell its last change, and for each change the one before it and its record, complemented for a fall. */
    private int[] lastChange = new int[0];

    private int[] changes = new int[0];
    private int used;

    public CountChanges(MinimizerScheme scheme) {
        overlay = new RecordOverlay(scheme);
        distinct = new RecordList(scheme.flank());
    }

    /** Returns the number of cells. A sweep must take the changes of one more, after which every count is 0 again. */
    public int layOver(RecordList given, int kmers) {
        order.sort(given);
        distinct.clear();
        distinct.takeCells(kmers + 1);
        lastChange = IntArrays.grow(lastChange, kmers + 1);
        changes = IntArrays.grow(changes, 4 * kmers + 2, 0);
        used = 2;
        int cells = 0;
        for (int from = 0, to; from < given.size(); from = to) {
            to = order.endOfGroup(from);
            cells = layOver(given, from, to, cells);
        }
        return cells;
    }

    /** The first of a cell's changes, or 0. It is given only once. */
    public int take(int cell) {
        int change = lastChange[cell];
        lastChange[cell] = 0;
        return change;
    }

    /** The next change of the same cell, or 0. */
    public int next(int change) {
        return changes[change];
    }

    /** -1 for a fall, and 0 for a rise. */
    public int falls(int change) {
        return changes[change + 1] >> 31;
    }

    public int record(int change) {
        return changes[change + 1] ^ falls(change);
    }

    private int layOver(RecordList given, int from, int to, int firstCell) {
        overlay.start(to - from, firstCell);
        for (int at = from; at < to; at++) {
            int record = order.record(at);
            for (int stretch = overlay.add(given, record) - 1; stretch >= 0; stretch--) {
                note(overlay.origin(stretch) + overlay.low(stretch), record);
                note(overlay.origin(stretch) + overlay.high(stretch) + 1, ~record);
            }
        }
        overlay.list(given.key(order.record(from)), distinct);
        return overlay.cells();
    }

    private void note(int cell, int change) {
        changes[used] = lastChange[cell];
        changes[used + 1] = change;
        lastChange[cell] = used;
        used += 2;
    }
}
