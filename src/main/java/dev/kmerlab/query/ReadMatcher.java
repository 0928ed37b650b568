package dev.kmerlab.query;

import dev.kmerlab.dna.AnchorScanner;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.store.block.Layout;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Tells which reads match one collection, with as few lookups as will decide each. The reads of a batch take turns: in
 * each round a read has some more of its super-k-mers looked up, unless its hits are already enough, its misses already too
 * many, or its mate has matched. Not thread-safe.
 */
final class ReadMatcher {
    /** A read's next round has at least this many times the k-mers of its earlier ones, so that rounds are few. */
    private static final int GROWTH = 2;

    private final ReadFilter.Rule rule;
    private final Layout.Finder finder;
    private final AnchorScanner scanner;
    private final int k;
    private final Stretches stretches;
    private final RecordList round;

    // For each read. Its k-mers are an upper bound until its last stretch is packed, which only delays a decision.
    private long[] hits = new long[0];
    private int[] asked = new int[0];
    private int[] kmers = new int[0];

    /** The stretches that are still open. */
    private int[] open = new int[0];

    // For each stretch, its first super-k-mer that has not been looked up, and the one after its last.
    private int[] next = new int[0];
    private int[] ends = new int[0];

    ReadMatcher(ReadFilter.Rule rule, Layout.Finder finder, MinimizerScheme scheme) {
        this.rule = rule;
        this.finder = finder;
        scanner = new AnchorScanner(scheme);
        k = scheme.k();
        stretches = new Stretches(k, scheme.compressed());
        round = new RecordList(scheme.flank());
    }

    /** The reads that match. Of a pair that matches, it may have only one. */
    BitSet matching(Fragments batch, LetterCensus census) {
        int size = batch.records.size();
        hits = LongArrays.grow(hits, size, 0);
        asked = IntArrays.grow(asked, size, 0);
        kmers = IntArrays.grow(kmers, size, 0);
        Arrays.fill(hits, 0, size, 0);
        Arrays.fill(asked, 0, size, 0);
        for (int read = 0; read < size; read++) {
            kmers[read] = stretches.length(batch.records, read) - k + 1;
        }
        stretches.pack(batch.records, census, () -> decide(batch.joined));
        BitSet matching = new BitSet(size);
        for (int read = 0; read < size; read++) {
            matching.set(read, matches(read));
        }
        return matching;
    }

    private void decide(BitSet joined) {
        RecordList superKmers = scanner.scan(stretches.packed);
        for (int left = list(superKmers); left > 0; ) {
            round.clear();
            round.reserve(superKmers.size());
            left = fillRound(superKmers, left, joined);
            finder.find(round, false, hits);
        }
    }

    /** Finds each stretch's super-k-mers, which come in the order of the batch, and opens all stretches. */
    private int list(RecordList superKmers) {
        int size = stretches.size();
        open = IntArrays.grow(open, size, 0);
        next = IntArrays.grow(next, size, 0);
        ends = IntArrays.grow(ends, size, 0);
        for (int stretch = 0, superKmer = 0; stretch < size; stretch++) {
            int found = stretches.packed.kmersIn(stretches.from(stretch), stretches.to(stretch));
            kmers[stretches.record(stretch)] -= stretches.to(stretch) - stretches.from(stretch) - k + 1 - found;
            open[stretch] = stretch;
            next[stretch] = superKmer;
            for (; found > 0; superKmer++) {
                found -= superKmers.kmers(superKmer);
            }
            ends[stretch] = superKmer;
        }
        return size;
    }

    /** Returns how many stretches stay open. A read has one stretch here at most, so its hits are up to date. */
    private int fillRound(RecordList superKmers, int size, BitSet joined) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int stretch = open[i];
            int read = stretches.record(stretch);
            long toMatch = rule.leastHits(kmers[read]) - hits[read];
            long toFail = kmers[read] - asked[read] - toMatch + 1;
            int mate = joined.get(read) ? read - 1 : joined.get(read + 1) ? read + 1 : read;
            if (toMatch > 0 && toFail > 0 && !matches(mate)) {
                ask(superKmers, stretch, read, Math.max(Math.min(toMatch, toFail), (long) GROWTH * asked[read]));
                open[kept] = stretch;
                kept += next[stretch] < ends[stretch] ? 1 : 0;
            }
        }
        return kept;
    }

    /** All of a super-k-mer's k-mers get the read's cell, where its hits then add up. */
    private void ask(RecordList superKmers, int stretch, int read, long wanted) {
        int taken = 0;
        int superKmer = next[stretch];
        for (; superKmer < ends[stretch] && taken < wanted; superKmer++) {
            round.put(
                    superKmers.key(superKmer),
                    superKmers.left(superKmer),
                    superKmers.right(superKmer),
                    superKmers.low(superKmer),
                    superKmers.high(superKmer),
                    read,
                    0);
            taken += superKmers.kmers(superKmer);
        }
        next[stretch] = superKmer;
        asked[read] += taken;
    }

    private boolean matches(int read) {
        return hits[read] >= rule.leastHits(kmers[read]);
    }
}
