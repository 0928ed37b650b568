package dev.kmerlab.abundance;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Community} of each of some metagenomes, and warns of what the data cannot tell. */
public final class Profiler {
    public static final double DEFAULT_MIN_ANI = 0.95;

    /** From this identity on, a reference that has no row is worth a word. Conserved genes alone give up to 0.85. */
    private static final double RELATED = 0.88;

    /** So is one with no depth, of which a read's worth of k-mers and one in so many were found. */
    private static final int TRACE = 10_000;

    private static final int READ_KMERS = 100;

    /** Below this depth, k-mers that both mates of a pair have read throw it off by a tenth and more. */
    private static final double THIN = 3;

    /** No reads are trusted to have fewer wrong bases. */
    private static final double LEAST_ERROR_RATE = 0.003;

    private final Selection selection;
    private final List<String> names;
    private final double minAni;
    private final InputOptions reading;
    private final Job job;
    private final long inputBytes;

    /** Made at first need, and then kept for all metagenomes. */
    private @Nullable ReadCounter counter;

    private Profiler(Selection selection, double minAni, InputOptions reading, long inputBytes, Job job) {
        this.selection = selection;
        this.minAni = minAni;
        this.reading = reading;
        this.inputBytes = inputBytes;
        this.job = job;
        names = selection.table().names();
    }

    /**
     * Profiles each metagenome in turn.
     *
     * @param sources sets, and the names of files and of collections' folders
     * @param name if given, the sources are one metagenome
     */
    public static List<Community> run(
            Selection selection, List<?> sources, @Nullable String name, double minAni, InputOptions reading, Job job) {
        List<Metagenome> apart = Metagenome.among(sources, job.monitor());
        List<Metagenome> all = name == null ? apart : List.of(Metagenome.joined(name, apart));
        List<Input> inputs = all.stream().flatMap(one -> one.files().stream()).toList();
        if (inputs.isEmpty() && reading.minQuality() > 0) {
            throw new UsageException(
                    "a collection has no qualities; give the least quality to its build, or give the reads");
        }
        List<String> labels = Labels.of(all, Metagenome::name, Metagenome::origin, List.of());
        Profiler profiler = new Profiler(selection, minAni, reading, Input.totalSize(inputs), job);
        return IntStream.range(0, all.size())
                .mapToObj(i -> profiler.profile(labels.get(i), all.get(i)))
                .toList();
    }

    private Community profile(String name, Metagenome metagenome) {
        if (metagenome.set() != null) {
            return profile(name, metagenome.set());
        } else if (metagenome.files().isEmpty()) {
            try (StoredCollection stored = metagenome.open()) {
                return profile(name, NamedSet.of(stored));
            }
        }
        counter = counter != null ? counter : new ReadCounter(selection, inputBytes, job);
        ReadCounter.Result counted = counter.count(reading.applyTo(metagenome.files(), job.tmp()));
        return decide(name, counted.shared(), 1, counted.occurrences(), true);
    }

    private Community profile(String name, NamedSet set) {
        set.requireOpen();
        Expression kmers = set.expression();
        selection.colourSetNumbers().requireLike(selection.cohort().union().name(), kmers, name);
        long least = Selection.hasCounts(kmers) ? leastCount(kmers) : 0;
        if (least > 1) {
            warn(
                    name,
                    "lacks the k-mers seen fewer than " + least + " times, so rare genomes are missed and the shares"
                            + " are too high; give the reads, or a collection built with no least count");
        }
        Community found = decide(
                name, SharedKmers.of(selection, kmers, job), least, set.total(), set.isCollection() && least == 1);
        if (least == 1 && (found.rows().isEmpty() || found.rows().stream().anyMatch(row -> row.depth() < THIN))) {
            warn(
                    name,
                    "a collection cannot tell whether its mates overlapped; if they did, rare genomes come out too deep"
                            + " or are missed, so give the reads themselves");
        }
        return found;
    }

    /** The count below which a set has dropped its k-mers. */
    private static long leastCount(Expression set) {
        return switch (set) {
            case Expression.Leaf(StoredCollection stored) -> stored.recipe().minCount();
            case Expression.Counted counted -> Math.max(counted.least(), leastCount(counted.operand()));
            default -> leastCount(set.operands().getFirst());
        };
    }

    /** @param isWhole whether no k-mers were dropped, so that all reading errors are among those that the cohort lacks */
    private Community decide(String name, SharedKmers shared, long least, long occurrences, boolean isWhole) {
        double known = (double) shared.occurrences() / (double) Math.max(1, occurrences);
        double errorRate = isWhole ? Math.max(LEAST_ERROR_RATE, 1 - perBase(known)) : 1;
        Contest contest = new Contest(selection, shared, least, errorRate, minAni, job);
        List<Contest.Winner> winners = contest.winners();
        double depths = winners.stream()
                .mapToDouble(winner -> winner.match().depth())
                .filter(Double::isFinite)
                .sum();
        List<Community.Row> rows = new ArrayList<>();
        for (Contest.Winner winner : winners) {
            int sample = winner.sample();
            Match match = winner.match();
            double share = match.depth() * selection.cohort().distinct(selection.inCohort(sample)) / occurrences;
            rows.add(new Community.Row(
                    name,
                    sample,
                    names.get(sample),
                    ani(match),
                    match.depth(),
                    match.depth() / depths,
                    Math.min(1, share),
                    match.found()));
        }
        rows.sort(Community.DEEPEST_FIRST);
        List<String> rough = winners.stream()
                .filter(winner -> winner.match().isRough())
                .map(winner -> names.get(winner.sample()))
                .toList();
        if (!rough.isEmpty()) {
            warn(name, "few k-mers were seen twice, so depth and identity are rough for " + CohortTables.some(rough));
        }

        warnOfDoubts(name, contest, rows, least);
        return new Community(name, List.copyOf(rows));
    }

    private void warnOfDoubts(String name, Contest contest, List<Community.Row> rows, long least) {
        List<String> depthless = rows.stream()
                .filter(row -> Double.isNaN(row.depth()))
                .map(Community.Row::name)
                .toList();
        if (least == 0) {
            warn(name, "has no counts, so there is no depth, and a genome that was read thinly is missed");
            return;
        } else if (!depthless.isEmpty()) {
            warn(
                    name,
                    "the counts are not those of reads, or too few, so there is no depth for "
                            + CohortTables.some(depthless));
        }
        List<String> relatives = others(
                contest,
                match -> match.hasDepth() && ani(match) >= RELATED && ani(match) < minAni,
                match -> String.format(Locale.ROOT, " at %.3f", ani(match)));
        if (!relatives.isEmpty()) {
            warn(
                    name,
                    "holds relatives of references that are below the least identity of " + minAni
                            + " (--min-ani, minAni), and have no row: " + CohortTables.some(relatives));
        }
        List<String> traces = others(
                contest,
                match -> !match.hasDepth() && match.found() >= Math.max(READ_KMERS, match.kmers() / TRACE),
                match -> ", " + match.found() + " k-mers");
        if (!traces.isEmpty()) {
            warn(name, "has too few k-mers to tell the depth and identity of " + CohortTables.some(traces));
        }
    }

    /** The references that are no relatives of any row and pass a test, the likeliest first. */
    private List<String> others(Contest contest, Predicate<Match> test, Function<Match, String> detail) {
        List<Contest.Winner> found = new ArrayList<>();
        for (int sample = 0; sample < names.size(); sample++) {
            int number = sample;
            contest.unrelated(sample).filter(test).ifPresent(match -> found.add(new Contest.Winner(number, match)));
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(one -> -one.match().present()))
                .map(one -> names.get(one.sample()) + detail.apply(one.match()))
                .toList();
    }

    private double ani(Match match) {
        return perBase(match.present());
    }

    /** The share of bases that agree, where this share of k-mers does. */
    private double perBase(double share) {
        return Math.pow(Math.min(1, share), 1.0 / selection.colourSetNumbers().k());
    }

    private void warn(String name, String what) {
        job.monitor().warning(name + ": " + what);
    }
}
