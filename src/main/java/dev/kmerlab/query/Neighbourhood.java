package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Homopolymers;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the k-mers of an expression that lie close to given ones, by mismatches or by steps through its graph. */
public final class Neighbourhood {
    public static final int MAX_MISMATCHES = 3;

    /** What a k-mer that was found takes, in the set and the list. */
    private static final int BYTES_A_KMER = 128;

    private static final int BATCH = 1 << 14;

    private final int k;
    private final boolean stranded;
    private final boolean compressed;
    private final Search search;
    private final long most;
    private final KmerList asked = new KmerList();
    private final KmerList found = new KmerList();
    private final Set<PackedKmer> known = new HashSet<>();

    /** A k-mer on the strand of the one that was asked for. */
    public record Hit(String kmer, long count, int mismatches) {}

    /** Half of the memory may go to the k-mers that are found. False positives would swamp them, so the set must be exact. */
    public Neighbourhood(Expression expression, long memory) {
        expression.collections().forEach(StoredCollection::listableBlocks);
        k = expression.k();
        stranded = expression.stranded();
        compressed = expression.compressed();
        search = new Search(expression);
        most = Math.min(memory / 2 / BYTES_A_KMER, 1 << 30);
    }

    /** The nearest first, and among them the most abundant. A k-mer that is near on both strands comes once. */
    public List<Hit> near(PackedKmer kmer, int mismatches) {
        if (mismatches < 0 || mismatches > MAX_MISMATCHES) {
            throw new UsageException("mismatches must be from 0 to " + MAX_MISMATCHES + ", not " + mismatches);
        }
        List<Hit> hits = new ArrayList<>();
        for (int distance = 0; distance <= mismatches; distance++) {
            askVariants(kmer.head(), kmer.tail(), 0, distance);
            lookUp();
            for (int i = hits.size(); i < found.size; i++) {
                hits.add(new Hit(found.kmer(i).letters(k), found.counts[i], distance));
            }
        }
        hits.sort(Comparator.comparingInt(Hit::mismatches)
                .thenComparingLong(hit -> -hit.count)
                .thenComparing(Hit::kmer));
        return hits;
    }

    /** Those of some sequences' k-mers that it holds, and all that so many steps in either direction lead to. */
    public KmerList around(Stream<byte[]> sequences, int steps) {
        if (steps < 0) {
            throw new UsageException("bases must be 0 or more, not " + steps);
        }
        sequences
                .map(letters -> compressed ? Homopolymers.compress(letters) : letters)
                .forEach(this::askKmersOf);
        lookUp();
        for (int step = 0, done = 0; step < steps && done < found.size; step++) {
            for (int end = found.size; done < end; done++) {
                found.kmer(done).neighbours(k).forEach(next -> ask(next.head(), next.tail()));
            }
            lookUp();
        }
        return found;
    }

    private void askVariants(long head, long tail, int from, int changes) {
        if (changes == 0) {
            ask(head, tail);
            return;
        }
        for (int place = from; place < k; place++) {
            for (long change = 1; change < 4; change++) {
                long bits = change << (62 - 2 * place);
                boolean inHead = place < Bases.PER_WORD;
                askVariants(inHead ? head ^ bits : head, inHead ? tail : tail ^ bits, place + 1, changes - 1);
            }
        }
    }

    private void askKmersOf(byte[] letters) {
        for (int end = 0, run = 0; end < letters.length; end++) {
            run = Bases.code(letters[end]) < 0 ? 0 : run + 1;
            if (run >= k) {
                PackedKmer kmer = PackedKmer.of(letters, end + 1 - k, k);
                ask(kmer.head(), kmer.tail());
            }
        }
    }

    private void ask(long head, long tail) {
        asked.reserve(1);
        asked.add(head, tail, 0);
        if (asked.size == BATCH) {
            lookUp();
        }
    }

    private void lookUp() {
        Failures.checkInterrupt();
        long[] counts = search.counts(asked.size, asked::kmer);
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0
                    && known.add(stranded ? asked.kmer(i) : asked.kmer(i).canonical(k))) {
                found.add(asked.kmer(i), counts[i]);
            }
        }
        asked.size = 0;
        if (found.size > most) {
            throw new KmerlabException(
                    KmerlabException.Kind.LIMIT,
                    "more than " + most
                            + " k-mers are within reach, which is all that the memory budget allows;"
                            + " ask for fewer bases, leave out rare k-mers or repeats with where, or give more memory");
        }
    }
}
