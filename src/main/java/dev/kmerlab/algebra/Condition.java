package dev.kmerlab.algebra;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.Motif;
import dev.kmerlab.dna.Speller;
import dev.kmerlab.value.UsageException;

/** What a k-mer's bases must satisfy to stay in a set. Bounds are inclusive. */
public sealed interface Condition {
    /** A test for one thread's use. */
    Speller.Test test(int k);

    record EntropyAbove(double threshold, int wordSize) implements Condition {
        public EntropyAbove {
            EntropyThreshold.requireValid(threshold);
            Entropy.requireWordSize(wordSize);
        }

        @Override
        public Speller.Test test(int k) {
            return new EntropyThreshold(k, threshold, wordSize)::passes;
        }
    }

    record Having(Motif motif) implements Condition {
        @Override
        public Speller.Test test(int k) {
            return motif;
        }
    }

    record GcBetween(double least, double most) implements Condition {
        public GcBetween {
            if (!(least >= 0 && least <= most && most <= 1)) {
                throw new UsageException(
                        "GC bounds must be shares from 0 to 1, the lower first, not " + least + " and " + most);
            }
        }

        @Override
        public Speller.Test test(int k) {
            double fewest = least * k - 1e-9;
            double greatest = most * k + 1e-9;
            return (head, tail) -> {
                int gc = Bases.gcCount(head) + Bases.gcCount(tail);
                return gc >= fewest && gc <= greatest;
            };
        }
    }
}
