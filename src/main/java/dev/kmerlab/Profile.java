package dev.kmerlab;

import dev.kmerlab.plot.Axis;
import dev.kmerlab.plot.Lines;
import dev.kmerlab.query.Median;
import dev.kmerlab.table.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The count of the k-mer that starts at each position of a sequence, from 0. */
public final class Profile {
    private final String title;

    /** With -1 where a letter that is not a base leaves no k-mer. */
    private final long[] found;

    Profile(String title, long[] counts) {
        this.title = title;
        found = counts;
    }

    /** The number of positions: the sequence's length less k-1. */
    public int size() {
        return found.length;
    }

    /** 0 where the k-mer is absent, or has a letter that is not a base. */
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

    /** Columns: position, count. */
    public Table table() {
        return Tables.ofProfile(title, counts());
    }

    /** A plot of this profile, over any others. */
    public Plot plot(Profile... others) {
        List<Profile> all = Stream.concat(Stream.of(this), Stream.of(others)).toList();
        List<Lines.Series> series = all.stream()
                .map(profile -> Lines.Series.along(profile.title, profile.size(), profile::count))
                .toList();
        int size = all.stream().mapToInt(Profile::size).max().orElseThrow();
        return Plot.of(new Lines(
                others.length == 0 ? title : "k-mer counts",
                Axis.linear("position", 0, size),
                Axis.fitLinear("count", series),
                series,
                List.of()));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Profile of %s: %,d k-mers, %.1f%% found, median %.1f",
                title,
                kmers(),
                100 * covered(),
                median());
    }

    private LongStream ofKmers() {
        return Arrays.stream(found).filter(count -> count >= 0);
    }
}
