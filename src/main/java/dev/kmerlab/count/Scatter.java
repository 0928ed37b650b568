package dev.kmerlab.count;

import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.CountedSequences;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.RecordSink;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.io.Chunk;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.BucketWriter;
import org.jspecify.annotations.Nullable;

/** One thread's way from sequences, or from counted k-mers, to {@link PackedRecords} in buckets. */
public final class Scatter {
    /** Bases of counted k-mers that are anchored at a time. */
    private static final int GATHERED_BASES = 1 << 16;

    private final MinimizerScheme scheme;
    private final PackedRecords packing;
    private final PackedSequences batch;
    private final AnchorScanner scanner;
    private final BucketWriter writer;
    private final RecordSink once = this::putOnce;
    private @Nullable CountedSequences gathered;
    private long kmers;

    /** @param bytes the memory for unfinished pages */
    public Scatter(MinimizerScheme scheme, BucketWriter.Sink sink, long bytes) {
        this.scheme = scheme;
        packing = new PackedRecords(scheme);
        batch = new PackedSequences(scheme.k());
        scanner = new AnchorScanner(scheme);
        writer = new BucketWriter(sink, BucketEncoder.BUCKETS, bytes, new Dereplicator(packing));
    }

    /** The chunk's sequences stay in the {@link #batch} until the next call. */
    public void add(Chunk chunk) {
        batch.clear();
        chunk.pack(batch, scheme.k());
        scanner.scan(batch, once);
        kmers += batch.kmersIn(0, batch.length());
    }

    /** Adds k-mers with their counts. */
    public void add(KmerList counted) {
        for (int i = 0; i < counted.size; i++) {
            withRoom().add(counted.heads[i], counted.tails[i], counted.counts[i]);
        }
        kmers += counted.size;
    }

    /** Adds the records of another scheme, which are anchored anew, given that scheme's speller. */
    public void add(RecordList records, Speller speller) {
        for (int record = 0; record < records.size(); record++) {
            withRoom().add(records, record, speller);
        }
        kmers += records.kmers();
    }

    /** Adds consecutive k-mers of a packed sequence, with a count for each. */
    public void add(long[] words, int position, long[] counts, int size) {
        CountedSequences sequences = withRoom();
        int at = sequences.add(words, position, size);
        System.arraycopy(counts, 0, sequences.counts(), at, size);
        kmers += size;
    }

    /** Writes what is left, and returns the number of k-mers seen. */
    public long finish() {
        if (gathered != null) {
            putCounted(gathered);
        }
        writer.finish();
        return kmers;
    }

    boolean isStranded() {
        return scheme.stranded();
    }

    public PackedSequences batch() {
        return batch;
    }

    private void putOnce(long key, long left, long right, int low, int high, int unusedOrigin, int unusedStep) {
        packing.put(writer, PackedRecords.bucket(key), key, left, right, low, high, 1);
    }

    private CountedSequences withRoom() {
        if (gathered == null) {
            gathered = new CountedSequences(scheme);
        } else if (gathered.length() > GATHERED_BASES) {
            putCounted(gathered);
        }
        return gathered;
    }

    /** A record is cut wherever its count changes. */
    private void putCounted(CountedSequences sequences) {
        RecordList records = sequences.anchored();
        for (int record = 0; record < records.size(); record++) {
            long key = records.key(record);
            for (int low = records.low(record), i = low, high = records.high(record); i <= high; i++) {
                long count = records.count(record, i);
                if (i == high || records.count(record, i + 1) != count) {
                    int bucket = PackedRecords.bucket(key);
                    packing.put(writer, bucket, key, records.left(record), records.right(record), low, i, count);
                    low = i + 1;
                }
            }
        }
        sequences.clear();
    }
}
