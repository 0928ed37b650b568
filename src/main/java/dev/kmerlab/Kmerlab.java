package dev.kmerlab;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.SetOperation;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.count.Builds;
import dev.kmerlab.count.GivenKmers;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.making.CohortMaker;
import dev.kmerlab.making.CollectionMaker;
import dev.kmerlab.publish.Opening;
import dev.kmerlab.query.Composition;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.table.KmerTables;
import dev.kmerlab.table.TableReader;
import dev.kmerlab.trio.HapmerSets;
import dev.kmerlab.trio.TrioMember;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Version;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The ways to get a handle: build or load a collection, combine some, or look at a k-mer or a sequence.
 *
 * {@snippet :
 * try (KmerCollection reads = Kmerlab.build(Kmerlab.options().minCount(2).to("reads.kmers"), "reads_*.fq.gz")) {
 *     long count = reads.count("ACGTTGCAACGTTGCAACGTTGCAACGTTGC");
 * }
 * }
 *
 * <p>Wrong arguments throw {@link IllegalArgumentException}; bad data and failures of the machine throw
 * {@link KmerlabException}. Interrupting the calling thread stops long work with a {@link CancellationException}.
 */
public final class Kmerlab {
    private Kmerlab() {}

    /** The default options, to derive others from. */
    public static BuildOptions options() {
        return new BuildOptions();
    }

    /** Counts with the default options, into a temporary collection. */
    public static KmerCollection build(String... inputs) {
        return build(options(), inputs);
    }

    /**
     * Counts the k-mers of FASTA, FASTQ, GFA, SAM, BAM and CRAM files, and adds those of dumps and KFF, compressed or not.
     *
     * @param inputs files, folders of them, patterns such as {@code reads_*.fq.gz}, {@code -} for standard input, or {@code @LIST} for a
     *     file of names
     */
    public static KmerCollection build(BuildOptions options, String... inputs) {
        return handleOf(CollectionMaker.ofNames(options.settings(), List.of(inputs)));
    }

    /** Counts the k-mers of files and folders whose names are taken literally. */
    public static KmerCollection build(BuildOptions options, List<Path> inputs) {
        return handleOf(CollectionMaker.ofPaths(options.settings(), inputs));
    }

    public static KmerCollection fromSequences(CharSequence... sequences) {
        return fromSequences(options(), sequences);
    }

    public static KmerCollection fromSequences(BuildOptions options, CharSequence... sequences) {
        return handleOf(CollectionMaker.build(options.settings(), List.of(Builds.inputOf(List.of(sequences)))));
    }

    /**
     * A collection of k-mers that are given as {@link KmerBatch#words}, whose k the options must tell. The counts of a k-mer that
     * comes several times add up, and one whose count is 0 is left out.
     *
     * @param counts null for 1 each
     */
    public static KmerCollection fromKmers(BuildOptions options, long[] words, long @Nullable [] counts) {
        return fromKmers(options, MemorySegment.ofArray(words), counts == null ? null : MemorySegment.ofArray(counts));
    }

    @Internal
    public static KmerCollection fromKmers(BuildOptions options, MemorySegment words, @Nullable MemorySegment counts) {
        int k = options.settings().k.orElseThrow(() -> new UsageException("words do not tell their k, so give it"));
        return handleOf(CollectionMaker.ofKmers(
                options.settings(), GivenKmers.of(new KmerWords(words, k)).counted(counts)));
    }

    /** The same from letters. Unless the options give k, it is the length of the first. */
    public static KmerCollection fromKmers(
            BuildOptions options, List<? extends CharSequence> kmers, long @Nullable [] counts) {
        GivenKmers given = GivenKmers.of(kmers, options.settings().k);
        return handleOf(CollectionMaker.ofKmers(
                options.settings(), given.counted(counts == null ? null : MemorySegment.ofArray(counts))));
    }

    /** The same from a table's column kmer, and its column count if it has one. */
    public static KmerCollection fromKmers(BuildOptions options, Table table) {
        return fromKmers(options, KmerTables.kmersOf(table), KmerTables.countsOf(table));
    }

    /** Work on Apache Spark, with a master URL such as {@code yarn}; an empty one leaves that to Spark's settings. */
    public static Cluster spark(String master) {
        return new Cluster(requireNonNull(master));
    }

    /** Maps a collection. This reads only its metadata and indexes, so it is quick at any size. */
    public static KmerCollection load(Path folder) {
        return new KmerCollection(NamedSet.of(Opening.of(folder, StoredCollection::open)), null);
    }

    public static KmerCollection load(String folder) {
        return load(InputNames.path(folder));
    }

    /**
     * Maps the collections that folders, patterns and {@code @LIST} files stand for, with a pattern's matches in the
     * order of their names. If one cannot be opened, none stays open.
     */
    public static List<KmerCollection> loadAll(String... names) {
        List<KmerCollection> loaded = new ArrayList<>();
        try {
            for (String name : names) {
                InputNames.paths(name).forEach(folder -> loaded.add(load(folder)));
            }
        } catch (RuntimeException e) {
            loaded.forEach(KmerCollection::close);
            throw e;
        }
        return List.copyOf(loaded);
    }

    /**
     * Indexes many samples together. It has presence alone unless the options ask for counts, and their least count applies
     * within each sample.
     *
     * @param inputs sample sheets, sequence files, folders, dumps or collections; FASTQ mates and lanes are one sample
     */
    public static Cohort buildCohort(BuildOptions options, String... inputs) {
        return buildCohort(options, (Collection<?>) List.of(inputs));
    }

    /** Of named samples, each with its files or collections. */
    public static Cohort buildCohort(BuildOptions options, Map<String, List<Path>> samples) {
        return buildCohort(options, samples.entrySet());
    }

    /** With a sample for each set. */
    public static Cohort buildCohort(BuildOptions options, List<? extends KmerSet> samples) {
        return buildCohort(options, (Collection<?>) samples);
    }

    /**
     * Of files and sets together, in order.
     *
     * @param samples each a {@link KmerSet}; an input as text or a {@link Path}; or a {@link Map.Entry} of a sample's name
     *     and a collection of its sets and paths
     */
    public static Cohort buildCohort(BuildOptions options, Collection<?> samples) {
        return new Cohort(CohortMaker.build(options.settings(), Cohort.withoutHandles(samples)));
    }

    public static Cohort loadCohort(Path folder) {
        return new Cohort(Opening.of(folder, StoredCohort::open));
    }

    public static Cohort loadCohort(String folder) {
        return loadCohort(InputNames.path(folder));
    }

    /** The k-mers that any operand holds, with their counts summed. */
    public static KmerExpression union(List<? extends KmerSet> operands) {
        return union(operands, CountRule.SUM);
    }

    public static KmerExpression union(List<? extends KmerSet> operands, CountRule counts) {
        return combine(new SetOperation(SetOperation.Kind.UNION, counts), operands);
    }

    /** The k-mers that every operand holds, with the least of their counts. */
    public static KmerExpression intersect(List<? extends KmerSet> operands) {
        return intersect(operands, CountRule.MIN);
    }

    public static KmerExpression intersect(List<? extends KmerSet> operands, CountRule counts) {
        return combine(new SetOperation(SetOperation.Kind.INTERSECTION, counts), operands);
    }

    /** The k-mers of the first operand that no other holds. */
    public static KmerExpression subtract(List<? extends KmerSet> operands) {
        return subtract(operands, CountRule.LEFT);
    }

    /** With {@link CountRule#DIFF}, the others' counts are subtracted, and a k-mer stays if some count is left. */
    public static KmerExpression subtract(List<? extends KmerSet> operands, CountRule counts) {
        return combine(new SetOperation(SetOperation.Kind.DIFFERENCE, counts), operands);
    }

    /** The k-mers that n or more operands hold, each counted by how many do. */
    public static KmerExpression atLeast(int n, List<? extends KmerSet> operands) {
        return atLeast(n, operands, CountRule.OPERANDS);
    }

    public static KmerExpression atLeast(int n, List<? extends KmerSet> operands, CountRule counts) {
        if (n < 1 || n > operands.size()) {
            throw new UsageException("n must be from 1 to the number of operands (" + operands.size() + "), not " + n);
        }
        return combine(new SetOperation(SetOperation.Kind.AT_LEAST, counts, n), operands);
    }

    /** Exact similarities of all pairs, from one pass. */
    public static Comparison compare(List<? extends KmerSet> samples) {
        return new Comparison(
                KmerSet.together(samples),
                samples.stream().mapToLong(KmerSet::total).toArray());
    }

    /** The counts of every k-mer in every sample. Nothing is computed until it is written or tabulated. */
    public static KmerMatrix matrix(List<? extends KmerSet> samples) {
        return new KmerMatrix(KmerSet.together(samples));
    }

    /** The k-mers that tell two parents apart, with thresholds that are chosen from their reads or assemblies. */
    public static Hapmers hapmers(KmerSet mother, KmerSet father) {
        return hapmers(HapmerOptions.defaults(), mother, father);
    }

    /** The same, with a child or with thresholds. The work uses the mother's resources. */
    public static Hapmers hapmers(HapmerOptions options, KmerSet mother, KmerSet father) {
        return new Hapmers(HapmerSets.of(
                TrioMember.all(mother.namedSet(), father.namedSet(), options.childSet(), options::solidOf)));
    }

    /** The spectra in one plot. */
    public static Plot plot(List<Histogram> histograms) {
        return Histogram.plotOf(histograms);
    }

    public static Kmer kmer(CharSequence bases) {
        return Kmer.of(bases);
    }

    /** Of a sequence of any length, with IUPAC codes. It is in upper case and has T for U, as a k-mer does. */
    public static String reverseComplement(CharSequence sequence) {
        return Letters.reverseComplement(sequence);
    }

    /** The share of G, C and S in a sequence. N and other codes that leave it open do not count; NaN if none does. */
    public static double gc(CharSequence sequence) {
        return Letters.gc(sequence);
    }

    /** A sequence's k-mers in order and on its strand, for any k, without those that have an N or another code. */
    public static List<String> kmers(CharSequence sequence, int k) {
        return Letters.kmers(sequence, k);
    }

    /** The super-k-mers of a sequence, in order, with the default m for this k. */
    public static List<SuperKmer> superKmers(CharSequence sequence, int k) {
        return SuperKmer.of(sequence, MinimizerScheme.classic(k));
    }

    public static List<SuperKmer> superKmers(CharSequence sequence, int k, int m) {
        return SuperKmer.of(sequence, MinimizerScheme.classic(k, m));
    }

    /** A k-mer's entropy: 0 for a run of one base, and near 1 for random bases. */
    public static double entropy(CharSequence kmer) {
        return kmer(kmer).entropy();
    }

    public static EntropyFilter entropyFilter(int k, double threshold) {
        return entropyFilter(k, threshold, Entropy.DEFAULT_WORD_SIZE);
    }

    public static EntropyFilter entropyFilter(int k, double threshold, int wordSize) {
        return new EntropyFilter(k, threshold, wordSize);
    }

    /** The records of a FASTA, FASTQ, GFA, SAM, BAM or CRAM file, read as they are asked for. */
    public static Sequences sequences(String file) {
        return new Sequences(InputNames.single(file));
    }

    public static Sequences sequences(Path file) {
        return new Sequences(new Input.OfPath(file));
    }

    /** A row for each record of a file, with its id and then the count of each canonical k-mer, for k up to 6. */
    public static Table composition(String file, int k) {
        Composition composition = new Composition(k);
        return KmerTables.ofComposition(
                composition, rows -> composition.run(InputNames.single(file), Job.of(Resources.defaults()), rows));
    }

    /** Reads TSV or CSV as spreadsheets save them: up to 256 MB of text, compressed or not. */
    public static Table readTable(String file) {
        return readTable(TableOptions.defaults(), file);
    }

    public static Table readTable(TableOptions options, String file) {
        return TableReader.read(
                InputNames.single(file), options.hints(), Resources.defaults().monitor());
    }

    /** A histogram that Jellyfish, KMC, meryl or Histex printed. It can be fitted only if the file says what k is. */
    public static Histogram readHistogram(String file) {
        return Histogram.read(file, OptionalInt.empty());
    }

    /** A histogram of canonical k-mers of this length. */
    public static Histogram readHistogram(String file, int k) {
        return Histogram.read(file, OptionalInt.of(k));
    }

    /** The version of kmerlab. */
    public static String version() {
        return Version.current();
    }

    private static KmerCollection handleOf(CollectionMaker.Counted counted) {
        return new KmerCollection(counted.collection(), counted.read());
    }

    private static KmerExpression combine(SetOperation operation, List<? extends KmerSet> operands) {
        return new KmerExpression(KmerSet.together(operands).combine(operation));
    }
}
