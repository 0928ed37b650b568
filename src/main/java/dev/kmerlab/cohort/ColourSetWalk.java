package dev.kmerlab.cohort;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.value.ColourSetRow;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands a selection's colour sets to a user's code, each once and on the calling thread. Stored sets that differ only in
 * samples that were left out are one, so those of a true selection are gathered in memory.
 */
public final class ColourSetWalk {
    private final Selection selection;
    private final List<String> names;
    private final Map<String, Integer> numbers;
    private final Selection.Reader reader;
    private long room;

    /** The k-mers that were chosen, each counted by how many samples hold it, and their number. */
    public record Chosen(Expression kmers, long size) {}

    private record Key(IntArrayList samples, LongArrayList counts) {}

    /** Half of the memory may go to a selection's sets. */
    public ColourSetWalk(Selection selection, List<String> names, Map<String, Integer> numbers, long memory) {
        this.selection = selection;
        this.names = names;
        this.numbers = numbers;
        reader = selection.reader();
        room = memory / 2;
    }

    public Stream<ColourSetRow> rows() {
        if (selection.isAll()) {
            return stored().mapToObj(this::read).map(members -> row(keyOf(members), members.kmers));
        }
        Map<Key, Long> merged = new LinkedHashMap<>();
        stored().mapToObj(this::read)
                .filter(members -> members.size > 0)
                .forEach(members -> merged.merge(admit(keyOf(members), merged), members.kmers, Long::sum));
        return merged.entrySet().stream().map(set -> row(set.getKey(), set.getValue()));
    }

    public Chosen choose(BiPredicate<List<String>, long[]> test) {
        Map<Key, Boolean> answers = new HashMap<>();
        BitSet chosen = new BitSet();
        long size = 0;
        for (long number = 1; number <= selection.cohort().colourSets().size(); number++) {
            ColourSet members = read(number);
            Key key = keyOf(members);
            if (members.size > 0
                    && (selection.isAll()
                            ? passes(test, key)
                            : answers.computeIfAbsent(admit(key, answers), _ -> passes(test, key)))) {
                chosen.set(Math.toIntExact(number));
                size += members.kmers;
            }
        }
        return new Chosen(selection.holding(number -> chosen.get((int) number)), size);
    }

    private LongStream stored() {
        return LongStream.rangeClosed(1, selection.cohort().colourSets().size());
    }

    private ColourSet read(long number) {
        Failures.checkInterrupt();
        selection.cohort().union().requireOpen();
        return reader.read(number);
    }

    private Key admit(Key key, Map<Key, ?> known) {
        room -= known.containsKey(key) ? 0 : 160 + (long) (Integer.BYTES + Long.BYTES) * key.samples.size();
        if (room < 0) {
            throw new KmerlabException(
                    KmerlabException.Kind.LIMIT,
                    "the colour sets of these samples do not fit the memory budget;"
                            + " save the selection as a cohort of its own, whose sets take no memory");
        }
        return key;
    }

    private static Key keyOf(ColourSet members) {
        return new Key(
                new IntArrayList(members.samples, 0, members.size), new LongArrayList(members.counts, 0, members.size));
    }

    private boolean passes(BiPredicate<List<String>, long[]> test, Key key) {
        return test.test(new Holders(key.samples), key.counts.toLongArray());
    }

    private ColourSetRow row(Key key, long kmers) {
        return new ColourSetRow(new Holders(key.samples), key.counts.toLongArray(), kmers);
    }

    /** Names that are looked up only when asked for. */
    private final class Holders extends AbstractList<String> implements RandomAccess {
        private final IntArrayList samples;

        Holders(IntArrayList samples) {
            this.samples = samples;
        }

        @Override
        public String get(int index) {
            return names.get(samples.getInt(index));
        }

        @Override
        public int size() {
            return samples.size();
        }

        @Override
        public int indexOf(@Nullable Object name) {
            int number = name instanceof CharSequence ? numbers.getOrDefault(name.toString(), -1) : -1;
            return Math.max(-1, Arrays.binarySearch(samples.elements(), 0, size(), number));
        }

        @Override
        public boolean contains(@Nullable Object name) {
            return indexOf(name) >= 0;
        }
    }
}
