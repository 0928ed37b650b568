package dev.kmerlab.taxonomy;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.query.LabelRuns;
import dev.kmerlab.query.ReadLabeller;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.LargeArray;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One thread's share of giving each read a taxon. A k-mer votes for the lowest common ancestor of its colour set. */
public final class Classifier implements ReadLabeller.Caller {
    public static final long DEFAULT_MIN_HITS = 3;

    /** Reads that hold less than this share of known k-mers are over 2% from the references, at k = 31. */
    private static final double FOREIGN = 0.5;

    private final Taxonomy taxonomy;
    private final Rule rule;
    private final int wanted;
    private final Selection.Reader colourSets;
    private final Ballot ballot;
    private final KrakenLines kraken;

    /** By colour set, one more than its taxon, or 0 until that is known. Threads that race only find one twice. */
    private final MemorySegment ancestors;

    private final long[] reads;

    // Of the reads that got a taxon.
    private long kmers;
    private long hits;

    /** What a read needs for a taxon, and the name or taxid of any clade whose reads are copied. */
    public record Rule(
            long minHits, double confidence, @Nullable String extracted) {}

    private Classifier(Selection selection, Taxonomy taxonomy, Rule rule, int wanted, MemorySegment ancestors) {
        this.taxonomy = taxonomy;
        this.rule = rule;
        this.wanted = wanted;
        this.ancestors = ancestors;
        colourSets = selection.reader();
        ballot = new Ballot(taxonomy);
        kraken = new KrakenLines(taxonomy);
        reads = new long[taxonomy.size()];
    }

    public static Census run(
            Selection selection,
            Taxonomy taxonomy,
            Rule rule,
            ReadLabeller.Settings settings,
            List<Input> inputs,
            Job job) {
        int wanted = rule.extracted == null ? -1 : taxonomy.find(rule.extracted);
        MemorySegment ancestors =
                LargeArray.zeros(selection.cohort().colourSets().size() / 2 + 1, job);
        List<Classifier> all = new CopyOnWriteArrayList<>();
        long pairs = ReadLabeller.run("classifying", selection.colourSetNumbers(), settings, inputs, job, () -> {
            Classifier own = new Classifier(selection, taxonomy, rule, wanted, ancestors);
            all.add(own);
            return own;
        });
        Classifier sum = all.stream().reduce(Classifier::plus).orElseThrow();
        if (sum.hits < FOREIGN * sum.kmers) {
            double share = (double) sum.hits / sum.kmers;
            job.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "the references hold only %.0f%% of the k-mers of the reads that got a taxon, which means at most %.0f%%"
                                    + " identity; unless the reads are noisy, a taxon names only the nearest relative,"
                                    + " and many reads get none",
                            100 * share,
                            100
                                    * Math.pow(
                                            share,
                                            1.0 / selection.colourSetNumbers().k())));
        }
        return new Census(taxonomy, sum.reads, pairs);
    }

    @Override
    public int labelOf(long colourSet) {
        boolean exists = colourSet < ancestors.byteSize() / Integer.BYTES;
        int known = exists ? ancestors.getAtIndex(JAVA_INT, colourSet) : 0;
        if (known == 0) {
            // Reading refuses the number of a damaged k-mer.
            known = 1 + taxonomy.above(colourSets.read(colourSet));
            ancestors.setAtIndex(JAVA_INT, colourSet, known);
        }
        return known - 1;
    }

    @Override
    public boolean call(RecordBatch batch, int from, int to, LabelRuns runs, @Nullable TextBuffer lines) {
        ballot.clear();
        for (int run = runs.start(from), end = runs.start(to); run < end; run++) {
            if (runs.label(run) != LabelRuns.NO_KMER) {
                ballot.add(runs.label(run), runs.length(run));
            }
        }
        int taxon = ballot.winner(rule.minHits, rule.confidence);
        reads[taxon]++;
        if (taxon != Taxonomy.NONE) {
            kmers += ballot.kmers();
            hits += ballot.hits();
        }
        if (lines != null) {
            kraken.append(batch, from, to, taxon, runs, lines);
        }
        return wanted >= 0 && taxonomy.isWithin(taxon, wanted);
    }

    private Classifier plus(Classifier other) {
        for (int taxon = 0; taxon < reads.length; taxon++) {
            reads[taxon] += other.reads[taxon];
        }
        kmers += other.kmers;
        hits += other.hits;
        return this;
    }
}
