package dev.kmerlab.algebra;

import dev.kmerlab.store.Spectrum;
import dev.kmerlab.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The histogram of some reads, split by the copies that up to eight assemblies have of each k-mer. */
public final class CopySpectra {
    public static final int MOST_ASSEMBLIES = 8;

    /** In one assembly, this many copies stands for any more too. */
    public static final int MANY = 5;

    public static final Predicate<int[]> ANY = _ -> true;
    public static final Predicate<int[]> HELD = copies -> Arrays.stream(copies).sum() > 0;

    private final int assemblies;

    /** The copy numbers that the joint split tells apart. For more than two assemblies, all six would be too many. */
    private final int base;

    private final Split joint;
    private final Split together;
    private final Split[] each;
    private final long[] unsupported;

    /** A histogram from count 0 for each kind of k-mer. */
    private static final class Split {
        final Spectrum[] inReads;
        final long[] notInReads;

        Split(int kinds) {
            inReads = IntStream.range(0, kinds).mapToObj(_ -> new Spectrum()).toArray(Spectrum[]::new);
            notInReads = new long[kinds];
        }

        /** The last kind takes any higher ones. */
        void add(long kind, long count) {
            int at = (int) Math.min(kind, inReads.length - 1);
            if (count > 0) {
                inReads[at].add(count, 1);
            } else {
                notInReads[at]++;
            }
        }

        void addAll(Split other) {
            for (int kind = 0; kind < inReads.length; kind++) {
                inReads[kind].addAll(other.inReads[kind]);
                notInReads[kind] += other.notInReads[kind];
            }
        }

        NavigableMap<Long, Long> rows(int kind) {
            NavigableMap<Long, Long> rows = inReads[kind].rows();
            if (notInReads[kind] > 0) {
                rows.put(0L, notInReads[kind]);
            }
            return rows;
        }

        List<NavigableMap<Long, Long>> all() {
            return IntStream.range(0, inReads.length).mapToObj(this::rows).toList();
        }
    }

    private CopySpectra(int assemblies) {
        this.assemblies = assemblies;
        base = assemblies <= 2 ? MANY + 1 : 2;
        joint = new Split(Math.powExact(base, assemblies));
        together = new Split(Math.max(MANY, assemblies + 1) + 1);
        each = IntStream.range(0, assemblies).mapToObj(_ -> new Split(MANY + 1)).toArray(Split[]::new);
        unsupported = new long[assemblies];
    }

    /** One pass over the reads and then the assemblies, in this order. */
    public static CopySpectra of(List<Expression> sets, Job job) {
        int assemblies = sets.size() - 1;
        CopySpectra all = new CopySpectra(assemblies);
        for (CopySpectra part : CountMatrix.forEachRow(
                sets, job, () -> new CopySpectra(assemblies), (own, _, _, counts) -> own.add(counts))) {
            all.joint.addAll(part.joint);
            all.together.addAll(part.together);
            for (int i = 0; i < assemblies; i++) {
                all.each[i].addAll(part.each[i]);
                all.unsupported[i] += part.unsupported[i];
            }
        }
        return all;
    }

    /** The occurrences in an assembly of k-mers that the reads lack. */
    public long unsupported(int assembly) {
        return unsupported[assembly];
    }

    /** Those in all assemblies. */
    public long unsupported() {
        return Arrays.stream(unsupported).sum();
    }

    /** The histograms of the k-mers that an assembly has 0, 1 and more times. The last takes any further copies. */
    public List<NavigableMap<Long, Long>> byCopies(int assembly) {
        return each[assembly].all();
    }

    /** The same for all assemblies together. */
    public List<NavigableMap<Long, Long>> byCopies() {
        return together.all();
    }

    /** Every combination of the copies in each assembly. With more than two assemblies, 1 stands for any more too. */
    public List<int[]> kinds() {
        return IntStream.range(0, joint.inReads.length).mapToObj(this::copies).toList();
    }

    /** How many k-mers of the chosen {@link #kinds} have each count in the reads, from 0. */
    public NavigableMap<Long, Long> rows(Predicate<int[]> chosen) {
        NavigableMap<Long, Long> rows = new TreeMap<>();
        for (int kind = 0; kind < joint.inReads.length; kind++) {
            if (chosen.test(copies(kind))) {
                joint.rows(kind).forEach((count, kmers) -> rows.merge(count, kmers, Long::sum));
            }
        }
        return rows;
    }

    /** The chosen k-mers that have this count or more in the reads. */
    public long kmers(Predicate<int[]> chosen, long from) {
        return rows(chosen).tailMap(from).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** The median count in the reads of the k-mers that they share with an assembly, or 0 if there are none. */
    public long depth() {
        long left = kmers(HELD, 1) / 2;
        for (Map.Entry<Long, Long> row : rows(HELD).tailMap(1L).entrySet()) {
            left -= row.getValue();
            if (left < 0) {
                return row.getKey();
            }
        }
        return 0;
    }

    private int[] copies(int kind) {
        int[] copies = new int[assemblies];
        Arrays.setAll(copies, i -> kind / Math.powExact(base, assemblies - 1 - i) % base);
        return copies;
    }

    private void add(long[] counts) {
        long kind = 0;
        long sum = 0;
        for (int i = 0; i < assemblies; i++) {
            long copies = counts[i + 1];
            kind = kind * base + Math.min(copies, base - 1);
            sum += Math.min(copies, Integer.MAX_VALUE);
            each[i].add(copies, counts[0]);
            unsupported[i] += counts[0] > 0 ? 0 : copies;
        }
        joint.add(kind, counts[0]);
        together.add(sum, counts[0]);
    }
}
