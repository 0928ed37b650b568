package dev.kmerlab;

import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.Slices;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.chart.Chart;
import dev.kmerlab.plot.chart.Series;
import dev.kmerlab.query.Median;
import dev.kmerlab.table.Tables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The count of the k-mer that starts at each position of a sequence, from 0. The table and the plot of a slice number
 * its positions as the whole sequence does.
 */
public final class Profile {
    private final String title;
    private final int start;

    /** With -1 where a letter that is not a base leaves no k-mer. */
    private final long[] found;

    /** In a compressed set, the positions within a run, which repeat the k-mer of its first base. */
    private final BitSet repeating = new BitSet();

    Profile(String name, CharSequence sequence, long[] counts, boolean compressed) {
        for (int i = 1; compressed && i < counts.length; i++) {
            repeating.set(i, Homopolymers.continues((byte) sequence.charAt(i - 1), (byte) sequence.charAt(i)));
        }
        Optional<Slices.Place> place = Sequence.placeOf(sequence);
        title = name + place.map(known -> " along " + known.id()).orElse("");
        start = place.map(Slices.Place::start).orElse(0);
        found = counts;
    }

    /** Where position 0 lies in the sequence that this one is a slice of; 0 if it is no slice. */
    public int start() {
        return start;
    }

    /** The number of positions: the sequence's length less k-1. */
    public int size() {
        return found.length;
    }

    /** False where the window has a letter that is not a base, such as N. */
    public boolean hasKmer(int position) {
        return found[position] >= 0;
    }

    /** 0 where the k-mer is absent, or there is none; {@link #hasKmer} tells which. */
    public long count(int position) {
        return Math.max(0, found[position]);
    }

    public long[] counts() {
        return Arrays.stream(found).map(count -> Math.max(0, count)).toArray();
    }

    /** The number of positions that have a k-mer. */
    public long kmers() {
        return ofKmers().count();
    }

    /** The number of those whose k-mer the set holds. */
    public long found() {
        return ofKmers().filter(count -> count > 0).count();
    }

    /** The share of the sequence's k-mers that the set holds. */
    public double covered() {
        return (double) found() / Math.max(1, kmers());
    }

    /** Over the sequence's k-mers, absent ones included; 0 if it has none. */
    public double median() {
        Median median = new Median();
        ofKmers().forEach(median::add);
        return median.value();
    }

    /** Over the sequence's k-mers, absent ones included; 0 if it has none. */
    public double mean() {
        return ofKmers().asDoubleStream().average().orElse(0);
    }

    /** Columns: position, count. The count is missing where there is no k-mer. */
    public Table table() {
        return Tables.ofProfile(title, start, found);
    }

    /** A plot of this profile, over any others. It has gaps where there are no k-mers. */
    public Plot plot(Profile... others) {
        List<Profile> all = Stream.concat(Stream.of(this), Stream.of(others)).toList();
        List<Series> series = all.stream().map(Profile::series).toList();
        int from = all.stream().mapToInt(Profile::start).min().orElseThrow();
        int to = all.stream()
                .mapToInt(profile -> profile.start + profile.size())
                .max()
                .orElseThrow();
        return Plot.of(
                others.length == 0 ? title : "k-mer counts",
                new Chart(Axis.linear("position", from, to), Axis.fromZero("count"), series, List.of()));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Profile of %s: %,d %s, %.1f%% found, median %.1f",
                title,
                kmers(),
                kmers() == 1 ? "k-mer" : "k-mers",
                100 * covered(),
                median());
    }

    private Series series() {
        return Series.along(title, start, size(), i -> hasKmer(i) ? (double) found[i] : Double.NaN);
    }

    private LongStream ofKmers() {
        return IntStream.range(0, found.length)
                .filter(i -> found[i] >= 0 && !repeating.get(i))
                .mapToLong(i -> found[i]);
    }
}
