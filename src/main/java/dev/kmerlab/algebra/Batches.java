package dev.kmerlab.algebra;

import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.work.Job;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Goes through an expression on the calling thread, a range at a time. No list is empty, and the next call reuses it. */
public final class Batches implements Iterator<KmerList> {
    private final Expression expression;
    private final Pass pass;
    private final Evaluator evaluator;
    private @Nullable KmerList ready;
    private long place;

    public Batches(Expression expression, Job job) {
        this.expression = expression;
        pass = new Pass(List.of(expression), job);
        evaluator = pass.evaluator();
        if (pass.hasCopies()) {
            Abandoned.CLEANER.register(this, pass::close);
        }
    }

    /** Calls a function on all threads, and gives its results in storage order. */
    public static <T extends @Nullable Object> List<T> map(
            Expression expression, Function<KmerList, T> function, Job job) {
        Map<Long, T> results = Collections.synchronizedMap(new TreeMap<>());
        Pass.over(expression, job, "reading", () -> results, (all, evaluator, range) -> {
            KmerList kmers = evaluator.kmers(expression, range);
            if (kmers.size > 0) {
                all.put(range.start(), function.apply(kmers));
            }
        });
        return new ArrayList<>(results.values());
    }

    @Override
    public boolean hasNext() {
        while (ready == null || ready.size == 0) {
            if (place < KeyRange.ALL.end()) {
                expression.collections().forEach(StoredCollection::requireOpen);
            }
            KeyRange range = evaluator.rangeFrom(place, KeyRange.ALL);
            if (range == null) {
                close();
                return false;
            }
            ready = evaluator.kmers(expression, range);
            place = range.end();
        }
        return true;
    }

    @Override
    public KmerList next() {
        KmerList kmers = hasNext() ? ready : null;
        if (kmers == null) {
            throw new NoSuchElementException();
        }
        ready = null;
        return kmers;
    }

    public void close() {
        place = KeyRange.ALL.end();
        pass.close();
    }

    /** For iterators that are left before their end. Apart, so that its thread starts only when needed. */
    private static final class Abandoned {
        static final Cleaner CLEANER = Cleaner.create();
    }
}
