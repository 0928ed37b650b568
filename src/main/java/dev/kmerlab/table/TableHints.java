package dev.kmerlab.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What a reader is told of a table. It tells the rest from the file.
 *
 * @param skip the number of lines above the table
 * @param text the columns that stay text
 */
public record TableHints(
        Optional<Character> separator,
        Optional<Character> decimal,
        Optional<Charset> encoding,
        Optional<Integer> skip,
        Optional<Boolean> header,
        List<String> text) {
    public static final TableHints NONE = new TableHints(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    public TableHints withHeader(boolean present) {
        return new TableHints(separator, decimal, encoding, skip, Optional.of(present), text);
    }
}
