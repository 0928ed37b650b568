package dev.kmerlab.cohort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.kmerlab.bits.Varints;
import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Piece;
import java.io.Serializable;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The samples of a cohort: their names, and what else the user said of them, all as text.
 *
 * @param columns the names of the user's columns
 * @param rows for each sample its name, and then a cell for each of those
 */
public record SampleTable(List<String> columns, List<List<String>> rows) implements Serializable {
    /** All pairs of more could not be held. */
    public static final int MAX_SAMPLES = 60_000;

    /** Between the values in a cell of a sample whose rows differ. A comma could be the user's own. */
    public static final String BETWEEN_VALUES = "\037";

    private static final int MAX_BYTES = 1 << 28;

    public SampleTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        if (rows.isEmpty() || rows.size() > MAX_SAMPLES) {
            throw new UsageException("a cohort has from 1 to " + MAX_SAMPLES + " samples, not " + rows.size());
        }
        Set<String> names = new HashSet<>();
        for (List<String> row : rows) {
            if (row.size() != 1 + columns.size()) {
                throw new IllegalArgumentException("a sample's row must have its name and a cell for each column");
            } else if (!names.add(row.getFirst())) {
                throw new UsageException("two samples are called '" + row.getFirst() + "'");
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

    /** Each sample's cell in one of the user's columns, as it is shown. */
    List<String> cells(int column) {
        return rows.stream()
                .map(row -> row.get(1 + column).replace(BETWEEN_VALUES, ", "))
                .toList();
    }

    /**
     * Tells the samples that have one of some values in a column, in any of their rows of the sheet.
     *
     * @param shown these samples as a table, with the user's columns after the first
     */
    public IntPredicate having(Table shown, String name, Collection<String> values) {
        int column = shown.containsColumn(name) ? shown.columnIndex(name) : 0;
        List<List<String>> own = rows.stream()
                .map(row -> column == 0 || column > columns.size()
                        ? List.<String>of()
                        : List.of(row.get(column).split(BETWEEN_VALUES, -1)))
                .toList();
        Set<String> wanted = new HashSet<>(values);
        Set<String> others = new LinkedHashSet<>(values);
        own.forEach(cell -> cell.forEach(others::remove));
        return CohortTables.having(shown, name, others)
                .or(row -> own.get(row).stream().anyMatch(wanted::contains));
    }

    /** The same columns, for some of the samples. */
    public SampleTable pick(int[] samples) {
        return new SampleTable(
                columns, Arrays.stream(samples).mapToObj(rows::get).toList());
    }

    /** These samples and then those, with the columns of both, whatever their case. A cell that one lacks is empty. */
    public SampleTable followedBy(SampleTable other) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> all = Stream.concat(columns.stream(), other.columns.stream())
                .filter(seen::add)
                .toList();
        return new SampleTable(
                all, Stream.concat(rowsWith(all), other.rowsWith(all)).toList());
    }

    /** With these cells for the last samples in a column, which is added if it is not there. */
    SampleTable withLastCells(String name, List<String> cells, Monitor monitor) {
        List<String> all = new ArrayList<>(columns);
        if (all.stream().noneMatch(name::equalsIgnoreCase)) {
            all.add(name);
        }
        int column = 1
                + IntStream.range(0, all.size())
                        .filter(i -> all.get(i).equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow();
        List<List<String>> changed = new ArrayList<>();
        boolean replaces = false;
        for (List<String> row : rows) {
            List<String> own = new ArrayList<>(row);
            own.addAll(Collections.nCopies(all.size() - columns.size(), ""));
            int last = changed.size() - (size() - cells.size());
            if (last >= 0) {
                replaces |= !own.set(column, cells.get(last)).isEmpty();
            }
            changed.add(own);
        }
        if (replaces) {
            monitor.warning("the sheet's column " + name + " is not used, and now holds what was chosen");
        }
        return new SampleTable(all, changed);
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
            throw new UsageException("the samples' names and columns take more than " + (MAX_BYTES >> 20) + " MiB");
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

    /** A stored cohort may have a column under two spellings, of which each sample fills one. */
    private Stream<List<String>> rowsWith(List<String> all) {
        Map<String, Integer> places = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.forEach(column -> places.put(column, 1 + places.size()));
        return rows.stream().map(row -> {
            List<String> cells = new ArrayList<>(Collections.nCopies(1 + all.size(), ""));
            cells.set(0, row.getFirst());
            for (int column = 0; column < columns.size(); column++) {
                if (!row.get(1 + column).isEmpty()) {
                    cells.set(requireNonNull(places.get(columns.get(column))), row.get(1 + column));
                }
            }
            return cells;
        });
    }
}
