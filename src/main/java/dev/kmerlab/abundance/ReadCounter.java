package dev.kmerlab.abundance;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.query.BucketReader;
import dev.kmerlab.query.RecordTables;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;

/**
 * Counts a cohort's k-mers in reads, in one pass and without keeping any other k-mer. As many of the cohort's buckets as the
 * budget holds get {@link Counters} beforehand. A read's record of another bucket is looked up in the stored cohort, and waits in
 * a spill if it has any k-mer there. Those buckets then get their counters one at a time.
 */
final class ReadCounter {
    /** A spilled record is its key, its flanks and its span. */
    private static final int WORDS = 4;

    private final Selection selection;
    private final StoredCollection union;
    private final Job job;
    private final Counters resident;

    /** What one metagenome has of the cohort, and how many k-mers it has in all, repeats included. */
    record Result(SharedKmers shared, long occurrences) {}

    /** @param inputBytes of all the files to come, or 0 if that is unknown */
    ReadCounter(Selection selection, long inputBytes, Job job) {
        this.selection = selection;
        this.job = job;
        union = selection.cohort().union();
        resident = new Counters(union.scheme());
        BucketReader.tabulate(selection.colourSetNumbers(), inputBytes, job, () -> resident::put);
    }

    Result count(List<Input> inputs) {
        try (SpillBuckets spill = job.sharingSpill(SharedKmers.PART_OF_BUDGET).spill(RecordTables.BUCKETS)) {
            long occurrences = BaseStream.read(inputs, union.k(), job, () -> new Reader(spill));
            SharedKmers shared = new SharedKmers(
                    selection,
                    job,
                    tallies -> job.workers("counting")
                            .forEach(RecordTables.BUCKETS, () -> new Drainer(spill, tallies.get()), Drainer::drain));
            return new Result(shared, occurrences);
        }
    }

    /** One thread's share of the reads. */
    private final class Reader implements BaseStream.Sink {
        private final AnchorScanner scanner = new AnchorScanner(union.scheme());
        private final Counters.Hand counter = resident.new Hand();
        private final Layout.Finder finder = union.recipe().layout().finder(union.blocks());
        private final long[] words = new long[WORDS];
        private final BucketWriter out;
        private long[] hits = new long[0];

        Reader(SpillBuckets spill) {
            out = new BucketWriter(spill, job.budget().perThread() / 32, BucketWriter.Folder.NONE);
        }

        @Override
        public void accept(PackedSequences batch) {
            RecordList others = counter.count(scanner.scan(batch));
            hits = LongArrays.grow(hits, others.size(), 0);
            for (int record = 0; record < others.size(); record++) {
                others.point(record, record);
                hits[record] = 0;
            }
            finder.find(others, false, hits);
            for (int record = 0; record < others.size(); record++) {
                if (hits[record] > 0) {
                    words[0] = others.key(record);
                    words[1] = others.left(record);
                    words[2] = others.right(record);
                    words[3] = (long) others.high(record) << Byte.SIZE | others.low(record);
                    out.put(RecordTables.bucketOf(words[0]), words, 0, WORDS);
                }
            }
        }

        @Override
        public void finish() {
            out.finish();
        }
    }

    /** One thread's share of the buckets, once all reads are read. */
    private final class Drainer {
        private final BucketReader reader = new BucketReader(selection.colourSetNumbers(), job);
        private final int partBits = BucketReader.partBits(union, job);
        private final Counters own = new Counters(union.scheme());
        private final Counters.Hand counter = own.new Hand();
        private final RecordList page = new RecordList(union.scheme().flank());
        private final SpillBuckets spill;
        private final SharedKmers.Tally tally;

        Drainer(SpillBuckets spill, SharedKmers.Tally tally) {
            this.spill = spill;
            this.tally = tally;
        }

        void drain(int bucket) {
            if (resident.hasCounted(bucket)) {
                resident.drain(bucket, reader.read(bucket, 0, 0), selection.cohort().colourSets(), tally);
            }
            for (int part = 0; part < 1 << partBits && spill.words(bucket) > 0; part++) {
                RecordList records = reader.read(bucket, part, partBits);
                own.put(bucket, records);
                spill.read(bucket, this::replay);
                own.drain(bucket, records, selection.cohort().colourSets(), tally);
                own.remove(bucket);
            }
        }

        private void replay(long[] words, int from, int to) {
            Failures.checkInterrupt();
            page.clear();
            for (int at = from; at < to; at += WORDS) {
                int span = (int) words[at + 3];
                page.add(words[at], words[at + 1], words[at + 2], span & 0xff, span >>> Byte.SIZE, 0, 0);
            }
            counter.count(page);
        }
    }
}
