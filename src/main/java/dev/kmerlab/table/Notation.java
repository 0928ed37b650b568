package dev.kmerlab.table;

import java.util.regex.Pattern;

/** A way to write numbers: its decimal mark, with the other mark, a space or an apostrophe between thousands. */
enum Notation {
    POINT('.', ','),
    COMMA(',', '.');

    private static final String GROUPING = " '\u2019\u00A0\u202F";

    private final char decimal;
    private final char thousands;
    private final Pattern number;

    Notation(char decimal, char thousands) {
        this.decimal = decimal;
        this.thousands = thousands;
        // A leading zero marks a label, such as 007.
        String whole = "0|[1-9]\\d*+|[1-9]\\d{0,2}(?:[" + thousands + GROUPING + "]\\d{3}){1,6}";
        String mark = "[" + decimal + "]";
        number = Pattern.compile("[-+\u2212]?(?:(?:(?:" + whole + ")(?:" + mark + "\\d++)?|" + mark
                + "\\d++)(?:[eE][-+]?\\d{1,3})?|[Ii]nf|Infinity)");
    }

    static Notation withDecimal(char mark) {
        return mark == POINT.decimal ? POINT : COMMA;
    }

    boolean reads(String cell) {
        return number.matcher(cell).matches();
    }

    /** A number that it reads, as Java writes it. */
    String plain(String cell) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == 'I' || c == 'i') {
                return plain + "Infinity";
            } else if (c != thousands && GROUPING.indexOf(c) < 0) {
                plain.append(c == decimal ? '.' : c == '\u2212' ? '-' : c);
            }
        }
        return plain.toString();
    }
}
