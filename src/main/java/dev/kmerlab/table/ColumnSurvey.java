package dev.kmerlab.table;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** What the cells of one column could be, found by seeing each of them. */
final class ColumnSurvey {
    private static final Set<String> MISSING =
            Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None");

    /** With this many more other values than numbers, a column is plainly text and is no longer looked at. */
    private static final int PLAINLY_TEXT = 100;

    private final Set<Notation> notations = EnumSet.allOf(Notation.class);
    private int numbers;
    private int others;
    private String stray = "";
    private boolean allFlags = true;
    private boolean hasComma;
    private String marked = "";

    /** Whether a cell stands for no value, in a column that is not text. */
    static boolean isMissing(String cell) {
        return MISSING.contains(cell);
    }

    void see(String cell, int line) {
        if ((others > numbers + PLAINLY_TEXT && !allFlags) || isMissing(cell)) {
            return;
        }
        allFlags &= cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
        boolean comma = cell.indexOf(',') >= 0;
        boolean hasMark = comma || cell.indexOf('.') >= 0;
        boolean byPoint = Notation.POINT.reads(cell);
        boolean byComma = hasMark ? Notation.COMMA.reads(cell) : byPoint;
        if (!byPoint && !byComma) {
            others++;
            boolean isLabel = cell.matches("0\\d+");
            stray = stray.isEmpty() && !isLabel ? DelimitedText.quote(cell) + " on line " + line : stray;
            return;
        }
        numbers++;
        hasComma |= comma;
        boolean dropsPoint = !byPoint && notations.remove(Notation.POINT);
        boolean narrows = (!byComma && notations.remove(Notation.COMMA)) || dropsPoint;
        if (hasMark && (marked.isEmpty() || narrows)) {
            marked = DelimitedText.quote(cell) + " on line " + line;
        }
    }

    boolean isFlags() {
        return others > 0 && allFlags;
    }

    /** Whether each cell is a number in some notation. */
    boolean isNumbers() {
        return numbers > 0 && others == 0;
    }

    /** In a column that is mostly numbers, the first value that keeps it from being numbers, and its line. */
    Optional<String> stray() {
        return numbers > others && !stray.isEmpty() ? Optional.of(stray) : Optional.empty();
    }

    /** Those that read every cell. */
    Set<Notation> notations() {
        return notations;
    }

    boolean hasComma() {
        return hasComma;
    }

    /** The cell with a point or a comma that says most about the notation, and its line; empty if there is none. */
    String marked() {
        return marked;
    }
}
