package dev.kmerlab;

import com.google.common.primitives.Bytes;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.dna.Slices;
import dev.kmerlab.io.reads.Qualities;
import dev.kmerlab.value.UsageException;
import java.util.List;
import java.util.Optional;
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

    static List<Kmer> handles(String bases, int k) {
        return IntStream.rangeClosed(0, bases.length() - k)
                .mapToObj(i -> Kmer.of(bases.substring(i, i + k)))
                .toList();
    }

    /** Where some letters lie, if they are a record or a slice of one. Python's strings wrap those of Java. */
    static Optional<Slices.Place> placeOf(CharSequence letters) {
        return letters instanceof Sequence record
                ? Optional.of(new Slices.Place(record.id, 0))
                : Slices.placeOf(letters.toString());
    }

    /** The other strand, under the same header; see {@link Kmerlab#reverseComplement}. */
    public Sequence reverseComplement() {
        byte[] line = Qualities.of(this);
        return Qualities.attach(
                new Sequence(id, header, Letters.reverseComplement(letters)),
                line == null ? null : Bytes.toArray(Bytes.asList(line).reversed()));
    }

    /** The Phred score of each letter. A record of FASTA has none, and nor has one that a program made. */
    public long[] qualities() {
        byte[] line = Qualities.of(this);
        if (line == null) {
            throw new UsageException("the record '" + id + "' has no qualities");
        }
        return IntStream.range(0, line.length).mapToLong(i -> line[i] - '!').toArray();
    }

    /** See {@link Kmerlab#gc}. */
    public double gc() {
        return Letters.gc(letters);
    }

    /** See {@link Kmerlab#kmers}. */
    public List<String> kmers(int k) {
        return Letters.kmers(letters, k);
    }

    @Override
    public int length() {
        return letters.length();
    }

    @Override
    public char charAt(int index) {
        return letters.charAt(index);
    }

    /** A profile of the slice knows where it starts. One of a string that is made from the slice does not. */
    @Override
    public String subSequence(int start, int end) {
        return Slices.cut(new Slices.Place(id, 0), letters, start, end);
    }

    @Override
    public String toString() {
        return letters;
    }
}
