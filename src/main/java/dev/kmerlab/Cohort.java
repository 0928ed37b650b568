package dev.kmerlab;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.CohortSearch;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.ColourSetWalk;
import dev.kmerlab.cohort.Gather;
import dev.kmerlab.cohort.PresenceMatrix;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.making.CohortMaker;
import dev.kmerlab.query.Search;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.table.Schemas;
import dev.kmerlab.table.Tables;
import dev.kmerlab.typing.Typing;
import dev.kmerlab.value.ColourSetRow;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.SearchHit;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Many samples in one mapped index, which has each k-mer once, with the samples that hold it. A selection of its samples is
 * a cohort too, and shares the mapping. Sets that are taken from it are lazy, and last until it is closed.
 */
public final class Cohort implements AutoCloseable {
    /** So that 0.95 of 20 samples is 19, whatever the rounding. */
    private static final double SLACK = 1e-9;

    private final Selection selection;
    private final StoredCohort stored;
    private final List<String> names;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final @Nullable Resources chosenResources;

    Cohort(StoredCohort stored) {
        this(Selection.all(stored), null);
    }

    private Cohort(Selection selection, @Nullable Resources resources) {
        this.selection = selection;
        stored = selection.cohort();
        names = selection.table().names();
        names.forEach(name -> numbers.put(name, numbers.size()));
        chosenResources = resources;
    }

    public String name() {
        return stored.union().name();
    }

    public Path path() {
        return stored.union().path();
    }

    public int k() {
        return stored.union().recipe().k();
    }

    /** Whether its k-mers are as they were read, and not canonical. */
    public boolean stranded() {
        return stored.union().recipe().scheme().stranded();
    }

    /** Whether it has the samples' counts, or only tells which of them hold a k-mer. */
    public Mode mode() {
        return stored.mode();
    }

    /** The number of samples. */
    public int size() {
        return names.size();
    }

    /** The samples' names, in the order in which they were given. */
    public List<String> names() {
        return names;
    }

    /** A handle that works with these threads and this memory. */
    public Cohort using(Resources resources) {
        return new Cohort(selection, requireNonNull(resources));
    }

    /**
     * Columns: sample, those of the sheet, kmers, and in count mode total. A column of the sheet holds numbers if each of
     * its cells is empty or prints back as it was written, and is otherwise text, as one with {@code 007} or {@code 1.10} is.
     */
    public Table samples() {
        return CohortTables.ofSamples(selection);
    }

    /** The k-mers of one sample. */
    public KmerExpression sample(String name) {
        int number = numberOf(name);
        return set(name, selection.sample(number), stored.distinct(selection.inCohort(number)));
    }

    /** The k-mers that any sample holds, each counted by how many do. */
    public KmerExpression kmers() {
        return set(
                name(),
                selection.recounted(members -> members.size),
                selection.isAll() ? stored.union().metadata().totals().distinct() : -1);
    }

    /** The k-mers of all samples. */
    public KmerExpression core() {
        return core(1);
    }

    /** Those of at least this share of the samples, each counted by how many hold it. */
    public KmerExpression core(double fraction) {
        long least = atLeast(share("the fraction", fraction), size());
        return set("core of " + name(), selection.recounted(members -> members.size >= least ? members.size : 0), -1);
    }

    /** The k-mers that all of a group hold, and no other sample. */
    public KmerExpression markers(Cohort group) {
        return markers(group, 1, 0);
    }

    /**
     * The k-mers of at least one share of a group and at most another of the remaining samples, each counted by how many of
     * the group hold it.
     *
     * @param group some of these samples, as {@link #select} gives them
     */
    public KmerExpression markers(Cohort group, double minFraction, double maxOthers) {
        boolean[] isInGroup = new boolean[size()];
        group.names.forEach(name -> isInGroup[numberOf(name)] = true);
        long least = atLeast(share("minFraction", minFraction), group.size());
        long most = (long) (share("maxOthers", maxOthers) * (size() - group.size()) + SLACK);
        ToLongFunction<ColourSet> holders = members -> {
            int inside = 0;
            for (int i = 0; i < members.size; i++) {
                inside += isInGroup[members.samples[i]] ? 1 : 0;
            }
            return inside >= least && members.size - inside <= most ? inside : 0;
        };
        return set("markers in " + name(), selection.recounted(holders), -1);
    }

    /**
     * The k-mers whose holders pass a test, each counted by how many those are. The test is called now, on this thread, once
     * for each colour set.
     */
    public KmerExpression where(Predicate<List<String>> test) {
        return where((holders, _) -> test.test(holders));
    }

    /** The same with each holder's count, which is 1 in presence mode. */
    public KmerExpression where(BiPredicate<List<String>, long[]> test) {
        ColourSetWalk.Chosen chosen = walk().choose(test);
        return set(name() + "[test]", chosen.kmers(), chosen.size());
    }

    /** Each group of samples that holds some k-mers alone. In count mode, sets that differ in a count are apart. */
    public Iterable<ColourSetRow> colourSets() {
        return () -> walk().rows().iterator();
    }

    /** The samples that hold a k-mer. */
    public List<String> holders(CharSequence kmer) {
        long number = Search.count(selection.colourSetNumbers(), PackedKmer.parse(kmer, k()));
        if (number == 0) {
            return List.of();
        }
        ColourSet members = selection.reader().read(number);
        return Arrays.stream(members.samples, 0, members.size)
                .mapToObj(names::get)
                .toList();
    }

    /** These samples, in the cohort's order. */
    public Cohort select(Collection<String> names) {
        return keeping(numbersOf(names)::get, "no sample is named");
    }

    /** All but these. */
    public Cohort without(Collection<String> names) {
        BitSet dropped = numbersOf(names);
        return keeping(number -> !dropped.get(number), "no sample would be left");
    }

    /**
     * The samples that have one of some values in a column of {@link #samples}, in any of their rows of the sheet. A value
     * that none has is an error.
     */
    public Cohort where(String column, Collection<String> values) {
        return keeping(selection.table().having(samples(), column, values), "no value is given for " + column);
    }

    /** The samples whose row of {@link #samples} passes a test. */
    public Cohort filter(Predicate<Row> test) {
        Table samples = samples();
        return keeping(number -> test.test(samples.row(number)), "no sample passes the test");
    }

    /** The samples that hold at least 0.8 of each sequence's k-mers. */
    public Table search(String file) {
        return search(file, CohortSearch.DEFAULT_MIN_FRACTION);
    }

    /** A row for each sequence and sample that holds this share of its k-mers. Columns: query, sample, kmers, found, fraction. */
    public Table search(String file, double minFraction) {
        return Tables.of(
                "search", Schemas.SEARCH, Tables.collect(hits -> search(file, minFraction, hits), "cohort search"));
    }

    /** Streams the same rows, in the order of the file and then of the samples. */
    public void search(String file, double minFraction, Consumer<SearchHit> consumer) {
        CohortSearch.run(
                selection,
                InputNames.single(file),
                share("minFraction", minFraction),
                job(),
                hit -> consumer.accept(new SearchHit(hit.query(), names.get(hit.sample()), hit.kmers(), hit.found())));
    }

    /** Exact similarities of all pairs. In presence mode each k-mer counts once, in Bray-Curtis too. */
    public Comparison compare() {
        return new Comparison(selection, job());
    }

    /** Exact SNP distances of all pairs, and from them clusters, a tree, an alignment and a VCF. It needs an odd k. */
    public Snps snps() {
        return new Snps(selection, job());
    }

    /** How the union of the samples grows, and their core shrinks, with their number. */
    public Growth growth() {
        return new Growth(name(), size(), selection.spectrum(job()).rows());
    }

    /**
     * Which of these samples a metagenome holds, and how much of each, from one pass over its reads. Files that differ only in
     * mate and lane are one metagenome, and a folder is a collection.
     */
    public Abundance abundance(String... files) {
        return abundance(AbundanceOptions.defaults(), files);
    }

    public Abundance abundance(AbundanceOptions options, String... files) {
        return abundance(options, List.of(files));
    }

    /** The same from counted k-mers, which should have had no least count. */
    public Abundance abundance(KmerSet metagenome) {
        return abundance(AbundanceOptions.defaults(), List.of(metagenome));
    }

    /** With sets and the names of files together. */
    public Abundance abundance(AbundanceOptions options, Collection<?> metagenomes) {
        return new Abundance(selection, options, withoutHandles(metagenomes), job());
    }

    /** Gives each read, or pair, of one file or two of mates the taxon that most of its k-mers point to. */
    public Classification classify(String... files) {
        return classify(ClassifyOptions.defaults(), files);
    }

    public Classification classify(ClassifyOptions options, String... files) {
        return Classification.of(selection, options, job(), files);
    }

    /** As {@link #gather(KmerSet, long)}, while at least 1,000 k-mers are gained. */
    public Table gather(KmerSet set) {
        return gather(set, Gather.DEFAULT_MIN_KMERS);
    }

    /**
     * Explains a set, such as a metagenome, by samples: takes the one that holds most of its unexplained k-mers, and goes on
     * while that gains {@code minKmers}. Columns: sample; found, its k-mers that the set has; gained, those of them that no
     * earlier sample has; fraction, the share of its k-mers that were found; depth, the median count of the gained,
     * which is missing for a set without counts. For identity and abundance, see {@link #abundance(KmerSet)}.
     */
    public Table gather(KmerSet set, long minKmers) {
        if (minKmers < 1) {
            throw new UsageException("minKmers must be at least 1, not " + minKmers);
        }
        selection.colourSetNumbers().requireLike(name(), set.namedSet().expression(), set.name());
        return CohortTables.ofSteps(
                selection, Gather.of(selection, set.namedSet().expression(), minKmers, job()));
    }

    /** Each k-mer's count in each sample; 1 and 0 in presence mode. */
    public KmerMatrix matrix() {
        return matrix(1, size());
    }

    /** Of the k-mers that at least and at most so many samples hold. */
    public KmerMatrix matrix(int minSamples, int maxSamples) {
        if (minSamples < 1 || minSamples > Math.min(maxSamples, size())) {
            throw new UsageException(
                    "minSamples must be from 1 to " + Math.min(maxSamples, size()) + ", not " + minSamples);
        }
        return new KmerMatrix(new PresenceMatrix(selection, minSamples, maxSamples), this::job);
    }

    /** As {@link #type(List, double)}, from an identity of 0.95. */
    public Table type(String... alleles) {
        return type(List.of(alleles), Typing.DEFAULT_MIN_IDENTITY);
    }

    /**
     * A row for each gene that a sample has, with its best allele among those of some FASTA files. Columns: sample; query;
     * call, which is exact, novel, partial or several; identity; also, the other alleles that are complete too.
     */
    public Table type(List<String> alleles, double minIdentity) {
        return new Typing(selection, alleles, minIdentity, job()).genes();
    }

    /** As {@link #type(List, String, double)}, from an identity of 0.95. */
    public Table type(List<String> alleles, String profiles) {
        return type(alleles, profiles, Typing.DEFAULT_MIN_IDENTITY);
    }

    /** Each sample's sequence type by a PubMLST table of profiles. Columns: sample, ST, and then the loci. */
    public Table type(List<String> alleles, String profiles, double minIdentity) {
        return new Typing(selection, alleles, minIdentity, job()).sequenceTypes(InputNames.single(profiles));
    }

    /** Writes these samples as a cohort of their own. */
    public Cohort save(String folder) {
        return save(new BuildOptions().to(folder));
    }

    public Cohort save(Path folder) {
        return save(new BuildOptions().to(folder));
    }

    public Cohort save(BuildOptions options) {
        return new Cohort(CohortMaker.save(options.settings(), selection, resources()));
    }

    /**
     * Writes a new cohort of these samples and those of sheets, files, folders or collections. The old files are not needed.
     * A least count applies to the new samples alone; other options that differ from the cohort's own are refused. So is
     * replacing this cohort's folder, if that has changed since it was opened.
     */
    public Cohort add(BuildOptions options, String... inputs) {
        return add(options, (Collection<?>) List.of(inputs));
    }

    public Cohort add(BuildOptions options, List<? extends KmerSet> samples) {
        return add(options, (Collection<?>) samples);
    }

    /** With files and sets together, as {@link Kmerlab#buildCohort(BuildOptions, Collection)} takes them. */
    public Cohort add(BuildOptions options, Collection<?> samples) {
        return new Cohort(CohortMaker.add(options.settings(), selection, withoutHandles(samples), resources()));
    }

    /** The settings and totals of the whole folder by name, as {@code kmerlab stats} prints them. */
    public Map<String, Object> stats() {
        return CohortTables.stats(stored);
    }

    /** Reads the whole folder, and throws {@link KmerlabException} at the first damage. */
    public void verify() {
        stored.verify(job());
    }

    public boolean isOpen() {
        return stored.union().isOpen();
    }

    /** Unmaps it, for its selections too, and deletes it if it is temporary. */
    @Override
    public void close() {
        stored.union().close();
    }

    @Override
    public String toString() {
        if (!isOpen()) {
            return "Cohort " + name() + " (closed)";
        }
        Metadata metadata = stored.union().metadata();
        return selection.isAll()
                ? String.format(
                        Locale.ROOT,
                        "Cohort %s: %s, k = %d, %,d distinct, %,d bytes%s",
                        name(),
                        Plural.of(size(), "sample"),
                        k(),
                        metadata.totals().distinct(),
                        metadata.bytes(),
                        mode() == Mode.COUNT ? ", with counts" : "")
                : String.format(
                        Locale.ROOT,
                        "Cohort %s: %,d of its %,d samples, k = %d",
                        name(),
                        size(),
                        stored.samples().size(),
                        k());
    }

    /** The same samples, with what each set's handle holds in its place, among the sources of a named sample too. */
    static List<?> withoutHandles(Collection<?> samples) {
        return samples.stream()
                .map(sample -> sample instanceof Map.Entry<?, ?> named
                        ? Map.entry(
                                String.valueOf(named.getKey()),
                                withoutHandles(
                                        named.getValue() instanceof Collection<?> own
                                                ? own
                                                : List.of(named.getValue())))
                        : sample instanceof KmerSet set ? set.namedSet() : sample)
                .toList();
    }

    private KmerExpression set(String name, Expression expression, long knownSize) {
        stored.union().requireOpen();
        return new KmerExpression(NamedSet.of(expression, name, chosenResources, knownSize));
    }

    private ColourSetWalk walk() {
        return new ColourSetWalk(selection, names, numbers, resources().memory());
    }

    private Cohort keeping(IntPredicate test, String ifNone) {
        Selection kept = selection.where(test);
        if (kept.size() == 0) {
            throw new UsageException(ifNone);
        }
        return new Cohort(kept, chosenResources);
    }

    private BitSet numbersOf(Collection<? extends CharSequence> wanted) {
        BitSet found = new BitSet();
        wanted.forEach(name -> found.set(numberOf(name.toString())));
        return found;
    }

    private int numberOf(String name) {
        Integer number = numbers.get(name);
        if (number == null) {
            throw new UsageException("there is no sample '" + name + "' among " + CohortTables.some(names));
        }
        return number;
    }

    private Resources resources() {
        return requireNonNullElse(chosenResources, Resources.defaults());
    }

    Selection selection() {
        return selection;
    }

    private Job job() {
        stored.union().requireOpen();
        return Job.of(resources());
    }

    private static double share(String what, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new UsageException(what + " must be from 0 to 1, not " + value);
        }
        return value;
    }

    private static long atLeast(double share, int samples) {
        return Math.max(1, (long) Math.ceil(share * samples - SLACK));
    }
}
