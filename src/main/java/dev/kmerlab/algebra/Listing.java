package dev.kmerlab.algebra;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.KffLayout;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextSink;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.work.Job;
import java.util.List;

/** Writes out every k-mer of an expression. */
public final class Listing {
    private Listing() {}

    /** Appends a canonical k-mer and its count. */
    interface Format {
        void append(TextBuffer text, long kmer, long count);
    }

    /** Lines of k-mer, tab and count. */
    public static void dump(Expression expression, boolean sorted, TextSink sink, Job job) {
        int k = expression.k();
        Format line = (text, kmer, count) ->
                text.kmer(kmer, k).append('\t').number(count).append('\n');
        if (sorted) {
            SortedKmers.write(expression, line, sink, job);
            return;
        }
        Pass.RangeAction<Pass.Text> lines = (text, evaluator, range) -> {
            KmerList kmers = evaluator.evaluate(expression, range);
            for (int i = 0; i < kmers.size; i++) {
                line.append(text.buffer(), Kmers.canonical(kmers.kmers[i], k), kmers.counts[i]);
            }
        };
        try (Pass pass = new Pass(List.of(expression), job)) {
            pass.write("writing", () -> lines, sink);
        }
    }

    /** Needs the expression's histogram, since KFF states the number of k-mers and the size of counts first */
    public static void kff(Expression expression, Spectrum histogram, TextSink sink, Job job) {
        long greatest = histogram.distinct() == 0 ? 1 : histogram.rows().lastKey();
        int countBytes = Math.ceilDiv(PackedInts.widthFor(greatest), Byte.SIZE);
        KffLayout layout = new KffLayout(expression.k(), histogram.distinct(), countBytes);
        sink.append(layout.head());
        SortedKmers.write(expression, layout::append, sink, job);
        sink.append(layout.tail(1, greatest));
    }

    public static Spectrum histogram(Expression expression, Job job) {
        return Pass.over(expression, job, "counting", Spectrum::new, (spectrum, kmers) -> spectrum.addAll(kmers))
                .stream()
                .reduce(new Spectrum(), Spectrum::addAll);
    }
}
