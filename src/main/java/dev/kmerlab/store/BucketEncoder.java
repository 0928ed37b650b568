package dev.kmerlab.store;

import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Piece;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way from k-mers to pieces for a {@link PartitionWriter}. Work is shared out by <em>bucket</em>, the top
 * ten bits of the key. A bucket becomes blocks of its own, unless it has so few k-mers that these would be mostly
 * header: then it is passed on as it is, for the writer to merge with its neighbours.
 */
public final class BucketEncoder {
    public static final int BUCKET_BITS = 10;
    public static final int BUCKETS = 1 << BUCKET_BITS;

    private static final int FEW_KMERS = 1 << 12;

    /** The depth in the label of a piece that is not yet a block. */
    private static final int LOOSE = 0xff;

    private final Recipe recipe;
    private final BlockEncoder encoder;
    private final BlockAssembler assembler;
    private final Spectrum spectrum = new Spectrum();
    private final @Nullable EntropyThreshold entropy;
    private long kept;

    public BucketEncoder(Recipe recipe, int p) {
        this.recipe = recipe;
        encoder = new BlockEncoder(recipe);
        assembler = new BlockAssembler(encoder, recipe.k(), Math.max(p, BUCKET_BITS));
        entropy = recipe.entropy().isPresent()
                ? new EntropyThreshold(recipe.k(), recipe.entropy().getAsDouble(), recipe.entropyWordSize())
                : null;
    }

    /** Supplies the distinct k-mers of a range, with their routes and whole counts, part by part in key order. */
    public interface Source {
        void forEachPart(KeyRange range, BiConsumer<KeyRange, KmerList> consumer);
    }

    /** The bucket that holds a range. */
    public static int bucketOf(KeyRange range) {
        return KeyRange.ALL.partOf(range.start(), BUCKET_BITS);
    }

    /** Filters and encodes a bucket. It may change the lists that the source gives. */
    public void encode(int bucket, Source source, Consumer<Piece> out) {
        KeyRange range = KeyRange.of(bucket, BUCKET_BITS);
        kept = 0;
        assembler.restartAt(range.start());
        source.forEachPart(range, (part, kmers) -> {
            Failures.checkInterrupt();
            filter(kmers);
            kept += kmers.size;
            assembler.add(part, kmers, out);
        });
        if (kept > FEW_KMERS) {
            assembler.flush(range.end(), out);
        } else if (kept > 0) {
            out.accept(new Piece(range.label() | LOOSE, assembler.pendingKmers(), assembler.surrender()));
        }
    }

    public Metadata.Totals totals() {
        return encoder.totals();
    }

    /** Of the k-mers that passed the entropy filter, before the count filter. */
    public Spectrum spectrum() {
        return spectrum;
    }

    static boolean isLoose(Piece piece) {
        return (piece.label() & LOOSE) == LOOSE;
    }

    private void filter(KmerList kmers) {
        if (entropy != null) {
            entropy.retain(kmers);
        }
        spectrum.addAll(kmers);
        if (recipe.minCount() > 1 || recipe.maxCount() < Long.MAX_VALUE) {
            kmers.retainCounts(recipe.minCount(), recipe.maxCount());
        }
    }
}
