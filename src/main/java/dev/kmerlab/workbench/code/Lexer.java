package dev.kmerlab.workbench.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Cuts code into tokens: well enough to colour and complete it, in no time, and however wrong or unfinished it is. */
public final class Lexer {
    private final String code;
    private final Language language;
    private final List<Token> tokens = new ArrayList<>();

    private Lexer(String code, Language language) {
        this.code = code;
        this.language = language;
    }

    public static List<Token> tokens(String code, Language language) {
        Lexer lexer = new Lexer(code, language);
        for (int at = 0; at < code.length(); ) {
            at = Character.isWhitespace(code.charAt(at)) ? at + 1 : lexer.read(at);
        }
        return lexer.tokens;
    }

    /** The tokens that are not comments. */
    public static List<Token> significant(String code, Language language) {
        return tokens(code, language).stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .toList();
    }

    /** How many brackets are open after the tokens. */
    public static int depth(List<Token> tokens) {
        return tokens.stream()
                .mapToInt(token -> token.is("([{") ? 1 : token.is(")]}") ? -1 : 0)
                .sum();
    }

    /** Whether the tokens end inside brackets, or inside a string or comment that can go on. */
    public static boolean isOpen(List<Token> tokens) {
        return tokens.stream().noneMatch(token -> token.kind() == Token.Kind.OPEN_STRING)
                && (depth(tokens) > 0 || (!tokens.isEmpty() && tokens.getLast().kind() == Token.Kind.OPEN_BLOCK));
    }

    /** Whether code ends inside a string or comment that can go on, where an empty line is only text. */
    public static boolean endsInText(String code, Language language) {
        List<Token> tokens = tokens(code, language);
        return !tokens.isEmpty() && tokens.getLast().kind() == Token.Kind.OPEN_BLOCK;
    }

    /** The index of the bracket that is open just before a token, or -1. */
    public static int opener(List<Token> tokens, int before) {
        int depth = 0;
        for (int i = before - 1; i >= 0; i--) {
            depth += depth(tokens.subList(i, i + 1));
            if (depth > 0) {
                return i;
            }
        }
        return -1;
    }

    /** The name before the innermost open parenthesis. */
    public static Optional<String> enclosingCall(List<Token> tokens) {
        int open = opener(tokens, tokens.size());
        while (open >= 0 && tokens.get(open).is("[")) {
            open = opener(tokens, open);
        }
        return open > 0 && tokens.get(open).is("(")
                ? Optional.of(tokens.get(open - 1).text())
                : Optional.empty();
    }

    private int read(int at) {
        char c = code.charAt(at);
        if (code.startsWith(language.comment(), at)) {
            return add(Token.Kind.COMMENT, at, skip(at, next -> next != '\n'));
        } else if (language != Language.PYTHON && code.startsWith("/*", at)) {
            int end = code.indexOf("*/", at + 2);
            return end < 0 ? add(Token.Kind.OPEN_BLOCK, at, code.length()) : add(Token.Kind.COMMENT, at, end + 2);
        } else if (language == Language.GROOVY && code.startsWith("$/", at)) {
            return pattern(at, "$/", "/$", "$$", "$/");
        } else if (c == '/' && startsPattern()) {
            return pattern(at, "/", "/", "\\/");
        } else if (c == '\'' || c == '"') {
            String triple = String.valueOf(c).repeat(3);
            return string(at, code.startsWith(triple, at) ? triple : String.valueOf(c));
        } else if (Character.isJavaIdentifierPart(c)) {
            Token.Kind kind = Character.isDigit(c) ? Token.Kind.NUMBER : Token.Kind.WORD;
            return add(kind, at, skip(at, Character::isJavaIdentifierPart));
        }
        return add(Token.Kind.SYMBOL, at, at + Character.charCount(code.codePointAt(at)));
    }

    /** In Groovy a slash where no value stands before it starts a string. */
    private boolean startsPattern() {
        return language == Language.GROOVY
                && !tokens.isEmpty()
                && tokens.getLast().is("(,=~[");
    }

    private int string(int start, String quote) {
        boolean spansLines = quote.length() > 1;
        int at = start + quote.length();
        while (at < code.length() && (spansLines || code.charAt(at) != '\n')) {
            if (code.startsWith(quote, at)) {
                return add(Token.Kind.STRING, start, at + quote.length());
            }
            at += code.charAt(at) == '\\' ? 2 : 1;
        }
        boolean goesOn = spansLines || (at > code.length() && language != Language.JAVA); // After a backslash.
        return add(goesOn ? Token.Kind.OPEN_BLOCK : Token.Kind.OPEN_STRING, start, Math.min(at, code.length()));
    }

    /** Groovy's slashy strings, which span lines, and whose only escapes are these of two characters. */
    private int pattern(int start, String opener, String closer, String... escapes) {
        for (int at = start + opener.length(); at < code.length(); at++) {
            int here = at;
            if (code.startsWith(closer, at)) {
                return add(Token.Kind.STRING, start, at + closer.length());
            } else if (Stream.of(escapes).anyMatch(escape -> code.startsWith(escape, here))) {
                at++;
            }
        }
        return add(Token.Kind.OPEN_BLOCK, start, code.length());
    }

    private int skip(int from, IntPredicate test) {
        int at = from;
        while (at < code.length() && test.test(code.charAt(at))) {
            at++;
        }
        return at;
    }

    private int add(Token.Kind kind, int start, int end) {
        tokens.add(new Token(kind, start, code.substring(start, end)));
        return end;
    }
}
