package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Overlaps;
import dev.kmerlab.value.Mode;
import dev.kmerlab.work.Job;
import java.util.Arrays;

/**
 * What every pair of a cohort's samples shares, added up class by class.
 *
 * <p>A class that has most of the samples between its first and its last is taken as that whole range R less those that
 * are missing, M. Its pairs are then M × M, and f × R and its transpose, where f is R / 2 - M; a row of the latter is two
 * entries of a table of differences. So a class costs the square of its members or of its gaps, whichever are fewer.
 */
public final class Sharing {
    private final int samples;
    private final boolean withCounts;
    private final long[] shared;
    private final long[] lesserCounts;
    private final long[][] differences;
    private final int[] missing;

    private Sharing(int samples, boolean withCounts) {
        this.samples = samples;
        this.withCounts = withCounts;
        shared = new long[Overlaps.cell(samples, 0)];
        lesserCounts = withCounts ? new long[shared.length] : shared;
        differences = new long[samples][samples + 1];
        missing = new int[samples];
    }

    public static Overlaps of(Selection selection, Job job) {
        int size = selection.size();
        boolean withCounts = selection.cohort().mode() == Mode.COUNT;
        Job fitted = job.withRoomFor(2L * Long.BYTES * size * size);
        Sharing all =
                selection.forEachClass("comparing", fitted, () -> new Sharing(size, withCounts), Sharing::add).stream()
                        .map(Sharing::settle)
                        .reduce(Sharing::plus)
                        .orElseGet(() -> new Sharing(size, withCounts));
        return new Overlaps(size, all.shared, all.lesserCounts);
    }

    private void add(Members members) {
        int first = members.samples[0];
        int last = members.samples[members.size - 1];
        if (withCounts) {
            addLesserCounts(members);
        }
        if (2 * members.size <= last - first + 1) {
            addPairs(members.samples, members.size, members.kmers);
            return;
        }
        int gaps = 0;
        for (int sample = first, next = 0; sample <= last; sample++) {
            int isMember = members.samples[next] == sample ? 1 : 0;
            long twice = (2L * isMember - 1) * members.kmers;
            differences[sample][first] += twice;
            differences[sample][last + 1] -= twice;
            missing[gaps] = sample;
            gaps += 1 - isMember;
            next += isMember;
        }
        addPairs(missing, gaps, members.kmers);
    }

    private void addPairs(int[] list, int size, long kmers) {
        for (int a = 0; a < size; a++) {
            int row = Overlaps.cell(list[a], 0);
            for (int b = 0; b <= a; b++) {
                shared[row + list[b]] += kmers;
            }
        }
    }

    /** These cannot wrap, since each is at most a sample's total. */
    private void addLesserCounts(Members members) {
        for (int a = 0; a < members.size; a++) {
            int row = Overlaps.cell(members.samples[a], 0);
            for (int b = 0; b <= a; b++) {
                lesserCounts[row + members.samples[b]] +=
                        members.kmers * Math.min(members.counts[a], members.counts[b]);
            }
        }
    }

    private Sharing settle() {
        for (long[] row : differences) {
            for (int column = 1; column < samples; column++) {
                row[column] += row[column - 1];
            }
        }
        for (int a = 0; a < samples; a++) {
            for (int b = 0; b <= a; b++) {
                shared[Overlaps.cell(a, b)] += (differences[a][b] + differences[b][a]) / 2;
            }
        }
        return this;
    }

    private Sharing plus(Sharing other) {
        Arrays.setAll(shared, cell -> shared[cell] + other.shared[cell]);
        if (withCounts) {
            Arrays.setAll(lesserCounts, cell -> lesserCounts[cell] + other.lesserCounts[cell]);
        }
        return this;
    }
}
