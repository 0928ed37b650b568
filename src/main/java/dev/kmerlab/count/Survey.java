package dev.kmerlab.count;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** One thread's count of scattered records that keeps only their spectra, from which least counts can be chosen. */
public final class Survey {
    /** As the number of samples: the records are those of one collection, whose spectrum is that of sample 0. */
    public static final int UNLABELLED = 0;

    private static final int SAMPLE_BITS = 16;
    private static final long GREATEST_COUNT = Long.MAX_VALUE >> SAMPLE_BITS;
    private static final int MOST_HELD = 1 << 14;

    private final Spectra spectra;
    private final BucketCounter counter;
    private final Spectrum ofAll = new Spectrum();

    /** The k-mers that have yet to go to the shared spectra, by count and sample. */
    private final Long2LongOpenHashMap held = new Long2LongOpenHashMap();

    public Survey(MinimizerScheme scheme, int samples, Spectra spectra, Job job) {
        this.spectra = spectra;
        counter = samples == UNLABELLED
                ? new BucketCounter(scheme, job)
                : new BucketCounter(scheme, new BySample(scheme, samples), job);
    }

    public static Spectra of(SpillBuckets records, MinimizerScheme scheme, int samples, Job job) {
        Spectra spectra = new Spectra();
        job.workers("surveying")
                .forEach(
                        records.buckets(),
                        () -> new Survey(scheme, samples, spectra, job),
                        (survey, bucket) -> survey.count(bucket, reader -> records.read(bucket, reader)))
                .forEach(Survey::finish);
        return spectra;
    }

    public void count(int bucket, BucketCounter.Pages pages) {
        counter.count(KeyRange.of(bucket, BucketEncoder.BUCKET_BITS), pages, (_, kmers) -> ofAll.addAll(kmers));
    }

    /** Completes this thread's share of the spectra. */
    public void finish() {
        ofAll.rows().forEach((count, kmers) -> spectra.add(0, count, kmers));
        flush();
    }

    private void flush() {
        held.forEach((key, kmers) -> spectra.add((int) (key & ((1 << SAMPLE_BITS) - 1)), key >> SAMPLE_BITS, kmers));
        held.clear();
    }

    /** When a sample's count changes, the cells since its last change have had the old one. It lists no k-mers. */
    private final class BySample implements Tally {
        private final CountChanges changes;
        private final long[] counts;
        private final int[] since;

        BySample(MinimizerScheme scheme, int samples) {
            changes = new CountChanges(scheme);
            counts = new long[samples];
            since = new int[samples];
        }

        @Override
        public RecordList count(RecordList given, int[] numbers, SampleCounts bySample, int kmers) {
            for (int cell = 0, cells = changes.layOver(given, kmers); cell <= cells; cell++) {
                for (int change = changes.take(cell); change != 0; change = changes.next(change)) {
                    apply(bySample, numbers[changes.record(change)], changes.falls(change), cell);
                }
            }
            if (held.size() > MOST_HELD) {
                flush();
            }
            changes.distinct.clear();
            return changes.distinct;
        }

        private void apply(SampleCounts bySample, int record, int falls, int cell) {
            for (int i = bySample.start(record), end = bySample.start(record + 1); i < end; i++) {
                int sample = bySample.sample(i);
                if (counts[sample] > 0 && cell > since[sample]) {
                    held.addTo(Math.min(counts[sample], GREATEST_COUNT) << SAMPLE_BITS | sample, cell - since[sample]);
                }
                since[sample] = cell;
                counts[sample] += (bySample.count(i) ^ falls) - falls;
            }
        }
    }
}
