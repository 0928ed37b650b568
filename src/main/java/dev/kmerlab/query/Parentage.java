package dev.kmerlab.query;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.io.LetterCensus;
import dev.kmerlab.io.RecordBatch;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells which parent a sequence belongs to.
 *
 * @param marks the hap-mers, with the count 1 for the mother's and 2 for the father's, so that one lookup finds either
 * @param motherSize how many are hers
 * @param fatherSize how many are his
 */
public record Parentage(Expression marks, long motherSize, long fatherSize) {
    /** What the verdicts are called, by their numbers. */
    public static final List<String> NAMES = List.of("mother", "father", "unknown");

    /** The k-mers of a record, and the hap-mers among them. */
    static final class Hits {
        long kmers;
        long mother;
        long father;

        void add(Hits other) {
            kmers += other.kmers;
            mother += other.mother;
            father += other.father;
        }
    }

    RecordSearch search() {
        return new RecordSearch(marks, true);
    }

    /** Those of each record. */
    static List<Hits> hits(RecordSearch search, RecordBatch batch, LetterCensus census) {
        List<Hits> all = Stream.generate(Hits::new).limit(batch.size()).toList();
        search.search(batch, census, (record, packed, counts, from, to) -> {
            Hits hits = all.get(record);
            hits.kmers += packed.kmersIn(from, to);
            for (int i = from; i < to; i++) {
                hits.mother += counts[i] & 1;
                hits.father += counts[i] >> 1;
            }
        });
        return all;
    }

    /** Compares the hits as shares of each parent's set, in 128 bits so that a tie is exact. */
    int verdict(Hits hits) {
        int high = Long.compare(Math.multiplyHigh(hits.mother, fatherSize), Math.multiplyHigh(hits.father, motherSize));
        int order = high != 0 ? high : Long.compareUnsigned(hits.mother * fatherSize, hits.father * motherSize);
        return order > 0 ? 0 : order < 0 ? 1 : 2;
    }
}
