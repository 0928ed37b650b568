package dev.kmerlab.graph;

import dev.kmerlab.bits.BitWriter;
import dev.kmerlab.bits.Hashes;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KeyOrder;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The ends of paths, filed by the node that each touches, to find those that meet. An end's number is even at a path's
 * first base, and odd at its last.
 */
final class Ends implements AutoCloseable {
    private static final int BUCKET_BITS = 10;
    private static final int BYTES_PER_END = 96;

    /** The sides of its canonical node that an end touches. A node that is its own reverse complement has both in one. */
    private static final int LEAVES = 1;

    private static final int ENTERS = 2;
    private static final int SIDE_BITS = 2;

    private final MinimizerScheme nodes;
    private final Job job;
    private final SpillBuckets spill;

    /** An entry is a node's head, the end's number and sides, and the node's tail if it has one. */
    private final int stride;

    /** Takes two ends such that a path can go out by the one and in by the other. */
    interface Meeting<W> {
        void accept(W worker, long end, long other);
    }

    Ends(MinimizerScheme nodes, Job job) {
        this.nodes = nodes;
        this.job = job;
        spill = job.spill(1 << BUCKET_BITS);
        stride = nodes.k() > Bases.PER_WORD ? 3 : 2;
    }

    Writer writer() {
        return new Writer();
    }

    /**
     * Gives every meeting once, in an order that depends on the ends alone.
     *
     * @param flush makes pieces of what a worker has gathered, which go to the consumer in that order
     */
    <W> void match(
            String stage,
            Supplier<W> factory,
            Meeting<W> meeting,
            BiConsumer<W, Consumer<Piece>> flush,
            Consumer<Piece> consumer) {
        job.inOrder(
                stage,
                spill.buckets(),
                () -> new Matcher<>(factory.get(), meeting),
                (matcher, bucket, out) -> {
                    long most = job.budget().perThread() / BYTES_PER_END;
                    int bits = PackedInts.widthFor(spill.words(bucket) / stride / most);
                    for (int part = 0; part < 1 << bits; part++) {
                        matcher.match(bucket, part, bits);
                        flush.accept(matcher.worker, out);
                    }
                },
                consumer);
    }

    @Override
    public void close() {
        spill.close();
    }

    private static long hash(long head, long tail) {
        return Hashes.splitmix(head, tail * MinimizerScheme.SEED);
    }

    /** One thread's way in. */
    final class Writer {
        private final BucketWriter out =
                new BucketWriter(spill, Build.pageMemory(job.budget()), BucketWriter.Folder.NONE);

        /** Takes the node as the path reads it. */
        void add(PackedKmer node, long end) {
            PackedKmer reverse = node.reverseComplement(nodes.k());
            int order = nodes.stranded() ? -1 : node.compareTo(reverse);
            long turn = -order >> 31;
            long head = node.head() ^ ((node.head() ^ reverse.head()) & turn);
            long tail = node.tail() ^ ((node.tail() ^ reverse.tail()) & turn);
            long entry = end << SIDE_BITS | (order == 0 ? LEAVES | ENTERS : LEAVES + ((end ^ turn) & 1));
            int bucket = (int) (hash(head, tail) >>> -BUCKET_BITS);
            if (stride == 2) {
                out.put(bucket, head, entry);
            } else {
                out.put(bucket, head, entry, tail);
            }
        }

        void finish() {
            out.finish();
        }
    }

    private final class Matcher<W> {
        final W worker;
        private final Meeting<W> meeting;
        private final KeyOrder order = new KeyOrder();
        private long[] entries = new long[0];
        private long[] hashes = new long[0];
        private int[] group = new int[0];
        private int size;

        Matcher(W worker, Meeting<W> meeting) {
            this.worker = worker;
            this.meeting = meeting;
        }

        /** A bucket that is too large for a thread is read several times, for a part of its nodes each. */
        void match(int bucket, int part, int bits) {
            Failures.checkInterrupt();
            size = 0;
            spill.read(bucket, (words, from, to) -> load(words, from, to, part, bits));
            order.sort(hashes, size);
            for (int from = 0, to; from < size; from = to) {
                to = order.endOfGroup(from);
                if (to == from + 2) {
                    meet(order.record(from), order.record(from + 1));
                } else {
                    meetAll(from, to);
                }
            }
        }

        private void load(long[] words, int from, int to, int part, int bits) {
            entries = LongArrays.grow(entries, 3 * (size + (to - from) / stride));
            hashes = LongArrays.grow(hashes, size + (to - from) / stride);
            for (int at = from; at < to; at += stride) {
                long tail = stride == 2 ? 0 : words[at + 2];
                hashes[size] = hash(words[at], tail);
                entries[3 * size] = words[at];
                entries[3 * size + 1] = words[at + 1];
                entries[3 * size + 2] = tail;
                size += BitWriter.first(hashes[size] << BUCKET_BITS, bits) == part ? 1 : 0;
            }
        }

        private void meet(int a, int b) {
            boolean inOrder = entries[3 * a + 1] < entries[3 * b + 1];
            int first = inOrder ? a : b;
            int second = inOrder ? b : a;
            tell(first, first);
            tell(first, second);
            tell(second, second);
        }

        private void meetAll(int from, int to) {
            group = IntArrays.grow(group, to - from, 0);
            for (int at = from; at < to; at++) {
                group[at - from] = order.record(at);
            }
            IntArrays.quickSort(group, 0, to - from, (a, b) -> Long.compare(entries[3 * a + 1], entries[3 * b + 1]));
            for (int a = 0; a < to - from; a++) {
                for (int b = a; b < to - from; b++) {
                    tell(group[a], group[b]);
                }
            }
        }

        private void tell(int a, int b) {
            long one = entries[3 * a + 1];
            long other = entries[3 * b + 1];
            if (((one | other) & (LEAVES | ENTERS)) == (LEAVES | ENTERS)
                    && entries[3 * a] == entries[3 * b]
                    && entries[3 * a + 2] == entries[3 * b + 2]) {
                meeting.accept(worker, one >>> SIDE_BITS, other >>> SIDE_BITS);
            }
        }
    }
}
