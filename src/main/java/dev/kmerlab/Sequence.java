package dev.kmerlab;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A record of a FASTA or FASTQ file. It reads as its letters, so it can be given wherever they can.
 *
 * @param id the first word of the header
 */
public record Sequence(String id, String header, String letters) implements CharSequence {
    private static final int SHOWN = 60;

    static String abbreviate(String letters) {
        return letters.length() <= SHOWN ? letters : letters.substring(0, SHOWN) + "...";
    }

    static List<Kmer> kmers(String bases, int k) {
        return IntStream.rangeClosed(0, bases.length() - k)
                .mapToObj(i -> Kmer.of(bases.substring(i, i + k)))
                .toList();
    }

    @Override
    public int length() {
        return letters.length();
    }

    @Override
    public char charAt(int index) {
        return letters.charAt(index);
    }

    @Override
    public String subSequence(int start, int end) {
        return letters.substring(start, end);
    }

    @Override
    public String toString() {
        return letters;
    }
}
