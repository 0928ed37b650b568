package dev.kmerlab.spark;

import dev.kmerlab.count.BucketCounter;
import dev.kmerlab.work.SpillBuckets;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The reduce side of a build: the pages that the shuffle delivers, bucket after bucket. */
final class ShuffledBuckets {
    private final Iterator<Tuple2<Integer, byte[]>> pages;
    private final long[] words = new long[SpillBuckets.MAX_PAGE_WORDS];
    private @Nullable Tuple2<Integer, byte[]> next;

    ShuffledBuckets(Iterator<Tuple2<Integer, byte[]>> pages) {
        this.pages = pages;
        next = pages.hasNext() ? pages.next() : null;
    }

    /** Buckets must be read in order, and each once. */
    BucketCounter.Pages of(int bucket) {
        return reader -> read(bucket, reader);
    }

    private void read(int bucket, SpillBuckets.PageConsumer reader) {
        while (next != null && next._1() == bucket) {
            int length = next._2().length / Long.BYTES;
            ByteBuffer.wrap(next._2())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(words, 0, length);
            reader.accept(words, 0, length);
            next = pages.hasNext() ? pages.next() : null;
        }
    }
}
