package dev.kmerlab.store;

import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.store.block.BlockAssembler;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Piece;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way from k-mers to pieces for a {@link PartitionWriter}. Work is shared out by <em>bucket</em>, the top
 * ten bits of the place. A bucket becomes blocks of its own, unless it has so few k-mers that these would be mostly
 * header: then it is passed on as it is, for the writer to merge with its neighbours.
 */
public final class BucketEncoder {
    public static final int BUCKET_BITS = 10;
    public static final int BUCKETS = 1 << BUCKET_BITS;

    /** A bucket with no more k-mers than this is merged with its neighbours. */
    private static final int FEW_KMERS = 1 << 12;

    /** The depth in the label of a piece that is not yet a block. */
    private static final int LOOSE = 0xff;

    private final Recipe recipe;
    private final Layout.Encoder encoder;
    private final BlockAssembler assembler;
    private final Spectrum spectrum = new Spectrum();
    private final @Nullable EntropyThreshold entropy;
    private final Speller speller;
    private final boolean tallies;
    private long kept;

    public BucketEncoder(Recipe recipe, int p) {
        this(recipe, p, true);
    }

    /** @param tallies false to leave the spectrum empty, where the counts stand for something else */
    public BucketEncoder(Recipe recipe, int p, boolean tallies) {
        this.tallies = tallies;
        this.recipe = recipe;
        encoder = recipe.layout().encoder();
        speller = new Speller(recipe.scheme());
        assembler = new BlockAssembler(encoder, recipe.scheme(), Math.max(p, BUCKET_BITS));
        entropy = recipe.entropyTest();
    }

    /** Supplies the distinct k-mers of a range, with their whole counts, part by part in order. */
    public interface Source {
        void forEachPart(KeyRange range, BiConsumer<KeyRange, RecordList> consumer);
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
            kept += assembler.add(part, kmers, out);
        });
        if (kept > FEW_KMERS) {
            assembler.flush(range.end(), out);
        } else if (kept > 0) {
            out.accept(new Piece(range.label() | LOOSE, (int) kept, assembler.surrender()));
        }
    }

    public Totals totals() {
        return encoder.totals();
    }

    /** Of the k-mers that passed the entropy filter, before the count filter. */
    public Spectrum spectrum() {
        return spectrum;
    }

    static boolean isLoose(Piece piece) {
        return (piece.label() & LOOSE) == LOOSE;
    }

    private void filter(RecordList records) {
        EntropyThreshold test = entropy;
        if (test != null) {
            records.retain(0, record -> speller.choose(records, record, test::passes));
        }
        if (tallies) {
            spectrum.addAll(records);
        }
        if (recipe.minCount() > 1 || recipe.maxCount() < Long.MAX_VALUE) {
            records.retain(0, record -> records.countsWithin(record, recipe.minCount(), recipe.maxCount()));
        }
    }
}
