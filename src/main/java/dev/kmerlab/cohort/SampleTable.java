package dev.kmerlab.cohort;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.bits.Varints;
import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.work.Piece;
import java.io.Serializable;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The samples of a cohort: their names, and what else the user said of them, all as text.
 *
 * @param columns the names of the user's columns
 * @param rows for each sample its name, and then a cell for each of those
 */
public record SampleTable(List<String> columns, List<List<String>> rows) implements Serializable {
    /** All pairs of more could not be held. */
    public static final int MAX_SAMPLES = 60_000;

    private static final int MAX_BYTES = 1 << 28;

    public SampleTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        if (rows.isEmpty() || rows.size() > MAX_SAMPLES) {
            throw new IllegalArgumentException(
                    "a cohort has from 1 to " + MAX_SAMPLES + " samples, not " + rows.size());
        }
        Set<String> names = new HashSet<>();
        for (List<String> row : rows) {
            if (row.size() != 1 + columns.size()) {
                throw new IllegalArgumentException("a sample's row must have its name and a cell for each column");
            } else if (!names.add(row.getFirst())) {
                throw new IllegalArgumentException("two samples are called '" + row.getFirst() + "'");
            }
        }
    }

    /** With no other columns. */
    public static SampleTable named(List<String> names) {
        return new SampleTable(List.of(), names.stream().map(List::of).toList());
    }

    public int size() {
        return rows.size();
    }

    public List<String> names() {
        return rows.stream().map(List::getFirst).toList();
    }

    /** Each sample's cell in one of the user's columns. */
    List<String> cells(int column) {
        return rows.stream().map(row -> row.get(1 + column)).toList();
    }

    /** The same columns, for some of the samples. */
    public SampleTable pick(int[] samples) {
        return new SampleTable(
                columns, Arrays.stream(samples).mapToObj(rows::get).toList());
    }

    /** These samples and then those, with the columns of both. A cell that one lacks is empty. */
    public SampleTable followedBy(SampleTable other) {
        List<String> all = Stream.concat(columns.stream(), other.columns.stream())
                .distinct()
                .toList();
        return new SampleTable(
                all, Stream.concat(rowsWith(all), other.rowsWith(all)).toList());
    }

    /** A varint for the number of columns, and then their names and the rows: each text a varint length and UTF-8. */
    Piece toPiece() {
        List<byte[]> texts = Stream.concat(columns.stream(), rows.stream().flatMap(List::stream))
                .map(text -> text.getBytes(UTF_8))
                .toList();
        long bytes = Varints.bytes(columns.size())
                + texts.stream()
                        .mapToLong(text -> Varints.bytes(text.length) + text.length)
                        .sum();
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "the samples' names and columns take more than " + (MAX_BYTES >> 20) + " MiB");
        }
        ByteBuffer out = ByteBuffer.allocate((int) bytes);
        Varints.put(out, columns.size());
        for (byte[] text : texts) {
            Varints.put(out, text.length);
            out.put(text);
        }
        return new Piece(0, size(), out.array());
    }

    static SampleTable read(FramedFile file, int section) {
        if (file.length(section) > MAX_BYTES) {
            throw file.damaged(section, "is too large");
        }
        file.check(section);
        ByteBuffer in = ByteBuffer.wrap(
                file.data().asSlice(file.offset(section), file.length(section)).toArray(ValueLayout.JAVA_BYTE));
        long width = Varints.get(in) + 1;
        List<String> texts = new ArrayList<>();
        while (in.hasRemaining()) {
            long length = Varints.get(in);
            if (length < 0 || length > in.remaining()) {
                throw file.damaged(section, "has an impossible text");
            }
            texts.add(new String(in.array(), in.position(), (int) length, UTF_8));
            in.position(in.position() + (int) length);
        }
        if (width < 1 || width > texts.size() || texts.size() + 1 != width * (file.items(section) + 1L)) {
            throw file.damaged(section, "has rows that do not add up");
        }
        int cells = (int) width;
        try {
            return new SampleTable(
                    texts.subList(0, cells - 1),
                    IntStream.range(1, file.items(section) + 1)
                            .mapToObj(row -> texts.subList(row * cells - 1, (row + 1) * cells - 1))
                            .toList());
        } catch (IllegalArgumentException e) {
            throw file.damaged(section, "is impossible: " + e.getMessage());
        }
    }

    private Stream<List<String>> rowsWith(List<String> all) {
        return rows.stream()
                .map(row -> Stream.concat(
                                Stream.of(row.getFirst()),
                                all.stream().map(columns::indexOf).map(column -> column < 0 ? "" : row.get(1 + column)))
                        .toList());
    }
}
