package dev.kmerlab.workbench.code;

/** A piece of code, as the {@link Lexer} sees it. */
public record Token(Kind kind, int start, String text) {
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        COMMENT,
        /** A string that its line ends inside. */
        OPEN_STRING,
        /** A string or comment that may span lines, and that the code ends inside. */
        OPEN_BLOCK,
        /** One character of punctuation. */
        SYMBOL
    }

    public int end() {
        return start + text.length();
    }

    /** Whether it is one of these characters. */
    public boolean is(String symbols) {
        return kind == Kind.SYMBOL && symbols.contains(text);
    }
}
