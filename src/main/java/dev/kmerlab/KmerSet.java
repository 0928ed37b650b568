package dev.kmerlab;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import dev.kmerlab.algebra.Batches;
import dev.kmerlab.algebra.Condition;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.KmerArrays;
import dev.kmerlab.algebra.KmerIterator;
import dev.kmerlab.algebra.KmerTally;
import dev.kmerlab.algebra.Listing;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.algebra.Ranking;
import dev.kmerlab.algebra.SetOperation;
import dev.kmerlab.assessment.Assessor;
import dev.kmerlab.count.GivenKmers;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.KmerWords;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.dna.Motif;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.making.CollectionMaker;
import dev.kmerlab.query.CountRange;
import dev.kmerlab.query.IntervalQuery;
import dev.kmerlab.query.Masker;
import dev.kmerlab.query.Neighbourhood;
import dev.kmerlab.query.ReadFilter;
import dev.kmerlab.query.Screen;
import dev.kmerlab.query.Search;
import dev.kmerlab.query.SuperKmerExport;
import dev.kmerlab.query.WindowScan;
import dev.kmerlab.table.KmerTables;
import dev.kmerlab.table.Schemas;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.ScreenRow;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.OneAhead;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * K-mers with counts: a stored {@link KmerCollection}, or a lazy {@link KmerExpression}. A k-mer may be asked for in any
 * case, and on either strand unless the set is {@link #stranded}. Safe for concurrent readers.
 */
public abstract sealed class KmerSet implements Iterable<KmerCount> permits KmerCollection, KmerExpression {
    private final NamedSet held;
    private final Expression tree;

    KmerSet(NamedSet set) {
        held = set;
        tree = set.expression();
    }

    public int k() {
        return tree.k();
    }

    /** Whether its k-mers are as they were read. If not they are canonical: one and its reverse complement are the same. */
    public boolean stranded() {
        return tree.stranded();
    }

    /** Whether each run of one base was made one base. Sequences and k-mers that are asked of it are compressed alike. */
    public boolean compressed() {
        return tree.compressed();
    }

    /** What tables and plots call it. */
    public String name() {
        return held.name();
    }

    /** The same set under another name. */
    public abstract KmerSet named(String name);

    /** The same set, whose work uses these resources and not the defaults. Expressions take their first operand's. */
    public abstract KmerSet using(Resources resources);

    /** The number of distinct k-mers. */
    public abstract long size();

    /** The sum of their counts. */
    public abstract long total();

    /** How many of its k-mers have each count. */
    public Histogram histogram() {
        return new Histogram(held, held.histogram());
    }

    /**
     * The ploidy of the genome that these are the reads of, from their pairs of alleles. It needs counts and an odd k.
     *
     * @throws dev.kmerlab.value.KmerlabException if the reads cannot tell, with the reason
     */
    public Smudges smudges() {
        return smudges(SmudgeOptions.defaults());
    }

    public Smudges smudges(SmudgeOptions options) {
        return new Smudges(namedSet(), options);
    }

    /** The histogram before any count filter of a build. An expression has no such filter. */
    public Histogram spectrum() {
        return histogram();
    }

    /** A k-mer's count, or 0 if it is absent. */
    public long count(CharSequence kmer) {
        return Search.count(tree, parse(kmer));
    }

    public boolean contains(CharSequence kmer) {
        return count(kmer) > 0;
    }

    /** The counts of many k-mers, several times faster than one by one. */
    public long[] counts(Collection<? extends CharSequence> kmers) {
        // Untyped, or a cast would fail before parse could say what is wrong.
        Object[] given = kmers.toArray();
        held.requireOpen();
        return new Search(tree).counts(given.length, i -> parse(given[i]));
    }

    /** The counts of k-mers that are given as {@link KmerBatch#words}. */
    public long[] counts(long[] words) {
        KmerWords kmers = new KmerWords(MemorySegment.ofArray(words), k());
        held.requireOpen();
        return new Search(tree).counts((int) kmers.size(), kmers::get);
    }

    /** The k-mers that it holds and that overlap this one by k-1: those before it, then those after, on its strand. */
    public List<Kmer> neighbours(CharSequence kmer) {
        return Search.neighbours(tree, parse(kmer)).stream().map(Kmer::of).toList();
    }

    /** The k-mers that differ from this one in up to 3 places, on its strand and nearest first. Columns: kmer, count, mismatches. */
    public Table near(CharSequence kmer, int mismatches) {
        return Tables.of("near " + kmer, Schemas.NEAR, neighbourhood().near(parse(kmer), mismatches));
    }

    /**
     * A temporary collection of its k-mers that some sequences have, and of those that up to so many steps through
     * {@link #neighbours} lead to. Each takes 128 bytes while they are sought, of at most half the memory budget.
     */
    public KmerCollection around(Iterable<? extends CharSequence> sequences, int bases) {
        KmerList found = neighbourhood().around(Streams.stream(sequences).map(Letters::of), bases);
        if (found.size == 0) {
            held.monitor().warning(name() + " has none of the sequences' k-mers, so nothing is around them");
        }
        GivenKmers kmers = new GivenKmers(k(), found.size, i -> found.kmer((int) i), i -> found.counts[(int) i]);
        return new KmerCollection(CollectionMaker.partOf(held, kmers), null);
    }

    /** The k-mers in storage order, as arrays. Each iteration reads the set again, one batch ahead of its user. */
    public Iterable<KmerBatch> batches() {
        return () -> {
            Iterator<KmerBatch> batches =
                    Iterators.transform(new Batches(tree, job()), kmers -> new KmerBatch(kmers, k()));
            return held.resources().threads() > 1 ? new OneAhead<>(batches) : batches;
        };
    }

    /** For NumPy. */
    @Internal
    public KmerArrays arrays() {
        held.requireOpen();
        return new KmerArrays(tree, job());
    }

    /** Calls a function for each batch, on all threads at once, and gives its results in storage order. */
    public <T extends @Nullable Object> List<T> mapBatches(Function<KmerBatch, T> function) {
        return Batches.map(tree, kmers -> function.apply(new KmerBatch(kmers, k())), job());
    }

    /**
     * How many k-mers have each combination of {@code count}, {@code gc} and {@code entropy}, the last rounded to hundredths.
     * Columns: those named, and kmers.
     */
    public Table tally(String... columns) {
        return KmerTables.ofTally(name(), List.of(columns), KmerTally.byColumns(tree, List.of(columns), job()));
    }

    /** The same by any key, of up to a million. The function is called on all threads at once. Columns: key, kmers. */
    public Table tally(BiFunction<Kmer, Long, ? extends @Nullable Object> key) {
        int k = k();
        return KmerTables.ofKeys(
                name(), KmerTally.byKey(tree, (kmer, count) -> key.apply(new Kmer(kmer, k), count), job()));
    }

    /** The k-mers in storage order, read a block at a time. */
    @Override
    public Iterator<KmerCount> iterator() {
        return newIterator();
    }

    public Stream<KmerCount> stream() {
        KmerIterator<KmerCount> kmers = newIterator();
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(kmers, Spliterator.NONNULL), false)
                .onClose(kmers::close);
    }

    /** The n most abundant k-mers, ties in alphabetical order. Columns: kmer, count. */
    public Table top(int n) {
        return Tables.ofKmers("top of " + name(), k(), Ranking.mostAbundant(tree, Tables.requireRows(n), job()));
    }

    /** A uniform sample of n distinct k-mers, the same every time. Columns: kmer, count. */
    public Table sample(int n) {
        return sample(n, 0);
    }

    public Table sample(int n, long seed) {

        return Tables.ofKmers("sample of " + name(), k(), Ranking.sample(tree, Tables.requireRows(n), seed, job()));
    }

    /** Counts are summed. */
    public KmerExpression union(KmerSet other) {
        return combine(SetOperation.Kind.UNION, CountRule.SUM, other);
    }

    /** Counts are the lesser. */
    public KmerExpression intersect(KmerSet other) {
        return combine(SetOperation.Kind.INTERSECTION, CountRule.MIN, other);
    }

    public KmerExpression subtract(KmerSet other) {
        return combine(SetOperation.Kind.DIFFERENCE, CountRule.LEFT, other);
    }

    /** The k-mers that only one of the two holds. */
    public KmerExpression symmetricDifference(KmerSet other) {
        return combine(SetOperation.Kind.SYMMETRIC_DIFFERENCE, CountRule.LEFT, other);
    }

    /** The k-mers whose count is within inclusive bounds. */
    public KmerExpression whereCount(long least, long most) {
        return new KmerExpression(held.whereCount(least, most));
    }

    /** The k-mers whose entropy is above a threshold. */
    public KmerExpression whereEntropy(double threshold) {
        return whereEntropy(threshold, Entropy.DEFAULT_WORD_SIZE);
    }

    public KmerExpression whereEntropy(double threshold, int wordSize) {
        return new KmerExpression(
                held.where(new Condition.EntropyAbove(threshold, wordSize), "entropy > " + threshold));
    }

    /** The k-mers whose share of G and C is within inclusive bounds. */
    public KmerExpression whereGc(double least, double most) {
        return new KmerExpression(held.where(new Condition.GcBetween(least, most), "gc " + least + ".." + most));
    }

    /** The k-mers that have a pattern of IUPAC codes anywhere, on either strand unless the set is stranded. */
    public KmerExpression whereMotif(String motif) {
        return new KmerExpression(
                held.where(new Condition.Having(new Motif(motif, k(), stranded())), "motif " + motif));
    }

    /**
     * The k-mers that pass a test, which gets each as iteration gives it. The test is called on all threads at once, and again
     * whenever the set is read, so it must change nothing and always give the same answer.
     */
    public KmerExpression where(BiPredicate<Kmer, Long> test) {
        int k = k();
        return new KmerExpression(held.passing((kmer, count) -> test.test(new Kmer(kmer, k), count)));
    }

    /** The k-mers that both hold, as a share of those that either holds. */
    public double jaccard(KmerSet other) {
        return compareWith(other).jaccard(0, 1);
    }

    /** The share of this set's k-mers that the other holds. */
    public double containment(KmerSet other) {
        return compareWith(other).containment(0, 1);
    }

    public double mash(KmerSet other) {
        return compareWith(other).mash(0, 1);
    }

    public double brayCurtis(KmerSet other) {
        return compareWith(other).brayCurtis(0, 1);
    }

    /** How many k-mers have each pair of counts, here and in the other. */
    public JointHistogram jointHistogram(KmerSet other) {
        return new JointHistogram(together(List.of(this, other)));
    }

    /** The count of the k-mer at each position of a sequence. */
    public Profile profile(CharSequence sequence) {
        held.requireOpen();
        return new Profile(name(), sequence, new Search(tree).profileOfWhole(Letters.of(sequence)), compressed());
    }

    /** How much it holds of each sequence or read in some files. Columns: id, length, kmers, found, median. */
    public Table screen(String... files) {
        return screen(ScreenOptions.defaults(), files);
    }

    public Table screen(ScreenOptions options, String... files) {
        return Tables.of(
                "screen against " + name(),
                Schemas.SCREEN,
                Tables.collect(rows -> screen(options, List.of(files), rows), "screen"));
    }

    /** Streams the rows of a screen, in order, to a consumer that is called on one worker thread at a time. */
    public void screen(List<String> files, Consumer<ScreenRow> consumer) {
        screen(ScreenOptions.defaults(), files, consumer);
    }

    public void screen(ScreenOptions options, List<String> files, Consumer<ScreenRow> consumer) {
        held.requireOpen();
        Job job = job();
        options.reading()
                .applyTo(InputNames.resolve(files), job.tmp())
                .forEach(input -> Screen.run(tree, input, job, consumer));
    }

    /**
     * Its counts in windows along a file's sequences. A k-mer belongs to the window that it starts in. Columns: id, start,
     * end, kmers, found, mean, median, gc.
     */
    public Table windows(String file, long size) {
        return Tables.of(
                name() + " along " + file,
                Schemas.WINDOWS,
                Tables.collect(rows -> windows(file, size, rows), "windows"));
    }

    @Internal
    public void windows(String file, long size, Consumer<WindowScan.Window> consumer) {
        held.requireOpen();
        WindowScan.run(tree, InputNames.single(file), size, job(), consumer);
    }

    /** Copies the reads of a file, or of two files of mates, that match this set. Pairs stay whole. */
    public FilterResult filter(FilterOptions options, String... files) {
        held.requireOpen();
        return ReadFilter.run(tree, options.settings(), InputNames.resolve(List.of(files)), job());
    }

    /** The stretches of a file's sequences that its k-mers cover. */
    public Intervals regions(String file) {
        return regions(file, 1, Long.MAX_VALUE);
    }

    /** The stretches covered by k-mers whose count is within inclusive bounds. An absent k-mer's count is 0. */
    public Intervals regions(String file, long least, long most) {
        return new Intervals(
                IntervalQuery.of(held, new CountRange(least, most), Map.of(file, InputNames.single(file))));
    }

    /** The count of the k-mer that starts at each base of a file's sequences, with equal neighbours joined. */
    public Intervals track(String file) {
        return new Intervals(IntervalQuery.of(held, null, Map.of(file, InputNames.single(file))));
    }

    /** Copies a file with the bases of its {@link #regions} masked, and returns how many those are. */
    public long mask(MaskOptions options, String file) {
        held.requireOpen();
        return Masker.run(tree, options.settings(), InputNames.single(file), job());
    }

    /** Takes this set for reads, and judges by it one assembly or up to eight haplotypes; see {@link AssessOptions#of}. */
    public Assessment assess(String... assemblies) {
        return assess(AssessOptions.of(assemblies));
    }

    public Assessment assess(AssessOptions options) {
        return new Assessment(Assessor.run(held, options.assemblies(), options.threshold()));
    }

    /** Its maximal unitigs. */
    public Unitigs assemble() {
        return assemble(0);
    }

    /** Those of them that have at least this many bases. */
    public Unitigs assemble(int minLength) {
        return new Unitigs(held, minLength);
    }

    /** Writes it as a collection. */
    public KmerCollection save(String folder) {
        return save(new BuildOptions().to(folder));
    }

    public KmerCollection save(Path folder) {
        return save(new BuildOptions().to(folder));
    }

    /** Writes it as a collection, with any filter, mode, index, evidence, m and p; a temporary one if no folder is given. */
    public KmerCollection save(BuildOptions options) {
        return new KmerCollection(CollectionMaker.save(options.settings(), held), null);
    }

    /** Writes a new file, compressed if its name ends in {@code .gz} or {@code .zst}. */
    public Path export(Path file, ExportFormat format) {
        return export(file, format, false);
    }

    public Path export(Path file, ExportFormat format, boolean overwrite) {
        OutputName.of(file).require(format);
        OutputFile.write(file, overwrite, sink -> {
            switch (format) {
                case KFF -> Listing.kff(tree, held.histogram(), sink, job());
                case UNITIGS, GFA -> {
                    try (Unitigs unitigs = assemble()) {
                        unitigs.write(format, sink);
                    }
                }
                case SUPERKMERS -> SuperKmerExport.write(held, sink);
            }
        });
        return file;
    }

    /** Writes lines of k-mer, tab and count: in storage order, or sorted within the memory budget. */
    public void dump(OutputStream out, boolean sorted) {
        Listing.dump(tree, sorted, TextSink.of(out), job());
    }

    /** Writes those lines to a new file, compressed if its name ends in {@code .gz} or {@code .zst}. */
    public Path dump(String file) {
        return dump(InputNames.path(file), false, false);
    }

    public Path dump(Path file, boolean sorted, boolean overwrite) {
        OutputName.of(file).requireDump();
        OutputFile.write(file, overwrite, sink -> Listing.dump(tree, sorted, sink, job()));
        return file;
    }

    NamedSet namedSet() {
        return held;
    }

    static NamedSets together(List<? extends KmerSet> sets) {
        return new NamedSets(sets.stream().map(KmerSet::namedSet).toList());
    }

    private Job job() {
        return held.job();
    }

    private Neighbourhood neighbourhood() {
        held.requireOpen();
        return new Neighbourhood(tree, held.resources().memory());
    }

    private KmerExpression combine(SetOperation.Kind kind, CountRule rule, KmerSet other) {
        return new KmerExpression(together(List.of(this, other)).combine(new SetOperation(kind, rule)));
    }

    private KmerIterator<KmerCount> newIterator() {
        int k = k();
        return new KmerIterator<>(tree, job(), (kmer, count) -> new KmerCount(new Kmer(kmer, k), count));
    }

    /** Scripts can put anything into a list. */
    private PackedKmer parse(@Nullable Object kmer) {
        if (kmer instanceof CharSequence letters) {
            return Search.parse(tree, letters);
        }
        throw new UsageException("expected a list of k-mers, or their words as a long[], but the list holds "
                + (kmer == null ? "null" : "a value of type " + kmer.getClass().getSimpleName()));
    }

    private Comparison compareWith(KmerSet other) {
        return new Comparison(together(List.of(this, other)));
    }
}
