package dev.kmerlab.typing;

import dev.kmerlab.typing.AlleleIndex.Allele;
import dev.kmerlab.typing.Call.Match;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One thread's way from the k-mers that a sample has to a call for each gene. It takes the allele with the highest share of
 * its k-mers in the sample, folds into it every allele that owes half of its found k-mers to it, and repeats.
 */
final class Caller {
    private final AlleleIndex index;
    private final int[] loci;
    private final double minIdentity;

    // For each allele: its k-mers that the sample has, which is 0 once it is folded, and those of them that the best
    // has.
    private final int[] found;
    private final int[] shared;

    private final IntArrayList touched = new IntArrayList();
    private final BitSet seen = new BitSet();

    /** @param loci a number for each allele; only those with the same are folded together */
    Caller(AlleleIndex index, int[] loci, double minIdentity) {
        this.index = index;
        this.loci = loci;
        this.minIdentity = minIdentity;
        found = new int[index.alleles.size()];
        shared = new int[found.length];
    }

    /** The calls in the order of the alleles, given the numbers of the k-mers that a sample has. */
    List<Call> calls(BitSet kmers) {
        kmers.stream().forEach(kmer -> tally(kmer, found));
        IntArrayList ranked = new IntArrayList(touched);
        touched.clear();
        ranked.sort(this::bestFirst);
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < ranked.size(); i++) {
            int best = ranked.getInt(i);
            int own = found[best];
            if (own > 0) {
                call(best, own, kmers, fold(best, kmers)).ifPresent(calls::add);
            }
        }
        calls.sort(Comparator.comparingInt(Call::allele));
        return calls;
    }

    private void tally(int kmer, int[] sums) {
        for (int at = index.starts[kmer]; at < index.starts[kmer + 1]; at++) {
            if (sums[index.owners[at]]++ == 0) {
                touched.add(index.owners[at]);
            }
        }
    }

    /** By share, then the longer, then the first. */
    private int bestFirst(int a, int b) {
        Allele first = index.alleles.get(a);
        Allele second = index.alleles.get(b);
        int byShare = Long.compare((long) found[b] * first.kmers(), (long) found[a] * second.kmers());
        return byShare != 0 ? byShare : first.length() != second.length() ? second.length() - first.length() : a - b;
    }

    /**
     * Folds alleles into the best, itself included, and returns those that are complete and no part of it. Their own near
     * alleles are folded too, or one that is a mosaic of them would pass for another gene.
     */
    private List<Integer> fold(int best, BitSet kmers) {
        seen.clear();
        List<Integer> complete = new ArrayList<>(List.of(best));
        for (int done = 0; done < complete.size(); done++) {
            tallyNew(complete.get(done), kmers);
            for (int i = 0; i < touched.size(); i++) {
                int other = touched.getInt(i);
                if (loci[other] == loci[best] && found[other] > 0 && 2L * shared[other] >= found[other]) {
                    if (found[other] == index.alleles.get(other).kmers() && shared[other] < found[other]) {
                        complete.add(other);
                    }
                    found[other] = 0;
                }
            }
        }
        touched.forEach((int other) -> shared[other] = 0);
        touched.clear();
        return complete.stream().skip(1).sorted().toList();
    }

    private void tallyNew(int allele, BitSet kmers) {
        for (int kmer : index.alleles.get(allele).positions()) {
            if (kmer >= 0 && kmers.get(kmer) && !seen.get(kmer)) {
                seen.set(kmer);
                tally(kmer, shared);
            }
        }
    }

    private Optional<Call> call(int best, int own, BitSet kmers, List<Integer> also) {
        Allele allele = index.alleles.get(best);
        if (own == allele.kmers()) {
            return Optional.of(new Call(best, also.isEmpty() ? Match.EXACT : Match.SEVERAL, 1, also));
        }
        int[] positions = allele.positions();
        int first = 0;
        while (positions[first] < 0 || !kmers.get(positions[first])) {
            first++;
        }
        int last = positions.length - 1;
        while (positions[last] < 0 || !kmers.get(positions[last])) {
            last--;
        }
        int k = index.k;
        boolean reachesEnds = first <= 2 * k && allele.length() - (last + k) <= 2 * k;
        if (!reachesEnds && 2 * (last + k - first) < allele.length()) {
            return Optional.empty();
        }
        long judged = reachesEnds
                ? allele.kmers()
                : Arrays.stream(positions, first, last + 1)
                        .filter(kmer -> kmer != AlleleIndex.NO_KMER)
                        .count();
        double identity = Math.pow((double) own / (double) judged, 1.0 / k);
        return identity < minIdentity
                ? Optional.empty()
                : Optional.of(new Call(best, reachesEnds ? Match.NOVEL : Match.PARTIAL, identity, List.of()));
    }
}
