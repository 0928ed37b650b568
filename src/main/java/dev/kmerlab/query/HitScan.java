package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.work.Job;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds each k-mer along the sequences of a file that has some least count in an expression. Sequences of any length are
 * taken in parts, which all threads prepare, and which are finished in the file's order. Positions are those of the
 * original sequence, also where the set is homopolymer-compressed.
 */
public final class HitScan {
    private static final int BATCH_BYTES = 1 << 16;

    private final Expression expression;
    private final long least;
    // Touched only by the thread that reads.
    private String openId = "";
    private long openLength;

    /** All or some of a sequence, and the hits that start in it. */
    public static final class Part {
        private static final int FIELDS = 5;

        private final long sequence;
        private final String id;
        private final long reached;
        private final boolean isLast;
        private final LongArrayList hits = new LongArrayList();

        private Part(long sequence, String id, long reached, boolean isLast) {
            this.sequence = sequence;
            this.id = id;
            this.reached = reached;
            this.isLast = isLast;
        }

        /** The sequence's number in the file, from 0. */
        public long sequence() {
            return sequence;
        }

        public String id() {
            return id;
        }

        /** The sequence's length up to the end of this part. */
        public long reached() {
            return reached;
        }

        public boolean isLast() {
            return isLast;
        }

        public int hits() {
            return hits.size() / FIELDS;
        }

        public long start(int hit) {
            return hits.getLong(FIELDS * hit);
        }

        public long end(int hit) {
            return hits.getLong(FIELDS * hit + 1);
        }

        public long count(int hit) {
            return hits.getLong(FIELDS * hit + 2);
        }

        /** On the sequence's strand. */
        public PackedKmer kmer(int hit) {
            return new PackedKmer(hits.getLong(FIELDS * hit + 3), hits.getLong(FIELDS * hit + 4));
        }
    }

    private HitScan(Expression expression, long least) {
        this.expression = expression;
        this.least = least;
    }

    /** Each thread gets a function, which does what it can for a part and returns the rest of the work. */
    public static void run(
            Expression expression, long least, Input input, Job job, Supplier<Function<Part, Runnable>> preparers) {
        HitScan scan = new HitScan(expression, least);
        var cut = new ScanWorker.Cut(expression.k(), expression.compressed(), BATCH_BYTES);
        ScanWorker.scan(input, cut, "locating", job, () -> scan.new Worker(preparers.get()));
    }

    private final class Worker extends ScanWorker {
        private final Function<Part, Runnable> preparer;
        private final RecordSearch search = new RecordSearch(expression, true);
        private final List<Part> parts = new ArrayList<>();

        // The record in hand, and how many of its letters in the batch lie before its next stretch.
        private int record;
        private int passed;

        private List<Runnable> endings = List.of();

        Worker(Function<Part, Runnable> preparer) {
            this.preparer = preparer;
        }

        @Override
        void taken(long records) {
            parts.clear();
            for (int i = 0; i < batch.size(); i++) {
                openId = batch.continues(i) ? openId : batch.id(i);
                openLength = (batch.continues(i) ? openLength : 0) + batch.newLetters(i);
                parts.add(new Part(records - batch.size() + i, openId, openLength, !batch.isOpen(i)));
            }
        }

        @Override
        void prepare(LetterCensus census) {
            record = 0;
            passed = 0;
            search.search(batch, census, this::add);
            endings = parts.stream().map(preparer).toList();
        }

        @Override
        void finish() {
            endings.forEach(Runnable::run);
        }

        private void add(int owner, PackedSequences packed, long[] counts, int from, int to) {
            passed = owner == record ? passed : 0;
            record = owner;
            int k = expression.k();
            LongArrayList hits = parts.get(owner).hits;
            for (int i = from; i <= to - k; i++) {
                if (counts[i] >= least && packed.hasKmerAt(i)) {
                    int letter = batch.sequenceStart(owner) + passed + i - from;
                    PackedKmer kmer = PackedKmer.at(packed.words(), i, k);
                    hits.add(position(letter));
                    hits.add(position(letter + k));
                    hits.add(counts[i]);
                    hits.add(kmer.head());
                    hits.add(kmer.tail());
                }
            }
            passed += to - k - from + 1;
        }

        /** Where a letter of the batch's text lies in the record in hand. */
        private long position(int letter) {
            return batch.isCompressed()
                    ? batch.origin(letter)
                    : parts.get(record).reached - (batch.sequenceEnd(record) - letter);
        }
    }
}
