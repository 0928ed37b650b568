package dev.kmerlab.algebra;

import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.work.Job;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Goes through an expression on the calling thread, a k-mer at a time. */
public final class KmerIterator<T> implements Iterator<T> {
    private final Batches batches;
    private final Maker<T> maker;
    private KmerList kmers = new KmerList();
    private int size;
    private int next;

    /** Makes what is given out for a k-mer. */
    public interface Maker<T> {
        T of(PackedKmer kmer, long count);
    }

    public KmerIterator(Expression expression, Job job, Maker<T> maker) {
        this.maker = maker;
        batches = new Batches(expression, job);
    }

    @Override
    public boolean hasNext() {
        if (next == size && batches.hasNext()) {
            kmers = batches.next();
            size = kmers.size;
            next = 0;
        }
        return next < size;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return maker.of(kmers.kmer(next), kmers.counts[next++]);
    }

    public void close() {
        batches.close();
    }
}
