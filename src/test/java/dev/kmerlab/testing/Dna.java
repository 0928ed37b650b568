package dev.kmerlab.testing;

import dev.kmerlab.dna.MinimizerScheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded sequences with the shapes that break counters. */
public final class Dna {
    private final Random random;

    public Dna(long seed) {
        random = new Random(seed);
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    /** Any k, and often one at the edge of a word or of the range. */
    public int k() {
        List<Integer> edges = List.of(1, 2, 4, 16, 31, 31, 32, 33, 47, 48, 62, 63);
        return below(2) == 0 ? edges.get(below(edges.size())) : 1 + below(63);
    }

    /** One that the k-mer index allows. */
    public int classicK() {
        return 11 + 2 * below(11);
    }

    /** Any m that k allows, and often the least or the greatest. */
    public int m(int k) {
        List<Integer> allowed = IntStream.rangeClosed(Math.max(1, k - 32), Math.min(31, k))
                .filter(m -> m % 2 == 1)
                .boxed()
                .toList();
        return switch (below(4)) {
            case 0 -> allowed.getFirst();
            case 1 -> allowed.getLast();
            default -> allowed.get(below(allowed.size()));
        };
    }

    /** Any scheme of either format. */
    public MinimizerScheme scheme() {
        if (below(4) == 0) {
            int k = classicK();
            return MinimizerScheme.classic(k, 1 + 2 * below(k / 2));
        }
        int k = k();
        return MinimizerScheme.quick(k).withM(m(k)).withStranded(below(4) == 0);
    }

    public String bases(int length) {
        return letters("ACGT", length);
    }

    public String letters(String alphabet, int length) {
        var letters = new StringBuilder();
        IntStream.range(0, length).forEach(_ -> letters.append(alphabet.charAt(below(alphabet.length()))));
        return letters.toString();
    }

    /** Pieces of a genome from either strand, some with an error. */
    public List<String> reads(String genome, int count, int length) {
        var reads = new ArrayList<String>();
        for (int i = 0; i < count; i++) {
            int start = below(genome.length() - length + 1);
            var read = new StringBuilder(genome.substring(start, start + length));
            if (below(3) == 0) {
                read.setCharAt(below(length), bases(1).charAt(0));
            }
            reads.add(below(2) == 0 ? read.toString() : Naive.reverseComplement(read.toString()));
        }
        return reads;
    }

    /** Reads, repeats, cycles, hairpins, runs of one base, cuts, other cases, and records too short for a k-mer. */
    public List<String> awkward(int k) {
        var sequences = new ArrayList<>(reads(bases(300 + below(1500)), below(60), k + below(120)));
        for (int i = below(12); i > 0; i--) {
            String arm = bases(k / 2 + below(60));
            sequences.add(
                    switch (below(9)) {
                        case 7 ->
                            arm
                                    + bases(below(4))
                                    + arm
                                    + Naive.reverseComplement(arm.substring(below(arm.length() + 1)));
                        case 0 -> bases(1 + below(50)).repeat(2 + below(12));
                        case 1 -> arm + Naive.reverseComplement(arm);
                        case 2 -> arm + bases(1) + Naive.reverseComplement(arm);
                        case 3 -> bases(1 + below(2)).repeat(below(700));
                        case 4 -> bases(below(100)) + letters("NRY-", 1 + below(40)) + bases(below(100));
                        case 5 -> letters("ACGTacgtUu", below(200));
                        case 6 -> letters("AAAAAAT", below(300));
                        default -> bases(below(k + 2));
                    });
        }
        Collections.shuffle(sequences, random);
        return sequences;
    }

    /** Wrapped at a width. */
    public static String fasta(List<String> sequences, int width) {
        var text = new StringBuilder();
        for (int i = 0; i < sequences.size(); i++) {
            text.append(">s").append(i).append(" a note\n").append(wrap(sequences.get(i), width));
        }
        return text.toString();
    }

    /** Wrapped at a width, with qualities that often start with {@code @} and {@code +}. */
    public String fastq(List<String> sequences, int width) {
        var text = new StringBuilder();
        for (int i = 0; i < sequences.size(); i++) {
            text.append("@s").append(i).append(" a note\n").append(wrap(sequences.get(i), width));
            text.append(i % 2 == 0 ? "+\n" : "+s" + i + "\n");
            text.append(wrap(letters("@+>AI", sequences.get(i).length()), width));
        }
        return text.toString();
    }

    private static String wrap(String letters, int width) {
        var lines = new StringBuilder(letters.isEmpty() ? "\n" : "");
        for (long at = 0; at < letters.length(); at += width) {
            lines.append(letters, (int) at, (int) Math.min(letters.length(), at + width))
                    .append('\n');
        }
        return lines.toString();
    }
}
