package dev.kmerlab.abundance;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.query.BucketReader;
import dev.kmerlab.query.RecordTables;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import java.util.Arrays;
import java.util.List;

/**
 * Counts a cohort's k-mers in reads, in one pass and without keeping any other k-mer. As many of the cohort's buckets as the
 * budget holds get {@link Counters} beforehand. A read's record of another bucket is looked up in the stored cohort, and waits in
 * a spill if it has any k-mer there. Those buckets then get their counters one at a time.
 */
final class ReadCounter {
    private static final int INDEX_BITS = 6;
    private static final int INDEX = (1 << INDEX_BITS) - 1;

    private final Selection selection;
    private final StoredCollection union;
    private final Job job;
    private final Counters resident;

    /** In a page, a record is the rest of its key with its span, and then its flanks, in one word if they fit. */
    private final int width;

    /** What one metagenome has of the cohort, and how many k-mers it has in all, repeats included. */
    record Result(SharedKmers shared, long occurrences) {}

    /** @param inputBytes of all the files to come, or 0 if that is unknown */
    ReadCounter(Selection selection, long inputBytes, Job job) {
        this.selection = selection;
        this.job = job;
        union = selection.cohort().union();
        resident = new Counters(union.scheme());
        width = union.scheme().flank() <= Bases.PER_WORD / 2 ? 2 : 3;
        BucketReader.tabulate(selection.colourSetNumbers(), inputBytes, job, () -> resident::put);
    }

    Result count(List<Input> inputs) {
        try (SpillBuckets spill = job.sharingSpill(SharedKmers.PART_OF_BUDGET).spill(RecordTables.BUCKETS)) {
            long size = Input.totalSize(inputs);
            long pageBytes = Math.min(job.budget().perThread() / 4, size > 0 ? size / 4 : Long.MAX_VALUE);
            long occurrences = ReadStream.read(
                    inputs, union.k(), union.scheme().stranded(), job, () -> new Reader(spill, pageBytes));
            SharedKmers shared = new SharedKmers(
                    selection,
                    job,
                    tallies -> job.workers("counting")
                            .forEach(RecordTables.BUCKETS, () -> new Drainer(spill, tallies.get()), Drainer::drain));
            return new Result(shared, occurrences);
        }
    }

    private void pack(RecordList records, BucketWriter pages) {
        for (int record = 0; record < records.size(); record++) {
            int bucket = RecordTables.bucketOf(records.key(record));
            long head = records.key(record) << BucketEncoder.BUCKET_BITS
                    | records.high(record) << INDEX_BITS
                    | records.low(record);
            if (width == 2) {
                pages.put(bucket, head, records.left(record) | records.right(record) >>> Integer.SIZE);
            } else {
                pages.put(bucket, head, records.left(record), records.right(record));
            }
        }
    }

    /** Fills a list from a page. Each record's k-mers share a cell, which has the record's number. */
    private RecordList unpack(int bucket, long[] words, int from, int to, RecordList page) {
        page.clear();
        page.reserve((to - from) / width);
        for (int at = from; at < to; at += width) {
            long head = words[at];
            long key = (long) bucket << -BucketEncoder.BUCKET_BITS
                    | (head & -1L << (2 * INDEX_BITS)) >>> BucketEncoder.BUCKET_BITS;
            long right = words[at + width - 1] << (width == 2 ? Integer.SIZE : 0);
            page.put(key, words[at + 1], right, (int) head & INDEX, (int) head >>> INDEX_BITS & INDEX, page.size(), 0);
        }
        return page;
    }

    /** One thread's share of the reads. Records are gathered by bucket, so that the lookups of a page stay within one small table. */
    private final class Reader implements ReadStream.Sink, BucketWriter.Sink {
        private final AnchorScanner scanner = new AnchorScanner(union.scheme());
        private final Counters.Hand counter = resident.new Hand();
        private final Layout.Finder finder = union.recipe().layout().finder(union.blocks());
        private final RecordList page = new RecordList(union.scheme().flank());

        private final long[] hits = new long[SpillBuckets.MAX_PAGE_WORDS];
        private final SpillBuckets.Log log;
        private final BucketWriter pages;

        Reader(SpillBuckets spill, long pageBytes) {
            log = spill.newLog();
            pages = new BucketWriter(this, RecordTables.BUCKETS, pageBytes, BucketWriter.Folder.NONE);
        }

        @Override
        public void accept(PackedSequences batch) {
            pack(scanner.scan(batch), pages);
        }

        @Override
        public void finish() {
            pages.finish();
        }

        @Override
        public void append(int bucket, long[] words, int from, int to) {
            unpack(bucket, words, from, to, page);
            if (resident.has(bucket)) {
                counter.count(bucket, page);
                return;
            }
            Arrays.fill(hits, 0, page.size(), 0);
            finder.find(page, false, hits);
            int kept = from;
            for (int record = 0; record < page.size(); record++) {
                System.arraycopy(words, from + width * record, words, kept, width);
                kept += hits[record] > 0 ? width : 0;
            }
            if (kept > from) {
                log.append(bucket, words, from, kept);
            }
        }

        @Override
        public void flush() {
            log.flush();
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
                resident.drain(
                        bucket, reader.read(bucket, 0, 0), selection.cohort().colourSets(), tally);
            }
            for (int part = 0; part < 1 << partBits && spill.words(bucket) > 0; part++) {
                RecordList records = reader.read(bucket, part, partBits);
                own.put(bucket, records);
                spill.read(bucket, (words, from, to) -> counter.count(bucket, unpack(bucket, words, from, to, page)));
                own.drain(bucket, records, selection.cohort().colourSets(), tally);
                own.remove(bucket);
            }
        }
    }
}
