package dev.kmerlab.work;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pieces that one task made, held until its turn: in memory up to a limit, and in a temporary file after that. */
final class Spool implements Consumer<Piece>, AutoCloseable {
    private static final int OVERHEAD = 256;

    private final Path folder;
    private final List<Piece> held = new ArrayList<>();
    private final List<Stub> stubs = new ArrayList<>();
    private final long memory;
    private long room;
    private @Nullable SpillFile file;
    private long fileBytes;

    private record Stub(long label, int items, long offset, int length) {}

    Spool(long memory, Path folder) {
        this.memory = memory;
        room = memory;
        this.folder = folder;
    }

    @Override
    public void accept(Piece piece) {
        int length = piece.array().length;
        if (room > 0) {
            room -= length;
            held.add(piece);
            return;
        }
        if (file == null) {
            file = new SpillFile(folder);
        }
        file.write(piece.bytes(), fileBytes);
        stubs.add(new Stub(piece.label(), piece.items(), fileBytes, length));
        fileBytes += length;
    }

    /** The memory that it holds, or a least weight if it has a file. */
    long weight(long ofFile) {
        return Math.max(memory - room + OVERHEAD, file == null ? 0 : ofFile);
    }

    void replay(Consumer<Piece> consumer) {
        held.forEach(consumer);
        for (Stub stub : stubs) {
            byte[] bytes = new byte[stub.length];
            requireNonNull(file).read(ByteBuffer.wrap(bytes), stub.offset);
            consumer.accept(new Piece(stub.label, stub.items, bytes));
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
