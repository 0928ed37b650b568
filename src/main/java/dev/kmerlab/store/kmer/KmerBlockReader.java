package dev.kmerlab.store.kmer;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.CountedSequences;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.block.Wanted;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Makes records of a block's unitigs. For a block that is read in parts it keeps an index of its runs of one route,
 * which is a few percent of the size of its k-mers: so a thread can have one for each of hundreds of collections.
 */
final class KmerBlockReader implements Layout.Reader {
    private final int k;
    private final CountedSequences sequences;
    private final IdentityHashMap<BlockDirectory, Runs> held = new IdentityHashMap<>();

    private static final class Runs {
        final int block;

        /** Route, first ordinal and length, in 32, 16 and 16 bits, ascending. */
        final long[] runs;

        Runs(int block, long[] runs) {
            this.block = block;
            this.runs = runs;
        }
    }

    KmerBlockReader(MinimizerScheme scheme) {
        k = scheme.k();
        sequences = new CountedSequences(scheme);
    }

    @Override
    public void read(BlockDirectory blocks, int index, Wanted wanted, RecordList out) {
        KeyRange own = blocks.range(index);
        RecordList records = wanted.range().depth() <= own.depth()
                ? whole((KmerBlock) blocks.checkedBlock(index), wanted.counts())
                : part(blocks, index, wanted);
        for (int record = 0; record < records.size(); record++) {
            long key = records.key(record);
            if (Routes.ofKey(key) < Routes.ofPlace(own.start()) || Routes.ofKey(key) > Routes.ofPlace(own.end() - 1)) {
                throw blocks.block(index).damaged("has a k-mer that belongs elsewhere");
            } else if (!wanted.keys().mayHold(key)) {
                continue;
            }
            if (wanted.counts()) {
                out.add(records, record);
            } else {
                out.add(key, records.left(record), records.right(record), records.low(record), records.high(record), 1);
            }
        }
    }

    private RecordList whole(KmerBlock block, boolean withCounts) {
        int[] starts = block.unitigStarts();
        long[] words = block.words();
        sequences.clear();
        for (int i = 0; i < block.unitigs(); i++) {
            gather(block, words, starts[i] + i * (k - 1), starts[i], starts[i + 1] - starts[i], withCounts);
        }
        return sequences.anchored();
    }

    private RecordList part(BlockDirectory blocks, int index, Wanted wanted) {
        Runs known = held.get(blocks);
        if (known == null || known.block != index) {
            known = new Runs(index, runs(whole((KmerBlock) blocks.checkedBlock(index), false)));
            held.put(blocks, known);
        }
        KmerBlock block = (KmerBlock) blocks.block(index);
        long[] runs = known.runs;
        long from = (long) Routes.ofPlace(wanted.range().start()) << 32;
        long to = (Routes.ofPlace(wanted.range().end() - 1) + 1L) << 32;
        long[] words = new long[3];
        sequences.clear();
        for (int i = ~Arrays.binarySearch(runs, from); i < runs.length && runs[i] < to; i++) {
            int ordinal = (char) (runs[i] >>> 16);
            int length = (char) runs[i];
            int position = block.position(ordinal);
            words[0] = block.window(position);
            words[1] = length + k - 1 > Bases.PER_WORD ? block.window(position + Bases.PER_WORD) : 0;
            gather(block, words, 0, ordinal, length, wanted.counts());
        }
        return sequences.anchored();
    }

    /** Records come in the order of the ordinals. */
    private static long[] runs(RecordList records) {
        long[] runs = new long[records.size()];
        for (int record = 0, ordinal = 0; record < runs.length; ordinal += records.kmers(record++)) {
            runs[record] =
                    (long) Routes.ofKey(records.key(record)) << 32 | (long) ordinal << 16 | records.kmers(record);
        }
        Arrays.sort(runs);
        return runs;
    }

    private void gather(KmerBlock block, long[] words, int position, int ordinal, int kmers, boolean withCounts) {
        int at = sequences.add(words, position, kmers);
        long[] counts = sequences.counts();
        for (int i = 0; i < kmers && withCounts; i++) {
            counts[at + i] = block.count(ordinal + i);
        }
    }
}
