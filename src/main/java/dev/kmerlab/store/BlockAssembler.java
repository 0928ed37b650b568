package dev.kmerlab.store;

import dev.kmerlab.bits.PtrHash;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.work.Piece;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Cuts k-mers that arrive in key order into blocks: the largest key ranges that hold no more than a block can. The
 * result does not depend on the portions in which they arrive.
 */
final class BlockAssembler {
    private final BlockEncoder encoder;
    private final int k;
    private final int minDepth;
    private final KmerList pending = new KmerList();
    private final KmerList upperHalf = new KmerList();
    private final Deque<Portion> portions = new ArrayDeque<>();
    private int head;
    private long done;

    private record Portion(KeyRange range, int size) {}

    BlockAssembler(BlockEncoder encoder, int k, int minDepth) {
        this.encoder = encoder;
        this.k = k;
        this.minDepth = minDepth;
    }

    /** No block will reach below this key. Nothing may be pending. */
    void restartAt(long key) {
        done = key;
    }

    /** Takes all the k-mers of a range. */
    void add(KeyRange range, KmerList kmers, Consumer<Piece> out) {
        if (kmers.size == 0) {
            return;
        }
        pending.removeFirst(head);
        head = 0;
        pending.addAll(kmers, 0, kmers.size);
        portions.addLast(new Portion(range, kmers.size));
        while (pending.size - head > PtrHash.MAX_KEYS) {
            emitOrSplit(KeyRange.ALL.end(), out);
        }
    }

    /** Emits all that is pending, in blocks that end at or before a key. */
    void flush(long limit, Consumer<Piece> out) {
        while (!portions.isEmpty()) {
            emitOrSplit(limit, out);
        }
    }

    int pendingKmers() {
        return pending.size - head;
    }

    /** Gives up what is pending, packed as by {@link KmerList#toBytes}. */
    byte[] surrender() {
        pending.removeFirst(head);
        byte[] bytes = pending.toBytes();
        portions.clear();
        pending.size = 0;
        head = 0;
        return bytes;
    }

    private void emitOrSplit(long limit, Consumer<Piece> out) {
        KeyRange first = portions.getFirst().range;
        for (int depth = minDepth; depth <= first.depth(); depth++) {
            KeyRange block = KeyRange.around(first.start(), depth);
            int size = block.start() >= done && block.end() <= limit ? sizeBefore(block.end()) : Integer.MAX_VALUE;
            if (size <= PtrHash.MAX_KEYS) {
                out.accept(encoder.encode(block, pending, head, size));
                head += size;
                done = block.end();
                portions.removeIf(portion -> portion.range.start() < done);
                return;
            }
        }
        splitFirst();
    }

    private int sizeBefore(long key) {
        int size = 0;
        for (Portion portion : portions) {
            size += portion.range.start() < key ? portion.size : 0;
        }
        return size;
    }

    /** Keeps the order within each half, so that overlapping k-mers stay together. */
    private void splitFirst() {
        Portion whole = portions.removeFirst();
        KeyRange upper = whole.range.part(1, 1);
        upperHalf.size = 0;
        upperHalf.reserve(whole.size);
        int at = head;
        for (int i = head; i < head + whole.size; i++) {
            long key = upper.splitsRoute() ? pending.key(i, k) : Routes.firstKey(pending.routes[i]);
            if (key >= upper.start()) {
                upperHalf.add(pending.kmers[i], pending.counts[i], pending.routes[i]);
            } else {
                pending.set(at++, pending.kmers[i], pending.counts[i], pending.routes[i]);
            }
        }
        for (int i = 0; i < upperHalf.size; i++) {
            pending.set(at + i, upperHalf.kmers[i], upperHalf.counts[i], upperHalf.routes[i]);
        }
        if (upperHalf.size > 0) {
            portions.addFirst(new Portion(upper, upperHalf.size));
        }
        if (at > head) {
            portions.addFirst(new Portion(whole.range.part(0, 1), at - head));
        }
    }
}
