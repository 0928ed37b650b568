package dev.kmerlab.abundance;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.ReadName;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.work.Monitors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which files of a metagenome may hold each other's mates. The names of the reads decide, as they are read. */
final class MateFiles {
    private MateFiles() {}

    /** Two files of mates, or one that has its own or none. */
    record Group(List<Input> files, boolean mayHaveMates) {}

    /** The last two files that are not interleaved are one group whatever their names, as two pipes must be. */
    static List<Group> among(List<Input> inputs) {
        List<Group> groups = new ArrayList<>();
        List<Input> left = new ArrayList<>();
        for (Input input : inputs) {
            if (isInterleaved(input)) {
                groups.add(new Group(List.of(input), true));
            } else {
                left.add(input);
            }
        }
        while (!left.isEmpty()) {
            Input one = left.removeFirst();
            List<Input> mate = left.stream()
                    .filter(other -> left.size() == 1 || areNamedAsMates(one, other))
                    .limit(1)
                    .toList();
            left.removeAll(mate);
            groups.add(
                    mate.isEmpty()
                            ? new Group(List.of(one), one.size() < 0)
                            : new Group(List.of(one, mate.getFirst()), true));
        }
        return groups;
    }

    /** Their names differ only in that one has 1 wherever the other has 2, and that is no lane's number. */
    static boolean areNamedAsMates(Input one, Input other) {
        String name = one.name();
        int at = Arrays.mismatch(name.toCharArray(), other.name().toCharArray());
        return at >= 0
                && name.replace('2', '1').equals(other.name().replace('2', '1'))
                && !name.startsWith("L00", at - 3);
    }

    /** By its first reads. What can be read only once is not looked into. */
    private static boolean isInterleaved(Input input) {
        if (input.size() < 0) {
            return false;
        }
        try (WholeRecords reads = WholeRecords.open(input, Monitors.SILENT, _ -> {})) {
            ReadName first = reads.nextName();
            RecordBatch passed = new RecordBatch();
            if (!(first.fastq() || first.mate() > 0) || !reads.readWhole(passed, PairStream.RECORD_BYTES)) {
                return false;
            }
            ReadName second = reads.nextName();
            return first.kinship(second) == ReadName.Kinship.CERTAIN
                    && reads.readWhole(passed, PairStream.RECORD_BYTES)
                    && !first.isInSeries(second, reads.nextName());
        }
    }
}
