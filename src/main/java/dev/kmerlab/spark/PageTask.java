package dev.kmerlab.spark;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.work.BucketWriter;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import scala.Tuple2;

/** The map side of a shuffle: records in pages by bucket, made as Spark takes them. */
abstract class PageTask implements Iterator<Tuple2<Integer, byte[]>>, BucketWriter.Sink {
    private final Deque<Tuple2<Integer, byte[]>> ready = new ArrayDeque<>();
    private boolean ended;

    /** Does a little of the work, and returns whether there is more. */
    abstract boolean advance();

    final void emit(int partition, byte[] bytes) {
        ready.addLast(new Tuple2<>(partition, bytes));
    }

    @Override
    public final boolean hasNext() {
        while (ready.isEmpty() && !ended) {
            ended = !advance();
        }
        return !ready.isEmpty();
    }

    @Override
    public final Tuple2<Integer, byte[]> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.removeFirst();
    }

    @Override
    public final void append(int bucket, long[] words, int from, int to) {
        ByteBuffer page = LittleEndian.buffer((to - from) * Long.BYTES);
        page.asLongBuffer().put(words, from, to - from);
        emit(bucket, page.array());
    }

    @Override
    public final void flush() {}
}
