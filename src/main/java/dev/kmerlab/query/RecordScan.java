package dev.kmerlab.query;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Takes the sequences of a file, however long, in parts: all threads prepare those, and they are finished in the file's order. */
final class RecordScan {
    private static final int BATCH_BYTES = 1 << 16;

    private RecordScan() {}

    /**
     * All or some of a sequence.
     *
     * @param id empty unless it is the first part
     * @param own how many of the letters belong to it. Any others start the next part, and are here to complete its k-mers
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Part(String id, byte[] letters, int own, boolean isFirst, boolean isLast) {}

    /** Each thread gets a function, which does what it can for a part and returns the rest of the work. */
    static void run(Input input, int k, String stage, Job job, Supplier<Function<Part, Runnable>> preparers) {
        ScanWorker.scan(input, new ScanWorker.Cut(k, false, BATCH_BYTES), stage, job, () -> new ScanWorker() {
            private final Function<Part, Runnable> preparer = preparers.get();
            private List<Runnable> endings = List.of();

            @Override
            void prepare(LetterCensus census) {
                endings = IntStream.range(0, batch.size())
                        .mapToObj(record -> preparer.apply(part(batch, record, k)))
                        .toList();
            }

            @Override
            void finish() {
                endings.forEach(Runnable::run);
            }
        });
    }

    private static Part part(RecordBatch batch, int record, int k) {
        byte[] letters = Arrays.copyOfRange(batch.text(), batch.sequenceStart(record), batch.sequenceEnd(record));
        boolean isFirst = !batch.continues(record);
        boolean isLast = !batch.isOpen(record);
        return new Part(
                isFirst ? batch.id(record) : "",
                letters,
                isLast ? letters.length : Math.max(0, letters.length - k + 1),
                isFirst,
                isLast);
    }
}
