package dev.kmerlab.cohort;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.count.BucketCounter;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/**
 * One thread's way from a bucket's records to a <em>draft</em> of the cohort, which needs nothing from any other
 * bucket. A draft is pairs of pieces: some {@link LocalColourSets}, and the parts whose k-mers have those. A part is
 * its range's u64 label, a u32 length, and the bytes of its {@link RecordList}. The piece of parts has its bucket for a
 * label.
 */
public final class CohortCounter {
    private static final int PIECE_BYTES = 1 << 19;

    private final LocalColourSets colourSets;
    private final BucketCounter counter;
    private final RecordList compact;
    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();
    private int kmers;

    public CohortCounter(CohortPlan plan, Job job) {
        MinimizerScheme scheme = plan.recipe().scheme();
        colourSets = new LocalColourSets(plan.samples().size());
        counter = new BucketCounter(scheme, new ColourSetTally(plan.recipe(), plan.leastCounts(), colourSets), job);
        compact = new RecordList(scheme.flank());
    }

    public void count(int bucket, BucketCounter.Pages pages, Consumer<Piece> out) {
        counter.count(KeyRange.of(bucket, BucketEncoder.BUCKET_BITS), pages, (range, records) -> {
            add(range, records);
            if (parts.size() + colourSets.bytes() > PIECE_BYTES) {
                flush(bucket, out);
            }
        });
        flush(bucket, out);
    }

    private void add(KeyRange range, RecordList records) {
        compact.clear();
        for (int record = 0; record < records.size(); record++) {
            int low = records.low(record);
            int high = records.high(record);
            if (records.endOfRun(record, low) == high) {
                compact.add(
                        records.key(record),
                        records.left(record),
                        records.right(record),
                        low,
                        high,
                        records.count(record, low));
            } else {
                compact.add(records, record);
            }
            kmers += high - low + 1;
        }
        if (compact.size() > 0) {
            byte[] bytes = compact.toBytes();
            parts.writeBytes(LittleEndian.buffer(Long.BYTES + Integer.BYTES)
                    .putLong(range.label())
                    .putInt(bytes.length)
                    .array());
            parts.writeBytes(bytes);
        }
    }

    private void flush(int bucket, Consumer<Piece> out) {
        if (kmers > 0) {
            out.accept(colourSets.drain());
            out.accept(new Piece(bucket, kmers, parts.toByteArray()));
        }
        parts.reset();
        kmers = 0;
    }
}
