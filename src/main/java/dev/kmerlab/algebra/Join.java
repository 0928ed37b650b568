package dev.kmerlab.algebra;

import dev.kmerlab.dna.KeyOrder;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.Pile;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.block.KeyFilter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Merges the records of an operation's operands, key by key. A key that only one operand has is copied or dropped whole,
 * and the records of any other are piled. Reusable, and not thread-safe.
 */
final class Join {
    /** Where the caller puts each operand in turn. */
    final RecordList records;

    /** For the caller's use. */
    final KeyFilter keys = new KeyFilter();

    private final KeyOrder order = new KeyOrder();
    private final Pile pile;
    private int[] operandOf = new int[0];
    private int[] holders = new int[0];
    private int operands;
    private int labelled;

    Join(MinimizerScheme scheme) {
        records = new RecordList(scheme.flank());
        pile = new Pile(scheme);
    }

    void start() {
        records.clear();
        operands = 0;
        labelled = 0;
    }

    void endOperand() {
        operandOf = IntArrays.grow(operandOf, records.size());
        Arrays.fill(operandOf, labelled, records.size(), operands++);
        labelled = records.size();
    }

    /**
     * Appends the result.
     *
     * @param withCounts false if neither the result's counts nor the operands' matter
     */
    void merge(Operation operation, boolean withCounts, RecordList out) {
        order.sort(records);
        long aloneCount = operation.result(Long.MAX_VALUE, 1, operands);
        for (int from = 0, to; from < records.size(); from = to) {
            to = order.endOfGroup(from);
            int operand = operandOf[order.record(from)];
            if (operand > 0 && !operation.adds()) {
                continue;
            }
            if (operand == operandOf[order.record(to - 1)]) {
                for (int at = from; at < to && aloneCount > 0; at++) {
                    addAlone(order.record(at), aloneCount == 1, out);
                }
            } else if (to == from + 2 && !withCounts) {
                addPair(operation, order.record(from), order.record(from + 1), out);
            } else {
                addPiled(operation, from, to, out);
            }
        }
    }

    private void addAlone(int record, boolean countsOne, RecordList out) {
        if (countsOne) {
            add(record, records.mask(record), out);
        } else {
            out.add(records, record);
        }
    }

    /** The commonest case needs one comparison. */
    private void addPair(Operation operation, int a, int b, RecordList out) {
        long shared = records.mask(a) & records.mask(b) & records.agreeing(a, records.left(b), records.right(b));
        long keptAlone = -operation.result(1, 1, operands) >> 63;
        long keptShared = -operation.result(1, 2, operands) >> 63;
        add(a, (shared & keptShared) | (records.mask(a) & ~shared & keptAlone), out);
        if (operation.adds()) {
            add(b, records.mask(b) & ~shared & keptAlone, out);
        }
    }

    /** With a count of 1. */
    private void add(int record, long mask, RecordList out) {
        int cell = out.takeCells(1);
        out.counts[cell] = 1;
        out.addStretches(records.key(record), records.left(record), records.right(record), mask, cell, 0);
    }

    private void addPiled(Operation operation, int from, int to, RecordList out) {
        int most = 0;
        for (int at = from; at < to; at++) {
            most += records.kmers(order.record(at));
        }
        int first = out.takeCells(most);
        holders = IntArrays.grow(holders, most);
        pile.start(to - from, first);
        for (int at = from; at < to; at++) {
            int record = order.record(at);
            boolean adds = operation.adds() || operandOf[record] == 0;
            for (int stretch = pile.add(records, record) - 1; stretch >= 0; stretch--) {
                mergeStretch(operation, adds, record, stretch, out.counts, first);
            }
        }
        out.releaseCells(pile.cells());
        boolean drops = settle(operation, out.counts, first, pile.cells());
        int listed = out.size();
        pile.list(records.key(order.record(from)), out);
        if (drops) {
            out.retain(listed, record -> out.countsWithin(record, 1, Long.MAX_VALUE));
        }
    }

    private void mergeStretch(Operation operation, boolean adds, int record, int stretch, long[] counts, int first) {
        int step = records.step(record);
        int source = records.cell(record, pile.low(stretch));
        int end = pile.origin(stretch) + pile.high(stretch);
        for (int cell = pile.origin(stretch) + pile.low(stretch); cell <= end; cell++, source += step) {
            if (holders[cell - first] > 0) {
                holders[cell - first]++;
                counts[cell] = operation.merge(counts[cell], records.counts[source]);
            } else if (adds) {
                holders[cell - first] = 1;
                counts[cell] = records.counts[source];
            }
        }
    }

    /** Turns merged counts into the result's, leaves the holders at zero, and tells whether any count is. */
    private boolean settle(Operation operation, long[] counts, int first, int end) {
        long zero = 0;
        for (int cell = first; cell < end; cell++) {
            int held = holders[cell - first];
            counts[cell] = held == 0 ? 0 : operation.result(counts[cell], held, operands);
            holders[cell - first] = 0;
            zero |= counts[cell] - 1;
        }
        return zero < 0;
    }
}
