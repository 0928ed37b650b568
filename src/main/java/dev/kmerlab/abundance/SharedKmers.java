package dev.kmerlab.abundance;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.algebra.SetOperation;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.LargeArray;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * For each colour set of a cohort, how many of its k-mers a metagenome has in each of the {@link CountBins}. That is all that
 * a profile needs to know of the metagenome. Entries are kept in order of colour set and bin, in groups of colour sets.
 */
final class SharedKmers {
    /** Its spill and its array each take this part of the budget's allowance. */
    static final int PART_OF_BUDGET = 8;

    private static final int MOST_GROUPS = 1 << 10;
    private static final int TALLIED_AT_ONCE = 1 << 15;
    private static final long MAX_COUNT = 0xffff_ffffL;

    private final LongAdder occurrences = new LongAdder();
    private final long colourSets;
    private final long perGroup;

    // By group, in cells.
    private final long[] starts;
    private final long[] ends;

    /** Two cells each: a colour set's number with a bin in the low bits, and the k-mers. */
    private final MemorySegment entries;

    /** Takes the counts of one colour set, which it may not keep. */
    interface Action<W> {
        void accept(W worker, long colourSet, Counts counts);
    }

    /** The bins of a colour set that have k-mers, in order. */
    static final class Counts {
        final int[] bins = new int[1 << CountBins.BITS];
        final long[] kmers = new long[1 << CountBins.BITS];
        int size;
        long found;
    }

    /** One thread's way to report k-mers. */
    final class Tally {
        private final Long2LongOpenHashMap sums = new Long2LongOpenHashMap();
        private final BucketWriter out;
        private long total;

        private Tally(BucketWriter out) {
            this.out = out;
        }

        /** The count is from 1 to 2^32 - 1. */
        void add(long colourSet, long count) {
            total += count;
            sums.addTo(colourSet << CountBins.BITS | CountBins.of(count), 1);
            if (sums.size() == TALLIED_AT_ONCE) {
                flush();
            }
        }

        private void flush() {
            sums.long2LongEntrySet()
                    .fastForEach(sum -> out.put(
                            (int) (((sum.getLongKey() >>> CountBins.BITS) - 1) / perGroup),
                            sum.getLongKey(),
                            sum.getLongValue()));
            sums.clear();
        }
    }

    /** @param source reports each shared k-mer once, to tallies that it takes for its threads */
    SharedKmers(Selection selection, Job job, Consumer<Supplier<Tally>> source) {
        colourSets = selection.cohort().colourSets().size();
        perGroup = Math.max(1, Math.ceilDiv(colourSets, MOST_GROUPS));
        int groups = (int) Math.max(1, Math.ceilDiv(colourSets, perGroup));
        starts = new long[groups + 1];
        ends = new long[groups];
        try (SpillBuckets spill = job.sharingSpill(PART_OF_BUDGET).spill(groups)) {
            List<Tally> tallies = new CopyOnWriteArrayList<>();
            source.accept(() -> {
                Tally own = new Tally(new BucketWriter(spill, 0, BucketWriter.Folder.NONE));
                tallies.add(own);
                return own;
            });
            for (Tally tally : tallies) {
                tally.flush();
                tally.out.finish();
                occurrences.add(tally.total);
            }
            Arrays.setAll(starts, group -> group == 0 ? 0 : starts[group - 1] + spill.words(group - 1));
            entries = LargeArray.zeros(starts[groups], job.sharingSpill(PART_OF_BUDGET / 2));
            job.workers("tallying").forEach(groups, () -> spill, this::merge);
        }
    }

    /** By one join, whose sum has the colour set in its high half. A count too large for the low half is an outlier anyway. */
    static SharedKmers of(Selection selection, Expression set, Job job) {
        Expression numbers = new Expression.Recounted(
                selection.colourSetNumbers(),
                () -> number -> selection.cohort().colourSets().checked(number) << Integer.SIZE);
        Expression both = Expression.Combined.of(
                new SetOperation(SetOperation.Kind.INTERSECTION, CountRule.SUM),
                List.of(numbers, new Expression.Counted(set, 1, MAX_COUNT)));
        return new SharedKmers(
                selection,
                job,
                tallies -> Pass.over(both, job, "joining", tallies, (tally, evaluator, range) -> {
                    RecordList records = evaluator.evaluate(both, range);
                    for (int record = 0; record < records.size(); record++) {
                        for (int i = records.low(record); i <= records.high(record); i++) {
                            long sum = records.count(record, i);
                            tally.add(sum >>> Integer.SIZE, sum & MAX_COUNT);
                        }
                    }
                }));
    }

    /** The sum of the counts. */
    long occurrences() {
        return occurrences.sum();
    }

    /** Gives every colour set of the cohort to one of the workers, and returns those. */
    <W> List<W> forEach(Job job, Supplier<W> factory, Action<W> action) {
        return job.workers("profiling").forEach(ends.length, factory, (worker, group) -> {
            Counts counts = new Counts();
            long at = starts[group];
            for (long number = 1 + group * perGroup; number <= Math.min(colourSets, (group + 1) * perGroup); number++) {
                Failures.checkInterrupt();
                counts.size = 0;
                counts.found = 0;
                for (; at < ends[group] && cell(at) >>> CountBins.BITS == number; at += 2) {
                    counts.bins[counts.size] = (int) cell(at) & ((1 << CountBins.BITS) - 1);
                    counts.kmers[counts.size++] = cell(at + 1);
                    counts.found += cell(at + 1);
                }
                action.accept(worker, number, counts);
            }
        });
    }

    private void merge(SpillBuckets spill, int group) {
        Long2LongOpenHashMap sums = new Long2LongOpenHashMap();
        spill.read(group, (words, from, to) -> {
            for (int at = from; at < to; at += 2) {
                sums.addTo(words[at], words[at + 1]);
            }
        });
        long[] keys = sums.keySet().toLongArray();
        Arrays.sort(keys);
        long at = starts[group];
        for (long key : keys) {
            entries.setAtIndex(JAVA_LONG, at++, key);
            entries.setAtIndex(JAVA_LONG, at++, sums.get(key));
        }
        ends[group] = at;
    }

    private long cell(long at) {
        return entries.getAtIndex(JAVA_LONG, at);
    }
}
