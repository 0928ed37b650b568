package dev.kmerlab.count;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.SuperKmerScanner;
import dev.kmerlab.io.Chunk;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.work.BucketWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** One thread's way from sequences, or from counted k-mers, to {@link Records} in buckets. */
public final class Scatter {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** The bases that one load gives, wherever in a byte they start. */
    private static final int BASES_PER_LOAD = 29;

    private final MinimizerScheme scheme;
    private final int unusedInLoad;
    private final int k;
    private final int maxKmers;
    private final PackedSequences batch;
    private final SuperKmerScanner scanner;
    private final BucketWriter writer;
    private byte[] strands = new byte[0];
    private int mirror;
    private long kmers;

    /** @param bytes the memory for unfinished pages */
    public Scatter(MinimizerScheme scheme, BucketWriter.Sink sink, long bytes) {
        this.scheme = scheme;
        k = scheme.k();
        // The counter takes the bases after the first k-mer from one word.
        maxKmers = Math.min(Records.MAX_BASES - k, Bases.PER_WORD) + 1;
        unusedInLoad = 64 - 2 * Math.min(k, BASES_PER_LOAD);
        batch = new PackedSequences(k);
        scanner = new SuperKmerScanner(scheme);
        writer = new BucketWriter(sink, BucketEncoder.BUCKETS, bytes, new Dereplicator());
    }

    /** Returns the number of runs, which stay in the {@link #scanner} until the next call. */
    public int add(Chunk chunk) {
        batch.clear();
        chunk.pack(batch, k);
        int runs = scanner.scan(batch);
        copyBothStrands();
        for (int run = 0; run < runs; run++) {
            addRun(scanner.start(run), scanner.kmers(run), scanner.route(run));
        }
        return runs;
    }

    /** Adds k-mers with their counts. Their routes are computed here. */
    public void add(KmerList counted) {
        for (int i = 0; i < counted.size; i++) {
            int route = scheme.route(counted.kmers[i]);
            long first = counted.kmers[i] << (64 - 2 * k);
            Records.put(writer, Records.bucket(route), first, Records.second(0, route, 1), counted.counts[i]);
        }
        kmers += counted.size;
    }

    /** Writes what is left, and returns the number of k-mers seen. */
    public long finish() {
        writer.finish();
        return kmers;
    }

    public PackedSequences batch() {
        return batch;
    }

    SuperKmerScanner scanner() {
        return scanner;
    }

    /** The batch and then its reverse complement, so that choosing a strand is choosing a position. */
    private void copyBothStrands() {
        long[] words = batch.words();
        int count = Math.ceilDiv(batch.length(), Bases.PER_WORD);
        if (strands.length < (2 * count + 2) * Long.BYTES) {
            strands = new byte[2 * words.length * Long.BYTES];
        }
        for (int i = 0; i < count; i++) {
            EIGHT_BYTES.set(strands, i * Long.BYTES, words[i]);
            EIGHT_BYTES.set(strands, (2 * count - 1 - i) * Long.BYTES, Bases.reverseComplement(words[i]));
        }
        mirror = 2 * count * Bases.PER_WORD;
    }

    private void addRun(int start, int length, int route) {
        kmers += length;
        int at = start;
        int left = length;
        for (; left > maxKmers; left -= maxKmers, at += maxKmers) {
            addRecord(at, maxKmers, route);
        }
        addRecord(at, left, route);
    }

    /** Takes the strand that starts with the smaller bases. A tie may go either way, which costs only a merge. */
    private void addRecord(int start, int length, int route) {
        int bases = length + k - 1;
        int opposite = mirror - start - bases;
        int isOpposite = (int) (((load(opposite) >>> unusedInLoad) - (load(start) >>> unusedInLoad)) >> 63);
        int position = start ^ ((start ^ opposite) & isOpposite);
        int inFirst = Math.min(bases, Bases.PER_WORD);
        long next = (long) EIGHT_BYTES.get(strands, (position >>> 2) + Long.BYTES);
        long first = Bases.window((long) EIGHT_BYTES.get(strands, position >>> 2), next, position & 3)
                & (-1L << (-2 * inFirst));
        long rest = (next << (2 * (position & 3))) & ~(-1L >>> (2 * (bases - inFirst)));
        writer.put(Records.bucket(route), first, Records.second(rest, route, length));
    }

    private long load(int position) {
        return (long) EIGHT_BYTES.get(strands, position >>> 2) << (2 * (position & 3));
    }
}
