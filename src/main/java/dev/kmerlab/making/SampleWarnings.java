package dev.kmerlab.making;

import static dev.kmerlab.work.Monitors.SILENT;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.CohortBuild;
import dev.kmerlab.cohort.CohortPlan;
import dev.kmerlab.cohort.SampleSources;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.FirstRecord;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.RecordReader;
import dev.kmerlab.query.Search;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Warns where a cohort's one least count does not suit its new samples: reads need 2 or more, and assemblies 1. */
public final class SampleWarnings {
    /** How much of a FASTA file is looked at. A record that fills it is too long to be a read. */
    private static final int HEAD_BYTES = 1 << 18;

    /** A record of this length is a contig or a long read, and what the cohort kept of it tells which. */
    private static final int LONG_RECORD = 1000;

    private static final int BASES_TRIED = 20_000;

    /** Reads keep more than one in so many of their distinct k-mers, unless they are very shallow. */
    private static final int LEAST_KEPT = 20;

    private static final String FOR_ASSEMBLIES =
            "; assemblies need --min-count 1 (minCount: 1), or auto, which chooses for each sample. `cohort add` takes"
                    + " either for its new samples alone, and its --without drops a sample that is to be added again";

    private SampleWarnings() {}

    public static void before(CohortPlan plan, SampleSources added, Monitor monitor) {
        if (plan.minCounts().contains(1L) && added.hasReads()) {
            monitor.warning(
                    "reads are taken with all their errors, which sets samples further apart than they are; give"
                            + " --min-count auto (minCount: 'auto'), which chooses a least count for each sample");
        }
    }

    /** The new samples are the cohort's last. */
    public static void after(CohortPlan plan, SampleSources added, StoredCohort built, Monitor monitor) {
        // Automatic counts have come with their own warnings.
        long least = plan.isOpen() ? 1 : plan.minCounts().getFirst();
        List<String> names = added.samples().names();
        List<String> empty = new ArrayList<>();
        List<String> depleted = new ArrayList<>();
        Selection all = Selection.all(built);
        for (int i = 0; i < names.size(); i++) {
            int number = all.size() - names.size() + i;
            NamedSet kept = NamedSet.of(all.sample(number), names.get(i), null, built.distinct(number));
            if (kept.size() == 0) {
                empty.add(names.get(i));
            } else if (least > 1 && added.sources().get(i).stream().anyMatch(source -> lostMost(source, kept))) {
                depleted.add(names.get(i));
            }
        }
        if (!empty.isEmpty()) {
            monitor.warning(subject(empty) + " no k-mers"
                    + (least > 1 ? " of count " + least + " or more" + FOR_ASSEMBLIES : ""));
        }
        if (!depleted.isEmpty()) {
            monitor.warning(subject(depleted) + " few k-mers of count " + least
                    + " or more, as an assembly has, and the" + " rest are dropped" + FOR_ASSEMBLIES);
        }
    }

    private static String subject(List<String> names) {
        return "'" + names.getFirst() + "'" + (names.size() > 1 ? " and " + (names.size() - 1) + " more have" : " has");
    }

    private static boolean lostMost(CohortBuild.Source source, NamedSet kept) {
        return switch (source) {
            case CohortBuild.OfFile(Input input) ->
                input.file().filter(FirstRecord::isFasta).isPresent() && isAssembly(input, kept);
            case CohortBuild.OfFolder(Path folder) -> isFarLarger(MetadataFile.read(folder), kept);
            case CohortBuild.OfSet(String _, Expression set) ->
                set instanceof Expression.Leaf(StoredCollection stored) && isFarLarger(stored.metadata(), kept);
        };
    }

    private static boolean isFarLarger(Metadata given, NamedSet kept) {
        return given.totals().distinct() / LEAST_KEPT > kept.size();
    }

    private static boolean isAssembly(Input input, NamedSet kept) {
        RecordBatch head = new RecordBatch();
        try (RecordReader reader = new RecordReader(input, SILENT, _ -> {}, 1 << 14)) {
            if (!reader.readSequences(head, HEAD_BYTES, 0)) {
                return false;
            }
        }
        if (head.isOpen(0)) {
            return true;
        }
        StringBuilder tried = new StringBuilder();
        for (int record = 0; record < head.size() && tried.length() < BASES_TRIED; record++) {
            int length = head.sequenceEnd(record) - head.sequenceStart(record);
            if (length >= LONG_RECORD) {
                // No one record decides, since it may be a repeat, or a bad read.
                tried.append(new String(
                                head.text(), head.sequenceStart(record), Math.min(length, BASES_TRIED / 4), US_ASCII))
                        .append('N');
            }
        }
        long[] counts = new Search(kept.expression()).profile(Letters.of(tried));
        long kmers = Arrays.stream(counts).filter(count -> count >= 0).count();
        return 2 * Arrays.stream(counts).filter(count -> count > 0).count() < kmers;
    }
}
