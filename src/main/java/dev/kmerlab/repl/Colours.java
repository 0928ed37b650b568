package dev.kmerlab.repl;

import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.code.Token;
import java.util.Set;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours code as it is typed. */
final class Colours implements Highlighter {
    private static final int TAB_WIDTH = 4;

    private final Language language;
    private final Set<String> keywords;

    Colours(Language language) {
        this.language = language;
        keywords = Set.copyOf(language.keywords());
    }

    @Override
    public AttributedString highlight(LineReader reader, String code) {
        AttributedStringBuilder text = new AttributedStringBuilder().tabs(TAB_WIDTH);
        int at = 0;
        for (Token token : Lexer.tokens(code, language)) {
            text.append(code, at, token.start()).styled(style(token, code.startsWith("(", token.end())), token.text());
            at = token.end();
        }
        return text.append(code, at, code.length()).toAttributedString();
    }

    private AttributedStyle style(Token token, boolean isCalled) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        return switch (token.kind()) {
            case STRING, OPEN_STRING, OPEN_BLOCK -> plain.foreground(AttributedStyle.YELLOW);
            case NUMBER -> plain.foreground(AttributedStyle.MAGENTA);
            case COMMENT -> plain.faint();
            case WORD ->
                keywords.contains(token.text())
                        ? plain.bold().foreground(AttributedStyle.BLUE)
                        : isCalled ? plain.foreground(AttributedStyle.CYAN) : plain;
            case SYMBOL -> plain;
        };
    }
}
