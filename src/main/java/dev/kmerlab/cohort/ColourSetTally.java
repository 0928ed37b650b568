package dev.kmerlab.cohort;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.count.CountChanges;
import dev.kmerlab.count.SampleCounts;
import dev.kmerlab.count.Tally;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Mode;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the colour set of each k-mer, and gives it the colour set's number in a {@link LocalColourSets} in place of a
 * count.
 *
 * <p>One sweep along the {@link CountChanges} keeps the colour set up to date, and with it a 128-bit hash, a sum over the
 * members, by which a colour set is known.
 */
final class ColourSetTally implements Tally {
    /** A colour set is numbered only once a k-mer has it. */
    private static final int UNKNOWN = -1;

    private final boolean withCounts;
    private final long[] least;
    private final LocalColourSets colourSets;
    private final CountChanges changes;
    private final RecordList distinct;
    private final @Nullable EntropyThreshold entropy;
    private final Speller speller;

    /** The cells of the k-mers that fail the entropy filter. */
    private final BitSet dropped = new BitSet();

    private final long[] counts;
    private final long[] terms;
    private final long[] bits;

    private int members;
    private long firstHash;
    private long secondHash;

    /** @param least for each sample, the count from which it holds a k-mer */
    ColourSetTally(Recipe recipe, long[] least, LocalColourSets colourSets) {
        MinimizerScheme scheme = recipe.scheme();
        withCounts = recipe.mode() == Mode.COUNT;
        entropy = recipe.entropyTest();
        speller = new Speller(scheme);
        this.least = least;
        this.colourSets = colourSets;
        changes = new CountChanges(scheme);
        distinct = changes.distinct;
        counts = new long[least.length];
        bits = new long[Math.ceilDiv(least.length, Long.SIZE)];
        terms = new long[2 * least.length];
        Arrays.setAll(terms, i -> Hashes.splitmix(i, MinimizerScheme.SEED));
    }

    @Override
    public RecordList count(RecordList given, int[] numbers, SampleCounts sampleCounts, int kmers) {
        int cells = changes.layOver(given, kmers);
        if (entropy != null) {
            markDropped(entropy);
        }
        sweep(numbers, sampleCounts, cells);
        distinct.releaseCells(cells);
        distinct.retain(0, record -> distinct.countsWithin(record, 1, Long.MAX_VALUE));
        return distinct;
    }

    private void markDropped(EntropyThreshold test) {
        dropped.clear();
        for (int record = 0; record < distinct.size(); record++) {
            long failing = distinct.mask(record) & ~speller.choose(distinct, record, test::passes);
            for (; failing != 0; failing &= failing - 1) {
                dropped.set(distinct.cell(record, Long.numberOfTrailingZeros(failing)));
            }
        }
    }

    /** After the last cell every count has fallen to 0 again, ready for the next part. */
    private void sweep(int[] numbers, SampleCounts sampleCounts, int cells) {
        int number = 0;
        int nextDropped = dropped.nextSetBit(0);
        for (int cell = 0; cell <= cells; cell++) {
            int change = changes.take(cell);
            if (change != 0) {
                for (; change != 0; change = changes.next(change)) {
                    apply(sampleCounts, numbers[changes.record(change)], changes.falls(change));
                }
                number = members == 0 ? 0 : UNKNOWN;
            }
            if (cell == nextDropped) {
                nextDropped = dropped.nextSetBit(cell + 1);
                distinct.counts[cell] = 0;
                continue;
            } else if (number == UNKNOWN) {
                number = number();
            }
            distinct.counts[cell] = number;
            colourSets.addKmer(number);
        }
    }

    /** @param falls -1 or 0 */
    private void apply(SampleCounts sampleCounts, int record, int falls) {
        for (int held = sampleCounts.start(record), end = sampleCounts.start(record + 1); held < end; held++) {
            int sample = sampleCounts.sample(held);
            long before = counts[sample];
            long after = before + (sampleCounts.count(held) ^ falls) - falls;
            counts[sample] = after;
            long was = (least[sample] - 1 - before) >> 63;
            long is = (least[sample] - 1 - after) >> 63;
            members += (int) (was - is);
            bits[sample >>> 6] ^= ((was ^ is) & 1) << sample;
            firstHash += (term(2 * sample, after) & is) - (term(2 * sample, before) & was);
            secondHash += (term(2 * sample + 1, after) & is) - (term(2 * sample + 1, before) & was);
        }
    }

    private long term(int index, long count) {
        return withCounts ? Hashes.splitmix(count, terms[index]) : terms[index];
    }

    private int number() {
        int number = colourSets.find(firstHash, secondHash);
        return number > 0
                ? number
                : colourSets.add(firstHash, secondHash, BitSet.valueOf(bits), members, withCounts ? counts : null);
    }
}
