package dev.kmerlab.cohort;

import dev.kmerlab.io.Input;
import dev.kmerlab.query.Median;
import dev.kmerlab.query.Screen;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells which samples hold each sequence of a file. A sequence's hits are added up by class, and by sample last. */
public final class CohortSearch implements Screen.Summary<List<CohortSearch.Hit>> {
    private final Selection.Reader classes;
    private final double minFraction;
    private final long[] found;

    /** A sample holds {@code found} of a sequence's {@code kmers}, repeats included. */
    public record Hit(String query, int sample, long kmers, long found) {}

    private CohortSearch(Selection selection, double minFraction) {
        classes = selection.reader();
        this.minFraction = minFraction;
        found = new long[selection.size()];
    }

    /** Gives the samples that hold at least one k-mer and this share, in the order of the file and then of the samples. */
    public static void run(Selection selection, Input input, double minFraction, Job job, Consumer<Hit> consumer) {
        Screen.<List<Hit>>run(
                selection.classNumbers(),
                input,
                job,
                () -> new CohortSearch(selection, minFraction),
                hits -> hits.forEach(consumer));
    }

    @Override
    public List<Hit> of(String id, long length, Median counts) {
        counts.forEach((number, times) -> {
            if (number > 0) {
                Members members = classes.read(number);
                for (int i = 0; i < members.size; i++) {
                    found[members.samples[i]] += times;
                }
            }
        });
        List<Hit> hits = new ArrayList<>();
        for (int sample = 0; sample < found.length; sample++) {
            if (found[sample] > 0 && found[sample] + 1e-9 >= minFraction * counts.size()) {
                hits.add(new Hit(id, sample, counts.size(), found[sample]));
            }
            found[sample] = 0;
        }
        return hits;
    }
}
