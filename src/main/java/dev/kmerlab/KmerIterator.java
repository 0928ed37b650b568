package dev.kmerlab;

import dev.kmerlab.algebra.Evaluator;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Pass;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.work.Job;
import java.lang.ref.Cleaner;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Goes through an expression on the calling thread, a range at a time. */
final class KmerIterator implements Iterator<KmerCount> {
    private final Expression expression;
    private final Pass pass;
    private final Evaluator evaluator;
    private KmerList kmers = new KmerList();
    private int next;
    private long key;

    KmerIterator(Expression expression, Job job) {
        this.expression = expression;
        pass = new Pass(List.of(expression), job);
        evaluator = pass.evaluator();
        if (pass.hasCopies()) {
            Abandoned.CLEANER.register(this, pass::close);
        }
    }

    @Override
    public boolean hasNext() {
        while (next == kmers.size) {
            if (key < KeyRange.ALL.end()) {
                expression.collections().forEach(StoredCollection::requireOpen);
            }
            KeyRange range = evaluator.rangeFrom(key, KeyRange.ALL);
            if (range == null) {
                close();
                return false;
            }

            next = 0;
            kmers = evaluator.kmers(expression, range);
            key = range.end();
        }
        return true;
    }

    @Override
    public KmerCount next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return new KmerCount(new Kmer(kmers.kmer(next), expression.k()), kmers.counts[next++]);
    }

    void close() {
        key = KeyRange.ALL.end();
        pass.close();
    }

    /** For iterators that are left before their end. Apart, so that its thread starts only when needed. */
    private static final class Abandoned {
        static final Cleaner CLEANER = Cleaner.create();
    }
}
