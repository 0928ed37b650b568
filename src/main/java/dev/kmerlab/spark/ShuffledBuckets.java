package dev.kmerlab.spark;

import dev.kmerlab.count.BucketCounter;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.SpillBuckets;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The reduce side of a build: counts the pages that the shuffle delivers, bucket after bucket. */
final class ShuffledBuckets implements BucketEncoder.Source {
    private final BucketCounter counter;
    private final Iterator<Tuple2<Integer, byte[]>> pages;
    private final long[] words = new long[SpillBuckets.MAX_PAGE_WORDS];
    private @Nullable Tuple2<Integer, byte[]> next;

    ShuffledBuckets(MinimizerScheme scheme, Iterator<Tuple2<Integer, byte[]>> pages) {
        counter = new BucketCounter(scheme, TaskShare.job());
        this.pages = pages;
        next = pages.hasNext() ? pages.next() : null;
    }

    @Override
    public void forEachPart(KeyRange range, BiConsumer<KeyRange, RecordList> consumer) {
        int bucket = BucketEncoder.bucketOf(range);
        counter.count(range, reader -> read(bucket, reader), consumer);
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
