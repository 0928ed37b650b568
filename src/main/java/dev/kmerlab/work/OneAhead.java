package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Makes an iterator's next item on another thread while the last is used. No thread waits, so it may be left at any time. */
public final class OneAhead<T> extends AbstractIterator<T> {
    private final Iterator<T> source;
    private FutureTask<Optional<T>> coming;

    public OneAhead(Iterator<T> source) {
        this.source = source;
        coming = start();
    }

    @Override
    protected @Nullable T computeNext() {
        try {
            Optional<T> item = coming.get();
            if (item.isEmpty()) {
                return endOfData();
            }
            coming = start();
            return item.get();
        } catch (InterruptedException _) {
            coming.cancel(true);
            Thread.currentThread().interrupt();
            throw Failures.cancelled();
        } catch (ExecutionException e) {
            throw Failures.<RuntimeException>asItIs(requireNonNull(e.getCause()));
        }
    }

    private FutureTask<Optional<T>> start() {
        FutureTask<Optional<T>> task =
                new FutureTask<>(() -> source.hasNext() ? Optional.of(source.next()) : Optional.empty());
        Thread.ofPlatform().daemon().name("kmerlab-ahead").start(task);
        return task;
    }
}
