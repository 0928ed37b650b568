package dev.kmerlab.repl;

import dev.kmerlab.plot.TextStyle;
import dev.kmerlab.workbench.Completions;
import dev.kmerlab.workbench.Conversation;
import dev.kmerlab.workbench.Language;
import dev.kmerlab.workbench.Lexer;
import dev.kmerlab.workbench.Token;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when an input needs more lines, and what Tab can complete. */
final class LineEditing implements Parser, org.jline.reader.Completer {
    private final Conversation conversation;

    LineEditing(Conversation conversation) {
        this.conversation = conversation;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.COMPLETE) {
            return new Line(line, cursor, conversation.complete(line.substring(0, cursor)));
        }
        // Two empty lines end an input whatever it lacks, so that a missing bracket is no trap.
        if (context == ParseContext.ACCEPT_LINE && !line.matches("(?s).*\n *\n *") && !conversation.isComplete(line)) {
            throw new EOFError(-1, -1, "incomplete", "", indentation(line), null);
        }
        return new Line(line, cursor, new Completions(cursor, List.of()));
    }

    /** Backslashes are the language's. */
    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String word : ((Line) line).completions.words()) {
            String shown =
                    TextStyle.printable(word.replaceFirst("(?s).*/(?=.)", "").replaceFirst("\\($", ""));
            candidates.add(new Candidate(word, shown, null, null, null, null, false));
        }
    }

    /** Python's is left to the user, since it has meaning and text pasted unbracketed brings its own. */
    private int indentation(String line) {
        List<Token> tokens = Lexer.significant(line, conversation.language());
        boolean isText = !tokens.isEmpty() && tokens.getLast().kind() == Token.Kind.OPEN_BLOCK;
        return isText || conversation.language() == Language.PYTHON ? 0 : Math.max(0, Lexer.depth(tokens));
    }

    /** An input as one word: that which completion would replace. */
    private record Line(String line, int cursor, Completions completions) implements CompletingParsedLine {
        @Override
        public String word() {
            return line.substring(completions.start(), cursor);
        }

        @Override
        public int wordCursor() {
            return word().length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word());
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return wordCursor();
        }

        @Override
        public int rawWordLength() {
            return wordCursor();
        }
    }
}
