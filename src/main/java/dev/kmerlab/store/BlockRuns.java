package dev.kmerlab.store;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.Routes;
import dev.kmerlab.dna.SuperKmerScanner;
import java.util.Arrays;

/**
 * A block's k-mers as runs that lie in one unitig and have one route. It is a few percent of the size of the k-mers,
 * so that a thread can keep one for each of hundreds of collections, and take the part of a key range from it.
 */
public final class BlockRuns {
    private final Block block;
    private final int k;
    private final KeyRange range;

    /** Route, first ordinal and length, in 32, 16 and 16 bits. */
    private final long[] runs;

    private boolean sorted;

    private BlockRuns(Block block, int k, KeyRange range, long[] runs) {
        this.block = block;
        this.k = k;
        this.range = range;
        this.runs = runs;
    }

    /** Finds runs. Reusable, and not thread-safe. */
    public static final class Finder {
        private final int k;
        private final PackedSequences batch;
        private final SuperKmerScanner scanner;

        public Finder(MinimizerScheme scheme) {
            k = scheme.k();
            batch = new PackedSequences(k);
            scanner = new SuperKmerScanner(scheme);
        }

        /** Whole unitigs, all with route 0: enough for a caller that wants the whole block and no routes. */
        public BlockRuns unrouted(Block block, KeyRange range) {
            int[] starts = block.unitigStarts();
            long[] runs = new long[block.unitigs()];
            Arrays.setAll(runs, i -> run(0, starts[i], starts[i + 1] - starts[i]));
            return new BlockRuns(block, k, range, runs);
        }

        public BlockRuns routed(Block block, KeyRange range) {
            int[] starts = block.unitigStarts();
            long[] words = block.words();
            batch.clear();
            for (int i = 0; i < block.unitigs(); i++) {
                batch.append(words, starts[i] + i * (k - 1), starts[i + 1] - starts[i] + k - 1);
                batch.cut();
            }
            long[] runs = new long[scanner.scan(batch)];
            int lowest = Routes.ofKey(range.start());
            int highest = Routes.ofKey(range.end() - 1);
            for (int i = 0, ordinal = 0; i < runs.length; ordinal += scanner.kmers(i++)) {
                if (scanner.route(i) < lowest || scanner.route(i) > highest) {
                    throw block.damaged("has a k-mer that belongs elsewhere");
                }
                runs[i] = run(scanner.route(i), ordinal, scanner.kmers(i));
            }
            return new BlockRuns(block, k, range, runs);
        }

        private static long run(int route, int ordinal, int length) {
            return (long) route << 32 | (long) ordinal << 16 | length;
        }
    }

    /** Appends the k-mers that lie in a range, which holds the block's or lies within it. */
    public void read(KeyRange wanted, KmerList out) {
        if (wanted.depth() <= range.depth()) {
            out.reserve(block.kmers());
            for (long run : runs) {
                expand(run, out);
            }
            return;
        }
        long from = (long) Routes.ofKey(wanted.start()) << 32;
        long to = (Routes.ofKey(wanted.end() - 1) + 1L) << 32;
        if (!sorted && wanted.depth() > range.depth() + 3) {
            Arrays.sort(runs);
            sorted = true;
        }
        int first = out.size;
        for (int i = sorted ? ~Arrays.binarySearch(runs, from) : 0;
                i < runs.length && !(sorted && runs[i] >= to);
                i++) {
            if (runs[i] >= from && runs[i] < to) {
                out.reserve((char) runs[i]);
                expand(runs[i], out);
            }
        }
        if (wanted.splitsRoute()) {
            out.retain(i -> i < first || wanted.contains(out.key(i, k)));
        }
    }

    private void expand(long run, KmerList out) {
        int route = (int) (run >>> 32);
        int ordinal = (char) (run >>> 16);
        int length = (char) run;
        int position = block.position(ordinal);
        long kmer = block.kmerAt(position);
        long mask = Kmers.mask(k);
        long following = 0;
        for (int i = 0, at = out.size; i < length; i++, at++) {
            out.set(at, kmer, block.count(ordinal + i), route);
            following = i % Bases.PER_WORD == 0 ? block.window(position + k + i) : following << 2;
            kmer = (kmer << 2 | following >>> 62) & mask;
        }
        out.size += length;
    }
}
