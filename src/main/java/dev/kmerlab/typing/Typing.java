package dev.kmerlab.typing;

import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.LeastCounts;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Tells which of some known alleles each sample of a cohort has. */
public final class Typing {
    public static final double DEFAULT_MIN_IDENTITY = 0.95;

    /** A sample with a greater share of all possible k-mers completes alleles by chance. */
    private static final double MOST_CROWDED = 0.01;

    private final Selection selection;
    private final List<String> samples;
    private final double minIdentity;
    private final Job job;
    private final AlleleIndex index;

    /** The names of the files of alleles may be patterns. */
    public Typing(Selection selection, List<String> alleles, double minIdentity, Job job) {
        if (!(minIdentity >= 0 && minIdentity <= 1)) {
            throw new UsageException("minIdentity must be from 0 to 1, not " + minIdentity);
        } else if (alleles.isEmpty()) {
            throw new UsageException("typing needs a file of alleles");
        }
        this.selection = selection;
        samples = selection.table().names();
        this.minIdentity = minIdentity;
        this.job = job;
        requireTypable();
        LeastCounts.doubt(selection.table(), "a known allele may be called novel or partial")
                .ifPresent(job.monitor()::warning);
        index = new AlleleIndex(selection, InputNames.resolve(alleles), job);
    }

    /** A row for each gene that a sample has, by sample and then in the order of the alleles. */
    public Table genes() {
        record Row(String sample, Call call) {}
        List<List<Call>> calls = calls(new int[index.alleles.size()]);
        Tables.requireRoom(calls.stream().mapToLong(List::size).sum());
        List<Row> rows = IntStream.range(0, samples.size())
                .boxed()
                .flatMap(sample -> calls.get(sample).stream().map(call -> new Row(samples.get(sample), call)))
                .toList();
        return Table.create(
                "type",
                Tables.text("sample", rows, Row::sample),
                Tables.text("query", rows, row -> name(row.call.allele())),
                Tables.text("call", rows, row -> row.call.match().toString()),
                Tables.real("identity", rows, row -> row.call.identity()),
                Tables.text(
                        "also",
                        rows,
                        row -> row.call.also().stream().map(this::name).collect(Collectors.joining(","))));
    }

    /** A row for each sample, with its sequence type and its allele at each locus. */
    public Table sequenceTypes(Input profiles) {
        Scheme scheme = new Scheme(
                profiles, index.alleles.stream().map(AlleleIndex.Allele::name).toList(), job.monitor());
        List<List<String>> rows =
                calls(scheme.locusOf).stream().map(scheme::row).toList();
        Table table = Table.create(
                "sequence types",
                Tables.text("sample", samples, name -> name),
                Tables.text("ST", rows, List::getFirst));
        List<String> loci = Labels.of(scheme.loci, table.columnNames());
        IntStream.range(0, loci.size())
                .forEach(locus -> table.addColumns(Tables.text(loci.get(locus), rows, row -> row.get(1 + locus))));
        return table;
    }

    private String name(int allele) {
        return index.alleles.get(allele).name();
    }

    private void requireTypable() {
        int k = selection.colourSetNumbers().k();
        if (selection.colourSetNumbers().stranded()) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    "a stranded cohort would hide the genes of one strand; build it without that option");
        }
        for (int sample = 0; sample < samples.size(); sample++) {
            if (selection.cohort().distinct(selection.inCohort(sample)) > MOST_CROWDED * Math.pow(4, k) / 2) {
                throw new KmerlabException(
                        Kind.NO_ANSWER,
                        "'" + samples.get(sample) + "' holds so many of all possible " + k
                                + "-mers that it would match alleles by chance; build the cohort with a greater k");
            }
        }
    }

    /** A task has as many samples as a word has bits. Those with the same k-mers, as in an outbreak, are called once. */
    private List<List<Call>> calls(int[] loci) {
        List<List<Call>> calls = new ArrayList<>(Collections.nCopies(samples.size(), List.of()));
        int tasks = Math.ceilDiv(samples.size(), Long.SIZE);
        job.workers("typing").forEach(tasks, () -> new Caller(index, loci, minIdentity), (caller, task) -> {
            long[] holders = holders(task);
            Map<BitSet, List<Call>> known = new HashMap<>();
            for (int sample = task * Long.SIZE; sample < Math.min(samples.size(), (task + 1) * Long.SIZE); sample++) {
                Failures.checkInterrupt();
                BitSet kmers = new BitSet();
                for (int kmer = 0; kmer < index.colourSetOf.size(); kmer++) {
                    if ((holders[index.colourSetOf.getInt(kmer)] >>> sample & 1) != 0) {
                        kmers.set(kmer);
                    }
                }
                calls.set(sample, known.computeIfAbsent(kmers, caller::calls));
            }
        });
        return calls;
    }

    /** For each colour set of the index, a bit for each of a task's samples. */
    private long[] holders(int task) {
        Selection.Reader reader = selection.reader();
        long[] holders = new long[index.colourSets.size()];
        for (int place = 0; place < holders.length; place++) {
            Failures.checkInterrupt();
            ColourSet members = reader.read(index.colourSets.getLong(place));
            for (int i = 0; i < members.size; i++) {
                holders[place] |= members.samples[i] / Long.SIZE == task ? 1L << members.samples[i] : 0;
            }
        }
        return holders;
    }
}
