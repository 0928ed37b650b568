package dev.kmerlab.table;

import java.util.EnumSet;
import java.util.Set;

/** What the cells of one column could be, found by seeing each of them. */
final class ColumnSurvey {
    private static final Set<String> MISSING =
            Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None");

    private final Set<Notation> notations = EnumSet.allOf(Notation.class);
    private boolean hasValues;
    private boolean allNumbers = true;
    private boolean allFlags = true;
    private boolean hasComma;
    private String marked = "";

    /** Whether a cell stands for no value, in a column that is not text. */
    static boolean isMissing(String cell) {
        return MISSING.contains(cell);
    }

    void see(String cell, int line) {
        if ((!allNumbers && !allFlags) || isMissing(cell)) {
            return;
        }
        hasValues = true;
        allFlags &= cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
        boolean comma = cell.indexOf(',') >= 0;
        boolean hasMark = comma || cell.indexOf('.') >= 0;
        boolean byPoint = Notation.POINT.reads(cell);
        boolean byComma = hasMark ? Notation.COMMA.reads(cell) : byPoint;
        allNumbers &= byPoint || byComma;
        hasComma |= comma;
        boolean narrows = (!byPoint && notations.remove(Notation.POINT)) | (!byComma && notations.remove(Notation.COMMA));
        if (hasMark && (marked.isEmpty() || narrows)) {
            marked = DelimitedText.quote(cell) + " on line " + line;
        }
    }

    boolean isFlags() {
        return hasValues && allFlags;
    }

    /** Whether each cell is a number in some notation. */
    boolean isNumbers() {
        return hasValues && allNumbers;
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
