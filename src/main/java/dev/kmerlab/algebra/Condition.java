package dev.kmerlab.algebra;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;

/** What a k-mer must satisfy to stay in a set. Bounds are inclusive. */
public sealed interface Condition {
    /** A test for one thread's use. */
    Test test(int k);

    interface Test {
        boolean passes(long kmer, long count);
    }

    record CountBetween(long least, long most) implements Condition {
        public CountBetween {
            if (least < 0 || most < least) {
                throw new IllegalArgumentException("no count is from " + least + " to " + most);
            }
        }

        @Override
        public Test test(int k) {
            return (_, count) -> count >= least && count <= most;
        }
    }

    record EntropyAbove(double threshold, int wordSize) implements Condition {
        public EntropyAbove {
            EntropyThreshold.requireValid(threshold);
            Entropy.requireWordSize(wordSize);
        }

        @Override
        public Test test(int k) {
            EntropyThreshold entropy = new EntropyThreshold(k, threshold, wordSize);
            return (kmer, _) -> entropy.passes(kmer);
        }
    }

    record GcBetween(double least, double most) implements Condition {
        public GcBetween {
            if (!(least >= 0 && least <= most && most <= 1)) {
                throw new IllegalArgumentException(
                        "GC bounds must be shares from 0 to 1, the lower first, not " + least + " and " + most);
            }
        }

        @Override
        public Test test(int k) {
            double fewest = least * k - 1e-9;
            double greatest = most * k + 1e-9;
            return (kmer, _) -> Bases.gcCount(kmer) >= fewest && Bases.gcCount(kmer) <= greatest;
        }
    }
}
