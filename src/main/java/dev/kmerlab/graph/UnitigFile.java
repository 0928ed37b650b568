package dev.kmerlab.graph;

import dev.kmerlab.bits.LittleEndian;
import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.PieceFile;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Unitigs in pages, numbered from 0, in a mapped temporary file that goes when it is closed or nothing refers to it.
 * Each is its length, the sum of its counts, and its packed bases. Thread-safe.
 */
public final class UnitigFile implements AutoCloseable {
    private static final int HEADER_WORDS = 2;
    private static final Cleaner CLEANER = Cleaner.create();

    private final MinimizerScheme nodes;
    private final PieceFile index;
    private final Arena arena = Arena.ofShared();
    private final MemorySegment data;
    private final Cleaner.Cleanable unmapping;

    /** One unitig, which is read from the file when asked. */
    public final class Entry {
        public final long number;
        private final long at;

        private Entry(long number, long at) {
            this.number = number;
            this.at = at;
        }

        public int length() {
            return (int) word(at);
        }

        /** The sum of its k-mers' counts. */
        public long total() {
            return word(at + Long.BYTES);
        }

        /** The letters of a stretch. */
        public byte[] letters(int from, int count) {
            return Bases.spell(words(from, count), from % Bases.PER_WORD, count);
        }

        /** The (k-1)-mer at its first or its last base. */
        PackedKmer node(boolean last) {
            int from = last ? length() - nodes.k() : 0;
            return PackedKmer.at(words(from, nodes.k()), from % Bases.PER_WORD, nodes.k());
        }

        private long[] words(int from, int count) {
            int first = from / Bases.PER_WORD;
            int needed = Math.ceilDiv(from + count, Bases.PER_WORD) - first;
            long[] words = new long[needed + 2];
            read(at + (long) Long.BYTES * (HEADER_WORDS + first), words, needed);
            return words;
        }
    }

    UnitigFile(MinimizerScheme nodes, PieceFile file) {
        this.nodes = nodes;
        index = file;
        data = file.map(arena);
        unmapping = CLEANER.register(this, arena::close);
    }

    MinimizerScheme nodes() {
        return nodes;
    }

    public int k() {
        return nodes.k() + 1;
    }

    public long size() {
        return index.firstItem(pages());
    }

    public int pages() {
        return index.pieces();
    }

    public List<Entry> page(int page) {
        List<Entry> entries = new ArrayList<>();
        for (long at = index.offset(page); at < index.offset(page + 1); ) {
            Entry entry = new Entry(index.firstItem(page) + entries.size(), at);
            entries.add(entry);
            at += (long) Long.BYTES * (HEADER_WORDS + Math.ceilDiv(entry.length(), Bases.PER_WORD));
        }
        return entries;
    }

    public Stream<Entry> stream() {
        return IntStream.range(0, pages()).mapToObj(this::page).flatMap(List::stream);
    }

    public boolean isOpen() {
        return data.scope().isAlive();
    }

    /** Frees the file at once. Entries and streams that are still held then throw when they are read. */
    @Override
    public void close() {
        unmapping.clean();
    }

    public void requireOpen() {
        if (!isOpen()) {
            throw new IllegalStateException("the unitigs are closed");
        }
    }

    private long word(long at) {
        requireOpen();
        try {
            return data.get(LittleEndian.LONG, at);
        } finally {
            // Or the cleaner could unmap the file in the middle of its last use.
            Reference.reachabilityFence(this);
        }
    }

    private void read(long at, long[] words, int count) {
        requireOpen();
        try {
            MemorySegment.copy(data, LittleEndian.LONG, at, words, 0, count);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Gathers unitigs into pages. */
    static final class Page {
        private static final int FULL_WORDS = 1 << 13;

        private final LongArrayList words = new LongArrayList();
        private int unitigs;

        void add(PackedSequences bases, long total, Consumer<Piece> out) {
            words.add(bases.length());
            words.add(total);
            words.addElements(words.size(), bases.words(), 0, Math.ceilDiv(bases.length(), Bases.PER_WORD));
            unitigs++;
            if (words.size() >= FULL_WORDS) {
                flush(out);
            }
        }

        void flush(Consumer<Piece> out) {
            if (unitigs > 0) {
                ByteBuffer bytes = LittleEndian.buffer(Long.BYTES * words.size());
                bytes.asLongBuffer().put(words.elements(), 0, words.size());
                out.accept(new Piece(0, unitigs, bytes.array()));
            }
            words.clear();
            unitigs = 0;
        }
    }
}
