package dev.kmerlab.repl;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;

/**
 * JLine's editor, without the ways in which it changes text. It adds and removes no indentation, since only the
 * language knows which spaces are inside a string.
 */
final class VerbatimReader extends LineReaderImpl {
    /** Enough for a busy machine to decode a letter of four bytes, and less than lies between two keys of a typist. */
    private static final long PEEK_MILLIS = 15;

    private final boolean live;

    /** @param live whether keys come as they are typed, so that several at once are a paste */
    VerbatimReader(Terminal terminal, boolean live) {
        super(terminal, "kmerlab", new HashMap<>());
        this.live = live;
        setVariable(INDENTATION, 0);
        setVariable(BLINK_MATCHING_PAREN, 0);
        option(Option.DISABLE_EVENT_EXPANSION, true);
        option(Option.HISTORY_REDUCE_BLANKS, false);
        option(Option.HISTORY_IGNORE_SPACE, false);
        option(Option.INSERT_TAB, true);
        getKeyMaps().compute(MAIN, (_, keys) -> withoutTextBound(requireNonNull(keys)));
    }

    /** JLine binds the plain text {@code \E[M} to the mouse, and so loses a backslash before a letter beyond ASCII. */
    private static KeyMap<Binding> withoutTextBound(KeyMap<Binding> keys) {
        KeyMap<Binding> kept = new KeyMap<>();
        keys.getBoundKeys().forEach((key, binding) -> {
            if (key.length() == 1 || Character.isISOControl(key.charAt(0))) {
                kept.bind(binding, key);
            }
        });
        kept.setUnicode(keys.getUnicode());
        kept.setAmbiguousTimeout(keys.getAmbiguousTimeout());
        return kept;
    }

    /** Whether more has arrived already, as in a paste that the terminal did not mark as one. */
    boolean isPasting() {
        return live && peekCharacter(PEEK_MILLIS) >= 0;
    }

    @Override
    protected boolean insertTab() {
        return super.insertTab() || (getLastBinding().equals("\t") && isPasting());
    }

    /** CR LF is one line end. */
    @Override
    protected boolean acceptLine() {
        if ("\r".equals(getLastBinding()) && isPasting() && peekCharacter(PEEK_MILLIS) == '\n') {
            readCharacter();
        }
        return super.acceptLine();
    }

    /** JLine's own doubles a CR LF, and repeats the start of a paste that closely follows another. */
    @Override
    public boolean beginPaste() {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(BRACKETED_PASTE_END, text.length() - BRACKETED_PASTE_END.length()) < 0) {
            int next = readCharacter();
            if (next < 0) {
                throw new EndOfFileException();
            }
            text.appendCodePoint(next);
        }
        text.setLength(text.length() - BRACKETED_PASTE_END.length());
        getBuffer().write(text.toString().replaceAll("\r\n?", "\n"));
        return true;
    }
}
