package dev.kmerlab.table;

import java.util.List;

/**
 * A row of delimited text.
 *
 * @param line the line of the file on which it starts, from 1
 * @param cells its values, without quotes or space around them
 */
public record TextRow(int line, List<String> cells) {
    /** The number of cells that hold something. */
    int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    /** Empty past its end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
