package dev.kmerlab.abundance;

import dev.kmerlab.algebra.Evaluator;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Counts a cohort's k-mers in reads, in one pass and without keeping any other k-mer. As many of the cohort's buckets as the
 * budget holds get a {@link CounterTable} beforehand. A read's record of another bucket is looked up in the stored cohort,
 * and waits in a spill if it has any k-mer there. Those buckets then get their tables one at a time.
 */
final class ReadCounter {
    /** A spilled record is its key, its flanks and its span. */
    private static final int WORDS = 4;

    /** Making a table takes about this many times what it keeps. */
    private static final int WHILE_MADE = 8;

    private final Selection selection;
    private final StoredCollection union;
    private final Job job;
    private final CounterTable[] tables = new CounterTable[BucketEncoder.BUCKETS];

    /** A bucket that is too large for one thread's memory is counted in 2 to this power parts. */
    private final int partBits;

    /** What one metagenome has of the cohort, and how many k-mers it has in all, repeats included. */
    record Result(SharedKmers shared, long occurrences) {}

    /** @param inputBytes of all the files to come, or 0 if that is unknown: tables do not pay for few reads */
    ReadCounter(Selection selection, long inputBytes, Job job) {
        this.selection = selection;
        this.job = job;
        union = selection.cohort().union();
        Totals totals = union.metadata().totals();
        long bytes = 1 + (CounterTable.RECORD_BYTES * totals.unitigs() + Integer.BYTES * totals.distinct()) / tables.length;
        partBits = Long.SIZE - Long.numberOfLeadingZeros(WHILE_MADE * bytes / job.budget().perThread());
        long room = Math.min(job.budget().resident() / 2, Runtime.getRuntime().maxMemory() / 3);
        boolean pays = partBits == 0 && (inputBytes == 0 || inputBytes > totals.distinct() / 2);
        int resident = pays ? (int) Math.min(tables.length, room / bytes) : 0;
        try (Pass pass = pass()) {
            job.workers("loading")
                    .forEach(
                            resident,
                            () -> new Decoder(pass.evaluator()),
                            (decoder, bucket) -> tables[bucket] = CounterTable.of(decoder.read(range(bucket))));
        }
    }

    Result count(List<Input> inputs) {
        try (SpillBuckets spill = job.sharingSpill(SharedKmers.PART_OF_BUDGET).spill(tables.length);
                Pass pass = pass()) {
            long occurrences = BaseStream.read(inputs, union.k(), job, () -> new Reader(spill));
            SharedKmers shared = new SharedKmers(
                    selection,
                    job,
                    tallies -> job.workers("counting")
                            .forEach(
                                    tables.length,
                                    () -> new Drainer(new Decoder(pass.evaluator()), spill, tallies.get()),
                                    Drainer::drain));
            return new Result(shared, occurrences);
        }
    }

    private Pass pass() {
        return new Pass(List.of(selection.colourSetNumbers()), job);
    }

    private static KeyRange range(int bucket) {
        return KeyRange.of(bucket, BucketEncoder.BUCKET_BITS);
    }

    /** Gives the records of a range, in the same order each time. */
    private final class Decoder {
        private final Evaluator evaluator;
        private final RecordList records = new RecordList(union.scheme().flank());

        Decoder(Evaluator evaluator) {
            this.evaluator = evaluator;
        }

        RecordList read(KeyRange within) {
            records.clear();
            evaluator.forEachRange(
                    within, range -> records.addAll(evaluator.evaluate(selection.colourSetNumbers(), range), 0, 0));
            for (int cell = 0; cell < records.cells(); cell++) {
                selection.cohort().colourSets().checked(records.counts[cell]);
            }
            return records;
        }
    }

    /** One thread's share of the reads. */
    private final class Reader implements BaseStream.Sink {
        private final AnchorScanner scanner = new AnchorScanner(union.scheme());
        private final Counter counter = new Counter(tables);
        private final Layout.Finder finder = union.recipe().layout().finder(union.blocks());
        private final RecordList waiting = new RecordList(union.scheme().flank());
        private final long[] words = new long[WORDS];
        private final BucketWriter out;
        private long[] hits = new long[0];

        Reader(SpillBuckets spill) {
            out = new BucketWriter(spill, job.budget().perThread() / 16, BucketWriter.Folder.NONE);
        }

        @Override
        public void accept(PackedSequences batch) {
            RecordList records = scanner.scan(batch);
            counter.count(records);
            waiting.clear();
            for (int i = 0; i < counter.left.size(); i++) {
                int record = counter.left.getInt(i);
                waiting.add(
                        records.key(record),
                        records.left(record),
                        records.right(record),
                        records.low(record),
                        records.high(record),
                        i,
                        0);
            }
            spillThoseFound();
        }

        @Override
        public void finish() {
            out.finish();
        }

        private void spillThoseFound() {
            hits = LongArrays.grow(hits, waiting.size(), 0);
            Arrays.fill(hits, 0, waiting.size(), 0);
            finder.find(waiting, false, hits);
            for (int record = 0; record < waiting.size(); record++) {
                if (hits[record] > 0) {
                    words[0] = waiting.key(record);
                    words[1] = waiting.left(record);
                    words[2] = waiting.right(record);
                    words[3] = (long) waiting.high(record) << Byte.SIZE | waiting.low(record);
                    out.put(Counter.bucketOf(words[0]), words, 0, WORDS);
                }
            }
        }
    }

    /** One thread's share of the buckets, once all reads are read. */
    private final class Drainer {
        private final Decoder decoder;
        private final SpillBuckets spill;
        private final SharedKmers.Tally tally;
        private final CounterTable[] own = new CounterTable[tables.length];
        private final Counter counter = new Counter(own);
        private final RecordList page = new RecordList(union.scheme().flank());

        Drainer(Decoder decoder, SpillBuckets spill, SharedKmers.Tally tally) {
            this.decoder = decoder;
            this.spill = spill;
            this.tally = tally;
        }

        void drain(int bucket) {
            if (tables[bucket] != null && !tables[bucket].isUntouched()) {
                tables[bucket].drain(decoder.read(range(bucket)), tally);
            }
            for (int part = 0; part < 1 << partBits && spill.words(bucket) > 0; part++) {
                RecordList records = decoder.read(range(bucket).part(part, partBits));
                own[bucket] = CounterTable.of(records);
                spill.read(bucket, this::replay);
                own[bucket].drain(records, tally);
            }
            Arrays.fill(own, null);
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
