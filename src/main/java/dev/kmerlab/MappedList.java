package dev.kmerlab;

import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.work.Failures;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list, perhaps of billions, whose items are read from a collection's files when asked for. Thread-safe. */
public final class MappedList<T> implements Iterable<T> {
    private final String what;
    private final StoredCollection owner;
    private final long[] firsts;
    private final IntFunction<IntFunction<T>> pages;
    private volatile @Nullable Page<T> latest;

    private record Page<T>(int number, IntFunction<T> items) {}

    private MappedList(String what, StoredCollection owner, long[] firsts, IntFunction<IntFunction<T>> pages) {
        this.what = what;
        this.owner = owner;
        this.firsts = firsts;
        this.pages = pages;
    }

    static <E, T> MappedList<T> of(
            String what,
            StoredCollection owner,
            int pages,
            IntToLongFunction firstOfPage,
            IntFunction<List<E>> entries,
            Function<E, T> handle) {
        return new MappedList<>(
                what,
                owner,
                IntStream.rangeClosed(0, pages).mapToLong(firstOfPage).toArray(),
                page -> {
                    List<E> list = entries.apply(page);
                    return index -> handle.apply(list.get(index));
                });
    }

    public long size() {
        owner.requireOpen();
        return firsts[firsts.length - 1];
    }

    public T get(long index) {
        if (index < 0 || index >= size()) {
            throw new IndexOutOfBoundsException("there is no number " + index + " among " + size() + " " + what);
        }
        Page<T> page = latest;
        if (page == null || index < firsts[page.number] || index >= firsts[page.number + 1]) {
            Failures.checkInterrupt();
            int found = Arrays.binarySearch(firsts, index);
            int number = found >= 0 ? found : ~found - 1;
            page = new Page<>(number, pages.apply(number));
            latest = page;
        }
        return page.items.apply((int) (index - firsts[page.number]));
    }

    public Stream<T> stream() {
        return LongStream.range(0, size()).mapToObj(this::get);
    }

    @Override
    public Iterator<T> iterator() {
        return stream().iterator();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d %s of %s", firsts[firsts.length - 1], what, owner.name());
    }
}
