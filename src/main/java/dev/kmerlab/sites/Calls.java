package dev.kmerlab.sites;

import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.Bases;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each sample calls at one site: its allele if it has one, N if several, and nothing if none. Reusable. */
final class Calls {
    /** So that 0.9 of 10 samples is 9, whatever the rounding. */
    private static final double SLACK = 1e-9;

    /** By base, the samples that hold that allele, and those that hold no other. */
    final BitSet[] holders = sets();

    final BitSet[] callers = sets();

    /** The samples that call N. */
    final BitSet several = new BitSet();

    private long variable;

    /** How many samples call a base, and how many different bases are called. */
    int called;

    int bases;

    private final Selection.Reader colourSets;
    private final int[] places;
    private final BitSet seen = new BitSet();
    private final BitSet again = new BitSet();

    /** With the samples in their own order. */
    Calls(Selection selection) {
        this(selection, IntStream.range(0, selection.size()).toArray());
    }

    /** @param places the bit that stands for each sample */
    Calls(Selection selection, int[] places) {
        colourSets = selection.reader();
        this.places = places;
    }

    /** Takes up a site, by the colour set of each allele. */
    Calls at(long[] numbers) {
        seen.clear();
        several.clear();
        for (int base = 0; base < Site.BASES; base++) {
            holders[base].clear();
            if (numbers[base] != 0) {
                mark(colourSets.read(numbers[base]), holders[base]);
                copy(holders[base], again).and(seen);
                several.or(again);
                seen.or(holders[base]);
            }
        }
        called = 0;
        bases = 0;
        for (int base = 0; base < Site.BASES; base++) {
            copy(holders[base], callers[base]).andNot(several);
            called += callers[base].cardinality();
            bases += callers[base].isEmpty() ? 0 : 1;
        }
        return this;
    }

    /** Whether a site belongs in an alignment: two bases are called, and this share of the samples call one. */
    boolean isAligned(Site site, double minFraction) {
        if (site.isPalindrome || at(site.counts).bases < 2) {
            return false;
        }
        variable++;
        return called >= minFraction * places.length - SLACK;
    }

    /** Of the sites that {@link #isAligned} has judged, those at which two bases are called. */
    long variable() {
        return variable;
    }

    /** A letter for each sample, with a dash for no call. */
    byte[] column() {
        byte[] letters = new byte[places.length];
        Arrays.fill(letters, (byte) '-');
        for (int base = 0; base <= Site.BASES; base++) {
            BitSet samples = base < Site.BASES ? callers[base] : several;
            for (int at = samples.nextSetBit(0); at >= 0; at = samples.nextSetBit(at + 1)) {
                letters[at] = base < Site.BASES ? Bases.letter(base) : (byte) 'N';
            }
        }
        return letters;
    }

    static BitSet copy(BitSet from, BitSet to) {
        to.clear();
        to.or(from);
        return to;
    }

    private void mark(ColourSet members, BitSet out) {
        for (int i = 0; i < members.size; i++) {
            out.set(places[members.samples[i]]);
        }
    }

    private static BitSet[] sets() {
        return Stream.generate(BitSet::new).limit(Site.BASES).toArray(BitSet[]::new);
    }
}
