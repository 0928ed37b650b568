package dev.kmerlab.spark;

import dev.kmerlab.count.BucketCounter;
import dev.kmerlab.store.BucketEncoder;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.KryoSerializer;
import scala.Option;
import scala.Tuple2;

/** Pages of records on their way from the tasks that scatter to those that count. */
final class Shuffle {
    /** A partition after those of the buckets, for what tasks have to tell. */
    static final int REPORTS = BucketEncoder.BUCKETS;

    private final Driver driver;
    private final JavaRDD<Tuple2<Integer, byte[]>> pages;

    <T> Shuffle(Driver driver, List<T> sources, PairFlatMapFunction<T, Integer, byte[]> scatter) {
        this.driver = driver;
        JavaPairRDD<Integer, byte[]> shuffled = driver.context
                .parallelize(sources, sources.size())
                .flatMapToPair(scatter)
                .partitionBy(new HashPartitioner(REPORTS + 1));
        // With Kryo, Spark sorts the pages as bytes and never as objects.
        ((ShuffledRDD<?, ?, ?>) shuffled.rdd()).setSerializer(new KryoSerializer(driver.context.getConf()));
        pages = shuffled.rdd().toJavaRDD();
    }

    /** Runs the scatter, and reads only the reports from it. */
    List<byte[]> reports(String stage, int sources) {
        return driver.run(stage, sources + 1, () -> pages.collectPartitions(new int[] {REPORTS})[0]).stream()
                .map(Tuple2::_2)
                .toList();
    }

    /** Reads the buckets, and counts and indexes them. */
    List<PartitionTasks.Written> count(PartitionTasks tasks) {
        return count(tasks.count(), (task, own) -> {
            BucketCounter counter = new BucketCounter(tasks.recipe().scheme(), TaskShare.job());
            return tasks.write(
                    task, (range, consumer) -> counter.count(range, own.of(BucketEncoder.bucketOf(range)), consumer));
        });
    }

    /** Gives each of a power of two of tasks its number and its buckets, and returns their results in order. */
    <R> List<R> count(int tasks, Function2<Integer, ShuffledBuckets, R> work) {
        return driver.run(
                "counting",
                tasks,
                () -> pages.rdd()
                        .coalesce(tasks, false, Option.apply(new ConsecutiveBuckets()), null)
                        .toJavaRDD()
                        .mapPartitionsWithIndex(
                                (task, own) -> List.of(work.call(task, new ShuffledBuckets(own)))
                                        .iterator(),
                                false)
                        .collect());
    }

    /** Gives each task an equal stretch of the buckets, in order. */
    private static final class ConsecutiveBuckets implements PartitionCoalescer, Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public PartitionGroup[] coalesce(int tasks, RDD<?> shuffled) {
            PartitionGroup[] groups = new PartitionGroup[tasks];
            Arrays.setAll(groups, _ -> new PartitionGroup(Option.empty()));
            for (int bucket = 0; bucket < BucketEncoder.BUCKETS; bucket++) {
                groups[bucket * tasks / BucketEncoder.BUCKETS].partitions().addOne(shuffled.partitions()[bucket]);
            }
            return groups;
        }
    }
}
