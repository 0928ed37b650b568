package dev.kmerlab.abundance;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.ReadName;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.value.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which files of a metagenome may hold each other's mates. The names of the reads decide, as they are read. */
final class MateFiles {
    private MateFiles() {}

    /** Groups of one file or two. Two files alone are one group whatever their names, as pipes must be. */
    static List<List<Input>> among(List<Input> inputs) {
        if (inputs.size() == 2) {
            return List.of(inputs);
        }
        List<List<Input>> groups = new ArrayList<>();
        List<Input> left = new ArrayList<>(inputs);
        while (!left.isEmpty()) {
            Input one = left.removeFirst();
            List<Input> mate = left.stream()
                    .filter(other -> areNamedAsMates(one, other))
                    .limit(1)
                    .toList();
            left.removeAll(mate);
            groups.add(mate.isEmpty() ? List.of(one) : List.of(one, mate.getFirst()));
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

    /** By its first two reads. What can be read only once may be. */
    static boolean mayBeInterleaved(Input input) {
        if (input.size() < 0) {
            return true;
        }
        Monitor silent = new Monitor() {
            @Override
            public void warning(String message) {}
        };
        try (WholeRecords reads = WholeRecords.open(input, silent, _ -> {})) {
            ReadName first = reads.nextName();
            return (first.fastq() || first.mate() > 0)
                    && reads.readWhole(new RecordBatch(), PairStream.RECORD_BYTES)
                    && first.kinship(reads.nextName()) == ReadName.Kinship.CERTAIN;
        }
    }
}
