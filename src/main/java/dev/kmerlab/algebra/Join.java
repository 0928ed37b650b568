package dev.kmerlab.algebra;

import dev.kmerlab.bits.KeyIndex;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.value.KmerlabException;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Merges the lists of an operation's operands, one after the other, into that of the first. */
final class Join {
    /** Where the caller puts the next operand. */
    final KmerList next = new KmerList();

    private final int k;
    private final KeyIndex index = new KeyIndex();
    private int[] holders = new int[0];

    Join(int k) {
        this.k = k;
    }

    void start(KmerList out) {
        index.clear(out.size);
        for (int i = 0; i < out.size; i++) {
            index.add(Kmers.canonical(out.kmers[i], k));
        }
        if (index.size() != out.size) {
            throw new KmerlabException("a collection is damaged: it holds a k-mer twice; run verify on the operands");
        }
        holders = IntArrays.grow(holders, out.size, 0);
        Arrays.fill(holders, 0, out.size, 1);
    }

    void mergeNext(Operation operation, KmerList out) {
        boolean adds = operation.adds();
        if (adds) {
            index.reserve(next.size);
            out.reserve(next.size);
            holders = IntArrays.grow(holders, out.size + next.size);
        }
        for (int i = 0; i < next.size; i++) {
            long canonical = Kmers.canonical(next.kmers[i], k);
            int number = adds ? index.add(canonical) : index.find(canonical);
            if (number == out.size) {
                holders[number] = 1;
                out.add(next.kmers[i], next.counts[i], next.routes[i]);
            } else if (number >= 0) {
                holders[number]++;
                out.counts[number] = operation.merge(out.counts[number], next.counts[i]);
            }
        }
    }

    void finish(Operation operation, int operands, KmerList out) {
        for (int i = 0; i < out.size; i++) {
            out.counts[i] = operation.result(out.counts[i], holders[i], operands);
        }
        out.retainCounts(1, Long.MAX_VALUE);
    }
}
