package dev.kmerlab.dna;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The k-mers of a sequence as strings, each made when it is asked for. All are made once the list is changed, as
 * Groovy's {@code sort} and {@code unique} do.
 */
final class Windows extends AbstractList<String> implements RandomAccess {
    private final byte[] letters;
    private final int k;
    private final int[] starts;
    private @Nullable List<String> changed;

    Windows(byte[] letters, int k) {
        this.letters = letters;
        this.k = k;
        IntStream.Builder found = IntStream.builder();
        for (int i = 0, run = 0; i < letters.length; i++) {
            int code = Bases.code(letters[i]);
            letters[i] = Bases.letter(code);
            run = code < 0 ? 0 : run + 1;
            if (run >= k) {
                found.add(i - k + 1);
            }
        }
        starts = found.build().toArray();
    }

    @Override
    public int size() {
        return changed == null ? starts.length : changed.size();
    }

    @Override
    public String get(int index) {
        return changed == null ? new String(letters, starts[index], k, US_ASCII) : changed.get(index);
    }

    @Override
    public String set(int index, String kmer) {
        return changeable().set(index, kmer);
    }

    @Override
    public void add(int index, String kmer) {
        modCount++;
        changeable().add(index, kmer);
    }

    @Override
    public String remove(int index) {
        modCount++;
        return changeable().remove(index);
    }

    @Override
    protected void removeRange(int from, int to) {
        modCount++;
        changeable().subList(from, to).clear();
    }

    private List<String> changeable() {
        if (changed == null) {
            changed = new ArrayList<>(this);
        }
        return changed;
    }
}
