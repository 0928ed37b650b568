package dev.kmerlab.algebra;

import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextSink;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * An expression's k-mers in alphabetical order, within the memory budget: they are spilled by their first bases, and
 * each bucket is sorted, or spilled again by the next bases if it is too large.
 */
final class SortedKmers {
    private static final int FIRST_BITS = 10;
    private static final int NEXT_BITS = 6;
    private static final int BYTES_PER_KMER = 80;
    private static final int KMERS_PER_PIECE = 1 << 13;

    private final Job job;
    private final Listing.Format format;
    private final TextSink sink;
    private final TextBuffer text = new TextBuffer();
    private final LongArrayList pairs = new LongArrayList();
    private long[] sorted = new long[0];

    private SortedKmers(Job job, Listing.Format format, TextSink sink) {
        this.job = job;
        this.format = format;
        this.sink = sink;
    }

    static void write(Expression expression, Listing.Format format, TextSink sink, Job job) {
        int k = expression.k();
        int shift = 2 * k - FIRST_BITS;
        try (SpillBuckets spill = job.spill(1 << FIRST_BITS)) {
            Supplier<BucketWriter> writers =
                    () -> new BucketWriter(spill, Build.pageMemory(job.budget()), BucketWriter.Folder.NONE);
            Pass.over(expression, job, "reading", writers, (writer, kmers) -> {
                        for (int i = 0; i < kmers.size; i++) {
                            long kmer = Kmers.canonical(kmers.kmers[i], k);
                            writer.put((int) (kmer >>> shift), kmer, kmers.counts[i]);
                        }
                    })
                    .forEach(BucketWriter::finish);
            job.inOrder(
                    "sorting",
                    spill.buckets(),
                    () -> new SortedKmers(job, format, sink),
                    (sorter, bucket, out) -> sorter.write(spill, bucket, shift, out),
                    piece -> sink.write(piece.array()));
        }
    }

    /** @param bits the low bits in which the bucket's k-mers differ */
    private void write(SpillBuckets spill, int bucket, int bits, Consumer<Piece> out) {
        Failures.checkInterrupt();
        if (spill.words(bucket) / 2 > job.budget().perThread() / BYTES_PER_KMER && bits >= NEXT_BITS) {
            split(spill, bucket, bits - NEXT_BITS, out);
            return;
        }
        pairs.clear();
        pairs.ensureCapacity((int) spill.words(bucket));
        spill.read(bucket, (words, from, to) -> pairs.addElements(pairs.size(), words, from, to - from));
        sort(bits);
        for (int from = 0; from < pairs.size(); from += 2 * KMERS_PER_PIECE) {
            text.clear();
            for (int at = from; at < Math.min(pairs.size(), from + 2 * KMERS_PER_PIECE); at += 2) {
                format.append(text, sorted[at], sorted[at + 1]);
            }
            out.accept(Piece.of(sink.encode(text)));
        }
    }

    private void split(SpillBuckets spill, int bucket, int shift, Consumer<Piece> out) {
        try (SpillBuckets parts = job.privateSpill(1 << NEXT_BITS)) {
            BucketWriter writer = new BucketWriter(parts, job.budget().perThread() / 64, BucketWriter.Folder.NONE);
            spill.read(bucket, (words, from, to) -> {
                for (int at = from; at < to; at += 2) {
                    writer.put((int) (words[at] >>> shift) & ((1 << NEXT_BITS) - 1), words[at], words[at + 1]);
                }
            });
            writer.finish();
            for (int part = 0; part < parts.buckets(); part++) {
                write(parts, part, shift, out);
            }
        }
    }

    /** A counting sort on as many bits as leave a few k-mers in each group, and then a sort of each group. */
    private void sort(int bits) {
        long[] source = pairs.elements();
        int end = pairs.size();
        int groupBits = Math.min(bits, PackedInts.widthFor(end / 4));
        int shift = bits - groupBits;
        int mask = (1 << groupBits) - 1;
        int[] starts = new int[mask + 2];
        for (int at = 0; at < end; at += 2) {
            starts[(int) (source[at] >>> shift) & mask]++;
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        sorted = LongArrays.ensureCapacity(sorted, end, 0);
        for (int at = 0; at < end; at += 2) {
            int to = 2 * --starts[(int) (source[at] >>> shift) & mask];
            sorted[to] = source[at];
            sorted[to + 1] = source[at + 1];
        }
        for (int group = 0; group <= mask; group++) {
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    starts[group], starts[group + 1], (a, b) -> Long.compare(sorted[2 * a], sorted[2 * b]), this::swap);
        }
    }

    private void swap(int a, int b) {
        LongArrays.swap(sorted, 2 * a, 2 * b, 2);
    }
}
