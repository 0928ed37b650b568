package dev.kmerlab.count;

import dev.kmerlab.value.InputSummary;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * What was read from some inputs.
 *
 * @param hasReads whether any is in a format of reads: FASTQ, SAM, BAM or CRAM
 */
public record InputShape(InputSummary read, boolean hasReads) implements Serializable {
    public static final InputShape NONE = ofKmers(0);

    /** For adding the k-mers, which are counted by thread and not by input. */
    public static InputShape ofKmers(long kmers) {
        return new InputShape(new InputSummary(0, 0, 0, kmers), false);
    }

    public InputShape plus(InputShape other) {
        return new InputShape(Build.sum(Stream.of(read, other.read)), hasReads || other.hasReads);
    }

    /** Of the sequences; 0 if there are none. */
    public long meanLength() {
        return read.letters() / Math.max(1, read.sequences());
    }
}
