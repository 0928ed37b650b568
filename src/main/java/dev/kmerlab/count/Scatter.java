package dev.kmerlab.count;

import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.CountedSequences;
import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.io.reads.Chunk;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.BucketWriter;
import org.jspecify.annotations.Nullable;

/** One thread's way from sequences, or from counted k-mers, to {@link PackedRecords} in buckets. */
public final class Scatter {
    /** Bases of counted k-mers that are anchored at a time. */
    private static final int GATHERED_BASES = 1 << 16;

    private final MinimizerScheme scheme;

    private final PackedSequences batch;
    private final AnchorScanner scanner;
    private final RecordWriter writer;
    private final BurstPacker once;
    private @Nullable CountedSequences gathered;
    private long kmers;

    /** @param bytes the memory for unfinished pages */
    public Scatter(MinimizerScheme scheme, BucketWriter.Sink sink, long bytes) {
        this(new PackedRecords(scheme, false), sink, bytes);
    }

    private Scatter(PackedRecords packing, BucketWriter.Sink sink, long bytes) {
        scheme = packing.scheme;
        batch = new PackedSequences(scheme.k());
        scanner = new AnchorScanner(scheme);
        BucketWriter.Sink shortening = new PageCodec(packing).shortening(sink);
        writer = new RecordWriter(
                packing, new BucketWriter(shortening, BucketEncoder.BUCKETS, bytes, new Dereplicator(packing)));
        once = new BurstPacker(packing, writer);
    }

    /** One whose records each carry the number of a sample. */
    public static Scatter ofSamples(MinimizerScheme scheme, BucketWriter.Sink sink, long bytes) {
        return new Scatter(new PackedRecords(scheme, true), sink, bytes);
    }

    /** Sets the sample of what is added from now on. */
    public void sample(int number) {
        if (gathered != null && number != writer.label()) {
            putCounted(gathered);
        }
        writer.label(number);
    }

    /** Adds some k-mers of a record of this scheme, which have one count. */
    public void add(RecordList records, int record, int low, int high, long count) {
        long key = records.key(record);
        writer.put(PackedRecords.bucket(key), key, records.left(record), records.right(record), low, high, count);
    }

    /** The chunk's sequences stay in the {@link #batch} until the next call. Returns how many letters compression dropped. */
    public int add(Chunk chunk) {
        batch.clear();
        int dropped = 0;
        if (scheme.compressed()) {
            dropped = chunk.packCompressed(batch, scheme.k());
        } else {
            chunk.pack(batch, scheme.k());
        }
        scanner.scan(batch, once, this::putTied);
        kmers += batch.kmersIn(0, batch.length());
        return dropped;
    }

    /** Adds k-mers with their counts. */
    public void add(KmerList counted) {
        for (int i = 0; scheme.compressed() && i < counted.size; i++) {
            if (Homopolymers.hasRun(counted.heads[i], counted.tails[i], scheme.k())) {
                throw new KmerlabException("the k-mer " + counted.kmer(i).letters(scheme.k()) + " has a homopolymer;"
                        + " k-mers cannot be compressed once they are counted, so give the sequences");
            }
        }
        for (int i = 0; i < counted.size; ) {
            i = withRoom().addChain(counted, i);
        }
        kmers += counted.size;
    }

    /** Adds records, given their scheme's speller. Those of another scheme are anchored anew. */
    public void add(RecordList records, Speller speller) {
        boolean isAnchored = speller.scheme().equals(scheme);
        for (int record = 0; record < records.size(); record++) {
            if (isAnchored) {
                putCounted(records, record);
            } else {
                withRoom().add(records, record, speller);
            }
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

    MinimizerScheme scheme() {
        return scheme;
    }

    public PackedSequences batch() {
        return batch;
    }

    private void putTied(MinimizerScheme.Anchor kmer, long times) {
        writer.put(PackedRecords.bucket(kmer.key()), kmer.key(), kmer.left(), kmer.right(), kmer.i(), kmer.i(), times);
    }

    private CountedSequences withRoom() {
        if (gathered == null) {
            gathered = new CountedSequences(scheme);
        } else if (gathered.length() > GATHERED_BASES) {
            putCounted(gathered);
        }
        return gathered;
    }

    private void putCounted(CountedSequences sequences) {
        RecordList records = sequences.anchored();
        for (int record = 0; record < records.size(); record++) {
            putCounted(records, record);
        }
        sequences.clear();
    }

    /** A record is cut wherever its count changes. */
    private void putCounted(RecordList records, int record) {
        for (int low = records.low(record), high; low <= records.high(record); low = high + 1) {
            high = records.endOfRun(record, low);
            add(records, record, low, high, records.count(record, low));
        }
    }
}
