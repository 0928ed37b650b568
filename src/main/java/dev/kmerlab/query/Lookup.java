package dev.kmerlab.query;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.dna.SuperKmerScanner;
import dev.kmerlab.store.Block;
import dev.kmerlab.store.StoredCollection;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** One thread's lookups in one collection. */
final class Lookup {
    private final StoredCollection collection;
    private final MinimizerScheme scheme;
    private final int k;
    private final Probes probes;
    private final int[] found = new int[Probes.CAPACITY];

    /** Of each run, the position of the first k-mer not yet looked up; and the runs that have such a k-mer. */
    private int[] next = new int[0];

    private int[] unfinished = new int[0];

    Lookup(StoredCollection collection) {
        this.collection = collection;
        scheme = collection.recipe().scheme();
        k = scheme.k();
        probes = new Probes(collection);
    }

    void counts(long[] kmers, long[] counts) {
        collection.requireOpen();
        for (int from = 0; from < kmers.length; from += Probes.CAPACITY) {
            probes.clear();
            for (int i = from; i < Math.min(kmers.length, from + Probes.CAPACITY); i++) {
                counts[i] = 0;
                probes.add(kmers[i], scheme.route(kmers[i]), i);
            }
            probes.resolve();
            int hits = 0;
            for (int i = 0; i < probes.size(); i++) {
                found[hits] = i;
                hits += probes.isFound(i) ? 1 : 0;
            }
            for (int i = 0; i < hits; i++) {
                counts[probes.tag(found[i])] = probes.block(found[i]).count(probes.ordinal(found[i]));
            }
        }
    }

    /**
     * Gives the count of the k-mer at each position, and 0 where there is none. Only the first k-mer of a super-k-mer
     * is hashed; those after it are compared with the unitig where it was found, for as long as they agree.
     *
     * @param runs the number that the scanner found in the batch
     * @param withCounts false to get 1 for every member
     */
    void counts(PackedSequences batch, SuperKmerScanner scanner, int runs, boolean withCounts, long[] counts) {
        collection.requireOpen();
        Arrays.fill(counts, 0, batch.length(), 0);
        next = IntArrays.grow(next, runs, 0);
        unfinished = IntArrays.grow(unfinished, runs, 0);
        for (int run = 0; run < runs; run++) {
            next[run] = scanner.start(run);
        }
        // The batch is topped up with new runs as others end, so a run's lookups follow while its block is in cache.
        for (int active = 0, begun = 0; active > 0 || begun < runs; ) {
            while (active < Probes.CAPACITY && begun < runs) {
                unfinished[active++] = begun++;
            }
            probe(batch.words(), scanner, active);
            for (int i = 0; i < probes.size(); i++) {
                if (probes.isFound(i)) {
                    follow(i, batch.words(), scanner, withCounts, counts);
                }
            }
            active = dropFinished(scanner, active);
        }
    }

    private void probe(long[] words, SuperKmerScanner scanner, int active) {
        probes.clear();
        for (int i = 0; i < active; i++) {
            int run = unfinished[i];
            probes.add(Kmers.at(words, next[run]++, k), scanner.route(run), run);
        }
        probes.resolve();
    }

    private int dropFinished(SuperKmerScanner scanner, int active) {
        int kept = 0;
        for (int i = 0; i < active; i++) {
            int run = unfinished[i];
            unfinished[kept] = run;
            kept += (next[run] - scanner.start(run) - scanner.kmers(run)) >>> 31;
        }
        return kept;
    }

    private void follow(int probe, long[] words, SuperKmerScanner scanner, boolean withCounts, long[] counts) {
        int run = probes.tag(probe);
        int at = next[run] - 1;
        Block block = probes.block(probe);
        int ordinal = probes.ordinal(probe);
        int step = probes.isForward(probe) ? 1 : -1;
        int more = block.unitigs() == 0
                ? 0
                : agreeing(probe, Bases.window(words, at + k), scanner.start(run) + scanner.kmers(run) - at - 1);
        for (int i = 0; i <= more; i++) {
            counts[at + i] = withCounts ? block.count(ordinal + step * i) : 1;
        }
        next[run] += more;
    }

    /** How many of the bases that follow a found k-mer, up to a limit, also follow it in its unitig. */
    private int agreeing(int probe, long following, int limit) {
        Block block = probes.block(probe);
        int ordinal = probes.ordinal(probe);
        int position = probes.position(probe);
        boolean forward = probes.isForward(probe);
        long unitig =
                forward ? block.window(position + k) : Bases.reverseComplement(block.window(position - Bases.PER_WORD));
        int room = Math.min(limit, forward ? block.kmers() - 1 - ordinal : ordinal);
        int more = Math.min(Long.numberOfLeadingZeros(unitig ^ following) >>> 1, room);
        // Unitigs lie end to end, so the bases may agree by chance past the end of this one.
        int step = forward ? 1 : -1;
        while (more > 0 && block.position(ordinal + step * more) != position + step * more) {
            more--;
        }
        return more;
    }
}
