package dev.kmerlab.sites;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.bits.BitWriter;
import dev.kmerlab.bits.Hashes;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.KeyOrder;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Finds the sites at which a set has several alleles. Each k-mer is spilled under a hash of its flanks, so the alleles
 * of a site meet when a bucket is sorted. That is far cheaper than looking up the three variants of every k-mer.
 *
 * <p>An entry is the hash, then a count with four bits below it, and for long k-mers their tail. The hash is a bijection
 * of the head for any one tail, so entries with the same hash and tail have the same flanks.
 */
final class SiteSearch implements AutoCloseable {
    private static final int BUCKET_BITS = 10;
    private static final int BYTES_PER_ENTRY = 80;

    /** Below these flags lies the middle base, or for a mark 3 if it was reversed. */
    private static final int PALINDROME = 4;

    private static final int MARK = 8;
    private static final int FLAG_BITS = 4;
    private static final long MAX_COUNT = Long.MAX_VALUE >> FLAG_BITS;

    private final int k;
    private final int stride;

    /** Where the middle base lies in a k-mer's head. */
    private final int middle;

    private final Job job;
    private final SpillBuckets spill;

    /** Does one thread's share. What it gives out is put in the order of the sites. */
    interface Action<W> {
        void accept(W worker, Site site, Consumer<Piece> out);
    }

    /** Reads the set, which must have passed {@link #requireSites}. */
    SiteSearch(Expression set, Job job) {
        k = set.k();
        stride = k > Bases.PER_WORD ? 3 : 2;
        middle = Long.SIZE - 1 - k;
        this.job = job;
        spill = job.spill(1 << BUCKET_BITS);
        try {
            Pass.over(set, job, "reading", Writer::new, (out, reader, range) -> out.addAll(reader.kmers(set, range)))
                    .forEach(Writer::finish);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Refuses a set whose k-mers have no middle base, or may be there on both strands. */
    static void requireSites(String name, Expression set, String analysis) {
        if (set.k() % 2 == 0 || set.k() == 1) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    name + " has k = " + set.k() + ", but " + analysis + " need k-mers with a middle base between two"
                            + " flanks; build it with an odd k, such as 31");
        } else if (set.stranded()) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    name + " is stranded, but " + analysis + " need canonical k-mers; build it without that option");
        }
    }

    Writer writer() {
        return new Writer();
    }

    /** Gives each site with several alleles, and each palindrome, in an order that depends on the flanks alone. */
    <W> List<W> forEach(String stage, Supplier<W> factory, Action<W> action, Consumer<Piece> consumer) {
        return job
                .inOrder(
                        stage,
                        spill.buckets(),
                        () -> new Matcher<>(factory.get(), action),
                        (matcher, bucket, out) -> matcher.match(bucket, out),
                        consumer)
                .stream()
                .map(matcher -> matcher.worker)
                .toList();
    }

    @Override
    public void close() {
        spill.close();
    }

    /** One thread's way in. */
    final class Writer {
        private final BucketWriter out =
                new BucketWriter(spill, Build.pageMemory(job.budget()), BucketWriter.Folder.NONE);

        /** Ties a number to the flanks of a k-mer, without making it an allele. */
        void mark(long head, long tail, long number) {
            put(head & ~(3L << middle), tail, number << FLAG_BITS | MARK);
        }

        void finish() {
            out.finish();
        }

        private void addAll(KmerList kmers) {
            for (int i = 0; i < kmers.size; i++) {
                put(kmers.heads[i], kmers.tails[i], Math.min(kmers.counts[i], MAX_COUNT) << FLAG_BITS);
            }
        }

        private void put(long head, long tail, long value) {
            PackedKmer reverse = new PackedKmer(head, tail).reverseComplement(k);
            long flanks = head & ~(3L << middle);
            long otherFlanks = reverse.head() & ~(3L << middle);
            // The head has a whole flank, and part of the other. Equal heads have equal first flanks, and so equal
            // second ones.
            long turn = Long.compareUnsigned(otherFlanks, flanks) >> 31;
            long entry = value | ((head >>> middle ^ turn) & 3) | (flanks == otherFlanks ? PALINDROME : 0);
            long leastTail = tail ^ ((tail ^ reverse.tail()) & turn);
            long hash = Hashes.splitmix(flanks ^ ((flanks ^ otherFlanks) & turn), Hashes.splitmix(leastTail, 0));
            int bucket = (int) (hash >>> -BUCKET_BITS);
            if (stride == 2) {
                out.put(bucket, hash, entry);
            } else {
                out.put(bucket, hash, entry, leastTail);
            }
        }
    }

    private final class Matcher<W> {
        private final W worker;
        private final Action<W> action;
        private final KeyOrder order = new KeyOrder();
        private final Site site = new Site();
        private long[] hashes = new long[0];
        private long[] values = new long[0];
        private long[] tails = new long[0];
        private int size;

        Matcher(W worker, Action<W> action) {
            this.worker = worker;
            this.action = action;
        }

        /** A bucket that is too large for a thread is read several times, for a part of its hashes each. */
        void match(int bucket, Consumer<Piece> out) {
            int bits = PackedInts.widthFor(
                    spill.words(bucket) / stride / (job.budget().perThread() / BYTES_PER_ENTRY));
            for (int part = 0; part < 1 << bits; part++) {
                Failures.checkInterrupt();
                int wanted = part;
                size = 0;
                spill.read(bucket, (words, from, to) -> load(words, from, to, wanted, bits));
                order.sort(hashes, size);
                for (int from = 0, to; from < size; from = to) {
                    to = order.endOfGroup(from);
                    if (to > from + 1 || (values[order.record(from)] & PALINDROME) != 0) {
                        tell(from, to, out);
                    }
                }
            }
        }

        private void load(long[] words, int from, int to, int part, int bits) {
            int room = size + (to - from) / stride;
            hashes = LongArrays.grow(hashes, room);
            values = LongArrays.grow(values, room);
            tails = LongArrays.grow(tails, room);
            for (int at = from; at < to; at += stride) {
                hashes[size] = words[at];
                values[size] = words[at + 1];
                tails[size] = stride == 2 ? 0 : words[at + 2];
                size += BitWriter.first(words[at] << BUCKET_BITS, bits) == part ? 1 : 0;
            }
        }

        /** Entries of one hash are one site, unless long flanks collide; then the sites go in order of tail. */
        private void tell(int from, int to, Consumer<Piece> out) {
            for (long last = -1, tail; (tail = leastTailAbove(last, from, to)) != Long.MAX_VALUE; last = tail) {
                Arrays.fill(site.counts, 0);
                site.alleles = 0;
                site.marks = 0;
                for (int at = from; at < to; at++) {
                    if (tails[order.record(at)] >>> 2 == tail) {
                        add(values[order.record(at)]);
                    }
                }
                if (site.alleles > (site.isPalindrome ? 0 : 1)) {
                    action.accept(worker, site, out);
                }
            }
        }

        /** A tail has at most 31 bases, so it can be shifted into a number that is not negative. */
        private long leastTailAbove(long last, int from, int to) {
            long least = Long.MAX_VALUE;
            for (int at = from; at < to; at++) {
                long tail = tails[order.record(at)] >>> 2;
                least = tail > last ? Math.min(least, tail) : least;
            }
            return least;
        }

        private void add(long value) {
            site.isPalindrome = (value & PALINDROME) != 0;
            if ((value & MARK) == 0) {
                site.counts[(int) value & 3] = value >>> FLAG_BITS;
                site.alleles++;
            } else {
                site.marks++;
                site.mark = value >>> FLAG_BITS;
                site.isMarkReversed = (value & 3) != 0;
            }
        }
    }
}
