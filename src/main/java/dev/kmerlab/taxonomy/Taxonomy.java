package dev.kmerlab.taxonomy;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The taxa that some samples belong to. They are numbered depth first from the root, so a clade is a run of numbers that
 * starts with its own. Immutable.
 */
public final class Taxonomy {
    /** The number that stands for no taxon, and the parent of the root. */
    public static final int NONE = 0;

    public static final int ROOT = 1;

    /** Taxids that are made up lie far above NCBI's, and within an int. */
    private static final long LEAST_MADE_UP = 100_000_000;

    private static final long MADE_UP = 900_000_000;

    private static final Comparator<Taxon> ORDER =
            Comparator.comparing(Taxon::name).thenComparing(Taxon::rank).thenComparingLong(Taxon::id);

    private final List<Taxon> taxa = new ArrayList<>(List.of(Taxon.UNCLASSIFIED));
    private final IntArrayList parents = IntArrayList.of(NONE);
    private final IntArrayList cladeEnds = IntArrayList.of(ROOT);
    private final int[] ofSample;

    /** @param lineages for each sample, its taxa from below the root downwards */
    Taxonomy(List<List<Taxon>> lineages) {
        ofSample = new int[lineages.size()];
        Branch root = new Branch();
        LongSet taken = new LongOpenHashSet();
        for (int sample = 0; sample < ofSample.length; sample++) {
            Branch branch = root;
            for (Taxon taxon : lineages.get(sample)) {
                taken.add(taxon.id());
                branch = branch.children.computeIfAbsent(taxon, _ -> new Branch());
            }
            branch.samples.add(sample);
        }
        add(Taxon.ROOT, root, NONE, taken);
    }

    /** With the taxa of the NCBI dump in a folder, or if that is null those of the sheet alone. */
    public static Taxonomy of(SampleTable samples, @Nullable Path dump, Monitor monitor) {
        return new Taxonomy(new SheetLineages(samples, monitor).read(dump));
    }

    /** One more than the greatest number. */
    public int size() {
        return taxa.size();
    }

    public Taxon taxon(int number) {
        return taxa.get(number);
    }

    public int parent(int number) {
        return parents.getInt(number);
    }

    public int ofSample(int sample) {
        return ofSample[sample];
    }

    /** Whether a taxon is a clade's own or lies below it. */
    public boolean isWithin(int number, int clade) {
        return number >= clade && number < cladeEnds.getInt(clade);
    }

    /** The lowest common ancestor. */
    public int above(int a, int b) {
        int ancestor = Math.min(a, b);
        while (!isWithin(Math.max(a, b), ancestor)) {
            ancestor = parent(ancestor);
        }
        return ancestor;
    }

    /** The lowest common ancestor of some samples, which is that of the first and the last in the order of the numbers. */
    public int above(ColourSet members) {
        int first = size();
        int last = NONE;
        for (int i = 0; i < members.size; i++) {
            first = Math.min(first, ofSample[members.samples[i]]);
            last = Math.max(last, ofSample[members.samples[i]]);
        }
        return members.size == 0 ? NONE : above(first, last);
    }

    /** The nearest taxon of a rank at or above one, or {@link #NONE}. */
    public int at(String rank, int number) {
        int ancestor = number;
        while (ancestor != NONE && !taxon(ancestor).rank().equals(rank)) {
            ancestor = parent(ancestor);
        }
        return ancestor;
    }

    /** The ranks that its taxa have: the main ones from the highest, and then any others. */
    public List<String> ranks() {
        return taxa.stream()
                .map(Taxon::rank)
                .filter(rank -> !rank.equals(Taxon.NO_RANK))
                .distinct()
                .sorted(Comparator.comparingInt(
                        rank -> Math.floorMod(Taxon.RANKS.indexOf(rank), Taxon.RANKS.size() + 1)))
                .toList();
    }

    /** A rank as the taxa spell it, or an error that lists those they have. */
    public String requireRank(String rank) {
        if (!ranks().contains(Taxon.usualName(rank))) {
            throw new UsageException("no reference has a taxon of the rank '" + rank + "'; "
                    + (ranks().isEmpty()
                            ? "ranks come from the sheet's columns such as genus, from a lineage with prefixes such as"
                                    + " g__, or from a column taxid with --taxonomy (taxonomy:)"
                            : "choose from " + String.join(", ", ranks())));
        }
        return Taxon.usualName(rank);
    }

    /** The number of the taxon with a taxid or a name. */
    public int find(String idOrName) {
        List<Integer> exact = called(idOrName, String::equals);
        List<Integer> found = exact.isEmpty() ? called(idOrName, String::equalsIgnoreCase) : exact;
        if (found.isEmpty()) {
            throw new UsageException("no taxon of the references has the name or taxid '" + idOrName + "'; there are "
                    + CohortTables.some(taxa.stream().map(Taxon::name).toList()));
        } else if (found.size() > 1) {
            throw new UsageException("several taxa are called '" + idOrName + "'; give the taxid of one: "
                    + found.stream()
                            .limit(Taxon.RANKS.size())
                            .map(this::taxon)
                            .map(taxon -> taxon.id() + " (" + taxon.rank() + ")")
                            .collect(Collectors.joining(", ")));
        }
        return found.getFirst();
    }

    private List<Integer> called(String idOrName, BiPredicate<String, String> same) {
        String unprefixed = idOrName.replaceFirst("^[a-z]__", "");
        return IntStream.range(0, size())
                .filter(number -> Long.toString(taxon(number).id()).equals(idOrName)
                        || same.test(taxon(number).name(), unprefixed)
                        || same.test(taxon(number).name(), idOrName))
                .boxed()
                .toList();
    }

    private void add(Taxon taxon, Branch branch, int parent, LongSet taken) {
        int number = taxa.size();
        taxa.add(taxon.id() != 0 ? taxon : taxon.numbered(madeUp(taxon, taxon(parent), taken)));
        parents.add(parent);
        cladeEnds.add(number);
        branch.samples.forEach(sample -> ofSample[sample] = number);
        branch.children.forEach((child, below) -> add(child, below, number, taken));
        cladeEnds.set(number, taxa.size());
    }

    /** It follows from the lineage, so other cohorts give the same one, unless two of a cohort's taxa hash alike. */
    private static long madeUp(Taxon taxon, Taxon parent, LongSet taken) {
        long hash = (taxon.rank() + ';' + taxon.name()).chars().asLongStream().reduce(parent.id(), Taxonomy::mix);
        while (!taken.add(LEAST_MADE_UP + Math.floorMod(hash, MADE_UP))) {
            hash = mix(hash, 1);
        }
        return LEAST_MADE_UP + Math.floorMod(hash, MADE_UP);
    }

    private static long mix(long hash, long letter) {
        return Hashes.splitmix(31 * hash + letter, 1);
    }

    private static final class Branch {
        final Map<Taxon, Branch> children = new TreeMap<>(ORDER);
        final IntArrayList samples = new IntArrayList(0);
    }
}
