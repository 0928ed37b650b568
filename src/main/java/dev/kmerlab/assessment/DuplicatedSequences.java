package dev.kmerlab.assessment;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.query.HitScan;
import dev.kmerlab.query.Search;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.SpillBuckets;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which sequences hold an assembly's false duplications, and with which others they share them. Each copy of such a
 * k-mer is spilled under its hash with the number of its sequence, so that its copies meet when a bucket is sorted.
 */
final class DuplicatedSequences {
    /** The most sequences with duplications, and the most pairs of them that share any. */
    static final int MOST = 1_000_000;

    /** A k-mer that more sequences hold says nothing of which two belong together. */
    private static final int MOST_HOLDERS = 16;

    private static final int BUCKETS = 256;
    private static final int ENTRY_WORDS = 3;

    private final Long2ObjectOpenHashMap<Holder> holders = new Long2ObjectOpenHashMap<>();

    /** The k-mers that two sequences share, under the lower number and the higher in 32 bits each. */
    private final Long2LongOpenHashMap pairs = new Long2LongOpenHashMap();

    private volatile boolean isTooMany;

    /** A sequence with duplications. */
    static final class Holder {
        final String id;

        /** Its distinct duplicated k-mers, and their further copies within it. */
        long kmers;

        long repeats;

        /** The sequence that shares most of them, or of equals the first. It may be this one. */
        String partner = "";

        private long shared;
        private long rank;

        private Holder(String id) {
            this.id = id;
        }
    }

    /** Counts the assembly again, unless it has no duplications. */
    DuplicatedSequences(NamedSet reads, Input file, Duplication duplication) {
        if (duplication.duplicated() == 0) {
            return;
        }
        Job job = reads.job();
        NamedSet assembly = Assessor.count(file, reads);
        try (var _ = assembly.collection();
                SpillBuckets spill = job.spill(BUCKETS)) {
            List<BucketWriter> writers = new CopyOnWriteArrayList<>();
            HitScan.run(assembly.expression(), 2, file, job, () -> {
                BucketWriter out = new BucketWriter(spill, job.budget().perThread() / 8, BucketWriter.Folder.NONE);
                writers.add(out);
                return spiller(reads, duplication, out);
            });
            writers.forEach(BucketWriter::finish);
            job.workers("matching").forEach(BUCKETS, Object::new, (_, bucket) -> match(spill, bucket, job));
        }
        if (!isTooMany) {
            pairs.long2LongEntrySet().fastForEach(pair -> {
                long first = pair.getLongKey() >>> Integer.SIZE;
                long second = pair.getLongKey() & 0xffffffffL;
                offer(first, second, pair.getLongValue());
                offer(second, first, pair.getLongValue());
            });
        }
    }

    /** Whether a limit was passed, so that nothing is known. */
    boolean isTooMany() {
        return isTooMany;
    }

    /** By its number in the file, or null if it has no duplications. */
    @Nullable
    Holder holder(long sequence) {
        return holders.get(sequence);
    }

    private Function<HitScan.Part, Runnable> spiller(NamedSet reads, Duplication duplication, BucketWriter out) {
        Search search = new Search(reads.expression());
        return part -> {
            long[] counts = part.hits() == 0 || isTooMany ? new long[0] : search.counts(part.hits(), part::kmer);
            boolean hasAny = false;
            for (int hit = 0; hit < counts.length; hit++) {
                if (duplication.isSingle(counts[hit])) {
                    PackedKmer kmer = part.kmer(hit).canonical(reads.k());
                    out.put(
                            (int) (hash(kmer.head(), kmer.tail()) & (BUCKETS - 1)),
                            kmer.head(),
                            kmer.tail(),
                            part.sequence());
                    hasAny = true;
                }
            }
            return !hasAny
                    ? () -> {}
                    : () -> {
                        holders.putIfAbsent(part.sequence(), new Holder(part.id()));
                        if (holders.size() > MOST || part.sequence() > Integer.MAX_VALUE) {
                            isTooMany = true;
                        }
                    };
        };
    }

    /** A bucket that is too large for a thread is read several times, for a part of its k-mers each. */
    private void match(SpillBuckets spill, int bucket, Job job) {
        long parts =
                Math.ceilDiv(4L * Long.BYTES * spill.words(bucket), job.budget().perThread());
        for (long part = 0; part < parts && !isTooMany; part++) {
            long wanted = part;
            List<LongArrayList> columns = List.of(new LongArrayList(), new LongArrayList(), new LongArrayList());
            spill.read(bucket, (words, from, to) -> {
                for (int at = from; at < to; at += ENTRY_WORDS) {
                    if ((hash(words[at], words[at + 1]) >>> Integer.SIZE) % parts == wanted) {
                        for (int i = 0; i < ENTRY_WORDS; i++) {
                            columns.get(i).add(words[at + i]);
                        }
                    }
                }
            });
            long[][] sorted = columns.stream().map(LongArrayList::toLongArray).toArray(long[][]::new);
            LongArrays.radixSort(sorted);
            tally(sorted[0], sorted[1], sorted[2]);
        }
    }

    private synchronized void tally(long[] heads, long[] tails, long[] sequences) {
        LongArrayList own = new LongArrayList();
        for (int from = 0, to = 0; from < heads.length && !isTooMany; from = to) {
            own.clear();
            for (; to < heads.length && heads[to] == heads[from] && tails[to] == tails[from]; to++) {
                Holder holder = holders.get(sequences[to]);
                if (to == from || sequences[to] != sequences[to - 1]) {
                    holder.kmers++;
                    own.add(sequences[to]);
                    continue;
                }
                holder.repeats++;
                if (to == from + 1 || sequences[to] != sequences[to - 2]) {
                    pairs.addTo(sequences[to] << Integer.SIZE | sequences[to], 1);
                }
            }
            for (int i = 1; i < own.size() && own.size() <= MOST_HOLDERS; i++) {
                for (int j = 0; j < i; j++) {
                    pairs.addTo(own.getLong(j) << Integer.SIZE | own.getLong(i), 1);
                }
            }
            isTooMany = pairs.size() > MOST;
        }
    }

    private void offer(long sequence, long other, long shared) {
        Holder holder = holders.get(sequence);
        // Any other sequence goes before the holder itself.
        long rank = other == sequence ? Long.MAX_VALUE : other;
        if (shared > holder.shared || (shared == holder.shared && rank < holder.rank)) {
            holder.shared = shared;
            holder.rank = rank;
            holder.partner = holders.get(other).id;
        }
    }

    private static long hash(long head, long tail) {
        return Hashes.splitmix(head, Hashes.splitmix(tail, 0));
    }
}
