package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.value.Interval;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the regions or the track of an expression along the sequences of a file, in the file's order.
 *
 * <p>Threads take batches, which may cut a sequence anywhere. Only the first and last interval of a batch can join a
 * neighbour's, so those between are made ready in parallel, and the two are settled in turn.
 */
public final class IntervalScan {
    private static final int BATCH_BYTES = 1 << 16;

    private final Expression expression;
    private final @Nullable CountRange range;
    private final String name;
    private final Output output;

    // Where the next batch starts, if it continues a record; touched only by the thread that reads.
    private String openId = "";
    private long openLength;

    // The last interval so far, which may yet grow; touched only in turn.
    private @Nullable Interval pending;
    private long pendingRecord;

    /** Where the intervals go. */
    public interface Output {
        /** Does on any thread what it can for some intervals, and returns the rest, which is run in their order. */
        Runnable prepare(List<Interval> intervals);

        static Output of(Consumer<? super Interval> consumer) {
            return intervals -> () -> intervals.forEach(consumer);
        }
    }

    private IntervalScan(Expression expression, @Nullable CountRange range, String name, Output output) {
        this.expression = expression;
        this.range = range;
        this.name = name;
        this.output = output;
    }

    /** Finds the regions of a range of counts, or the track if that is null. */
    public static void run(Expression expression, @Nullable CountRange range, Input input, Job job, Output output) {
        run(expression, range, input, job, BATCH_BYTES, output);
    }

    static void run(
            Expression expression, @Nullable CountRange range, Input input, Job job, int batchBytes, Output output) {
        IntervalScan scan = new IntervalScan(expression, range, input.name(), output);
        var cut = new ScanWorker.Cut(expression.k(), expression.compressed(), batchBytes);
        ScanWorker.scan(input, cut, "locating", job, () -> scan.new Worker());
        scan.flush();
    }

    /** Takes the next interval, of the record with this number. */
    private void offer(long record, Interval next) {
        Interval last = pending;
        if (last != null
                && pendingRecord == record
                && next.start() <= last.end()
                && (range != null || next.count() == last.count())) {
            pending = new Interval(
                    last.id(), last.start(), next.end(), range == null ? last.count() : last.count() + next.count());
        } else {
            flush();
            pending = next;
            pendingRecord = record;
        }
    }

    private void flush() {
        if (pending != null) {
            output.prepare(List.of(pending)).run();
            pending = null;
        }
    }

    private final class Worker extends ScanWorker {
        private final RecordSearch search = new RecordSearch(expression, range == null || range.needsCounts());
        private final List<Interval> found = new ArrayList<>();

        // The batch's first record: its number in the file, its id if it began before, and where its letters start.
        private long firstRecord;
        private String continuedId = "";
        private long offset;

        // The record in hand, the position of its next k-mer, and its last interval, which is empty if there is none.
        private int record;
        private long position;
        private long start;
        private long end;
        private long count;

        // The records of the first and the last interval found.
        private int firstOwner;
        private int lastOwner;

        private Runnable between = () -> {};

        @Override
        void taken(long records) {
            int last = batch.size() - 1;
            firstRecord = records - last;
            continuedId = openId;
            offset = batch.continues(0) ? openLength - batch.repeated(0) : 0;
            if (batch.isOpen(last)) {
                openId = id(last);
                openLength = (last == 0 ? offset : 0) + batch.sequenceEnd(last) - batch.sequenceStart(last);
            }
        }

        @Override
        void prepare(LetterCensus census) {
            found.clear();
            record = 0;
            position = offset;
            search.search(batch, census, this::add);
            endInterval();
            between = found.size() > 2 ? output.prepare(found.subList(1, found.size() - 1)) : () -> {};
        }

        @Override
        void finish() {
            if (!found.isEmpty()) {
                offer(firstRecord + firstOwner, found.getFirst());
            }
            if (found.size() > 1) {
                flush();
                between.run();
                offer(firstRecord + lastOwner, found.getLast());
            }
        }

        private void add(int owner, PackedSequences packed, long[] counts, int from, int to) {
            if (owner != record) {
                endInterval();
                record = owner;
                position = 0;
            }
            int last = to - expression.k();
            if (range == null) {
                addTrack(packed, counts, from, last);
            } else {
                addRegions(range, packed, counts, from, last);
            }
            position += last - from + 1;
        }

        private void addTrack(PackedSequences packed, long[] counts, int first, int last) {
            for (int i = first; i <= last; i++) {
                if (packed.hasKmerAt(i)) {
                    long at = position + i - first;
                    if (at != end || counts[i] != count || start == end) {
                        endInterval();
                        start = at;
                        count = counts[i];
                    }
                    end = at + 1;
                }
            }
        }

        private void addRegions(CountRange wanted, PackedSequences packed, long[] counts, int first, int last) {
            int k = expression.k();
            for (int i = first; i <= last; i++) {
                if (wanted.holds(counts[i]) && packed.hasKmerAt(i)) {
                    long at = position + i - first;
                    if (at > end || start == end) {
                        endInterval();
                        start = at;
                        count = 0;
                    }
                    end = at + k;
                    count++;
                }
            }
        }

        private void endInterval() {
            if (start == end) {
                return;
            }
            String id =
                    !found.isEmpty() && lastOwner == record ? found.getLast().id() : id(record);
            if (id.isEmpty()) {
                throw new KmerlabException(name + ": record " + (firstRecord + record)
                        + " has no name, so its positions cannot be told from another's");
            }
            firstOwner = found.isEmpty() ? record : firstOwner;
            lastOwner = record;
            found.add(new Interval(id, original(start), original(end), count));
            start = end;
        }

        /** A position of the record in hand, as it was before any compression. */
        private long original(long at) {
            return batch.isCompressed()
                    ? batch.origin(batch.sequenceStart(record) + (int) (at - (record == 0 ? offset : 0)))
                    : at;
        }

        private String id(int index) {
            return batch.continues(index) ? continuedId : batch.id(index);
        }
    }
}
