package dev.kmerlab.work;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Pieces end to end in a temporary file, to be mapped when all have come. One thread at a time adds them. */
public final class PieceFile implements Consumer<Piece>, AutoCloseable {
    private final SpillFile file;
    private final LongArrayList offsets = LongArrayList.of(0);
    private final LongArrayList firstItems = LongArrayList.of(0);
    private final LongArrayList labels = new LongArrayList();

    public PieceFile(Path folder) {
        file = new SpillFile(folder);
    }

    @Override
    public void accept(Piece piece) {
        long offset = offset(pieces());
        file.write(ByteBuffer.wrap(piece.array()), offset);
        firstItems.add(firstItem(pieces()) + piece.items());
        offsets.add(offset + piece.array().length);
        labels.add(piece.label());
    }

    public int pieces() {
        return labels.size();
    }

    public long label(int piece) {
        return labels.getLong(piece);
    }

    /** Where a piece starts; for the number of pieces, the size of the file. */
    public long offset(int piece) {
        return offsets.getLong(piece);
    }

    /** The number of items in the pieces before one. */
    public long firstItem(int piece) {
        return firstItems.getLong(piece);
    }

    /** Reads a piece without mapping the file. Thread-safe. */
    public byte[] read(int piece) {
        byte[] bytes = new byte[(int) (offset(piece + 1) - offset(piece))];
        file.read(ByteBuffer.wrap(bytes), offset(piece));
        return bytes;
    }

    public MemorySegment map(Arena arena) {
        return file.map(arena);
    }

    @Override
    public void close() {
        file.close();
    }
}
