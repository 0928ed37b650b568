package dev.kmerlab.io;

/** Users' text as one field of a table. */
public final class Fields {
    private Fields() {}

    /** Quotes a field, as in RFC 4180, if it has the separator, a quote or a line end. */
    public static String quote(String text, char separator) {
        boolean plain = text.chars().noneMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r');
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
