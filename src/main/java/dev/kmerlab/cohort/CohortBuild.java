package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.InputShape;
import dev.kmerlab.count.ReadingStage;
import dev.kmerlab.count.Scatter;
import dev.kmerlab.count.Survey;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.store.BucketEncoder;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.PieceFile;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Builds a cohort in one pass over all its samples, with the sample's number on each record. Sequence files, sets and the
 * samples of an older cohort all go that way, so the result does not depend on where a sample came from.
 */
public final class CohortBuild {
    private final CohortPlan plan;
    private final MinimizerScheme scheme;
    private final SpillBuckets records;
    private final Job job;

    /** Between passes. There may be thousands of those, and each scatter has megabytes of pages. */
    private final Queue<Scatter> idle = new ConcurrentLinkedQueue<>();

    /** Where some of a sample's k-mers come from. The counts of a sample's sources add up. */
    public sealed interface Source {}

    public record OfFile(Input input) implements Source {}

    /** A collection, which is open only while it is read. */
    public record OfFolder(Path folder) implements Source {}

    public record OfSet(String name, Expression expression) implements Source {}

    private CohortBuild(CohortPlan plan, SpillBuckets records, Job job) {
        this.plan = plan;
        scheme = plan.recipe().scheme();
        this.records = records;
        this.job = job;
    }

    /**
     * Writes and publishes the cohort.
     *
     * @param old the plan's first samples, as many as it calls filtered, if there are any
     * @param sources those of each of the others
     */
    public static void run(
            CohortPlan plan, @Nullable Selection old, List<List<Source>> sources, Staging staging, Job job) {
        try (PieceFile draft = new PieceFile(job.folder())) {
            CohortPlan complete;
            try (SpillBuckets records = job.spill(BucketEncoder.BUCKETS)) {
                complete = new CohortBuild(plan, records, job).scatter(old, sources);
                job.inOrder(
                        "counting",
                        records.buckets(),
                        () -> new CohortCounter(complete, job),
                        (counter, bucket, out) -> counter.count(bucket, reader -> records.read(bucket, reader), out),
                        draft);
            }
            staging.publish(CohortWriter.write(complete, draft, staging.folder(), job.sharingSpill(2)));
        }
    }

    /** Returns the plan with all its least counts. The old samples come last, so that a survey need not count them. */
    private CohortPlan scatter(@Nullable Selection old, List<List<Source>> sources) {
        Map<Integer, InputShape> shapes = scatterNew(sources);
        CohortPlan complete = plan.isOpen()
                ? LeastCounts.choose(
                        plan,
                        Survey.of(records, scheme, plan.samples().size(), job),
                        shapes,
                        sample -> sources.get(sample - plan.filtered()),
                        job)
                : plan;
        if (old != null) {
            scatter(old);
            finishIdle();
        }
        return complete;
    }

    private Map<Integer, InputShape> scatterNew(List<List<Source>> sources) {
        List<ReadingStage.Source> files = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            int sample = plan.filtered() + i;
            for (Source source : sources.get(i)) {
                switch (source) {
                    case OfFile(Input input) -> files.add(new ReadingStage.Source(input, sample));
                    case OfSet(String name, Expression expression) -> scatter(name, expression, sample);
                    case OfFolder(Path folder) -> {
                        try (StoredCollection collection = StoredCollection.open(folder)) {
                            scatter(folder.toString(), new Expression.Leaf(collection), sample);
                        }
                    }
                }
            }
        }
        finishIdle();
        return files.isEmpty()
                ? Map.of()
                : ReadingStage.run(files, scheme.k(), bytes -> Scatter.ofSamples(scheme, records.newLog(), bytes), job);
    }

    private void finishIdle() {
        for (Scatter scatter = idle.poll(); scatter != null; scatter = idle.poll()) {
            scatter.finish();
        }
    }

    private void scatter(String name, Expression set, int sample) {
        if (set.compressed()) {
            throw new KmerlabException(name + ": is homopolymer-compressed, which a cohort's samples cannot be");
        } else if (set.k() != scheme.k() || set.stranded() != scheme.stranded()) {
            throw new KmerlabException(name + ": has " + describe(set.k(), set.stranded()) + ", but the cohort has "
                    + describe(scheme.k(), scheme.stranded()));
        }
        idle.addAll(Pass.over(set, job, "reading " + name, this::takeScatter, (scatter, evaluator, range) -> {
            scatter.sample(sample);
            scatter.add(evaluator.evaluate(set, range), evaluator.speller());
        }));
    }

    private void scatter(Selection old) {
        record Hand(Scatter scatter, Selection.Reader colourSets) {}
        Expression union = old.colourSetNumbers();
        Pass.over(
                        union,
                        job,
                        "reading the cohort",
                        () -> new Hand(takeScatter(), old.reader()),
                        (hand, evaluator, range) ->
                                scatter(evaluator.evaluate(union, range), hand.colourSets, hand.scatter))
                .forEach(hand -> idle.add(hand.scatter));
    }

    /** Sample by sample, so that a page needs few labels. An entry is a run of a record, and its count there. */
    private void scatter(RecordList list, Selection.Reader colourSets, Scatter scatter) {
        LongArrayList[] entries = new LongArrayList[plan.filtered()];
        long room = job.budget().perThread() / (16 * Long.BYTES);
        long held = 0;
        for (int record = 0; record < list.size(); record++) {
            for (int low = list.low(record), high; low <= list.high(record); low = high + 1) {
                high = list.endOfRun(record, low);
                ColourSet members = colourSets.read(list.count(record, low));
                for (int i = 0; i < members.size; i++) {
                    int sample = members.samples[i];
                    entries[sample] = entries[sample] == null ? new LongArrayList() : entries[sample];
                    entries[sample].add((long) record << 16 | low << 8 | high);
                    entries[sample].add(members.counts[i]);
                }
                held += members.size;
            }
            if (held > room || record == list.size() - 1) {
                drain(list, entries, scatter);
                held = 0;
            }
        }
    }

    private static void drain(RecordList list, @Nullable LongArrayList[] entries, Scatter scatter) {
        for (int sample = 0; sample < entries.length; sample++) {
            LongArrayList own = entries[sample];
            scatter.sample(sample);
            for (int at = 0; own != null && at < own.size(); at += 2) {
                long run = own.getLong(at);
                scatter.add(list, (int) (run >>> 16), (byte) (run >>> 8), (byte) run, own.getLong(at + 1));
            }
            entries[sample] = null;
        }
    }

    private Scatter takeScatter() {
        Scatter scatter = idle.poll();
        return scatter != null ? scatter : Scatter.ofSamples(scheme, records.newLog(), Build.pageMemory(job.budget()));
    }

    private static String describe(int k, boolean stranded) {
        return (stranded ? "stranded " : "canonical ") + k + "-mers";
    }
}
