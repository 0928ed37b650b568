package dev.kmerlab.taxonomy;

import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextLines;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A line of one of NCBI's dumps, whose fields end in {@code |}. Only the fields that are asked for are parsed. */
final class DumpLine {
    private static final int BLOCK_BYTES = 1 << 16;

    private final Path file;

    /** Room for a block, after what the block before left of a line. */
    private final byte[] text = new byte[TextLines.MAX_LINE + BLOCK_BYTES];

    private long number = 1;
    private int start;
    private int end;

    private DumpLine(Path file) {
        this.file = file;
    }

    /** Gives each line that is not blank, in an object that is reused. */
    static void forEach(Path file, Consumer<DumpLine> action) {
        DumpLine line = new DumpLine(file);
        try (Content content = Content.open(new Input.OfPath(file), _ -> {})) {
            byte[] block = new byte[BLOCK_BYTES];
            for (int length = content.read(block); length > 0; length = content.read(block)) {
                Failures.checkInterrupt();
                line.add(block, length, action);
            }
            line.add(new byte[] {'\n'}, 1, action);
        }
    }

    long taxid(int field) {
        int at = startOf(field);
        long taxid = 0;
        for (; text[at] >= '0' && text[at] <= '9' && taxid <= NcbiDump.MAX_TAXID; at++) {
            taxid = 10 * taxid + text[at] - '0';
        }
        if (taxid == 0 || taxid > NcbiDump.MAX_TAXID || (text[at] != '|' && (text[at] & 0xff) > ' ')) {
            throw wrong("field " + (field + 1) + " is not a taxid from 1 to " + NcbiDump.MAX_TAXID);
        }
        return taxid;
    }

    String text(int field) {
        int from = startOf(field);
        return TextLines.decode(text, from, endOf(from)).strip();
    }

    private void add(byte[] block, int length, Consumer<DumpLine> action) {
        int limit = end + length;
        System.arraycopy(block, 0, text, end, length);
        for (int at = end; at < limit; at++) {
            if (text[at] == '\n' || text[at] == '\r') {
                end = at;
                if (startOf(0) < end) {
                    action.accept(this);
                }
                number += text[at] == '\n' ? 1 : 0;
                start = at + 1;
            }
        }
        end = limit - start;
        if (end > TextLines.MAX_LINE) {
            throw wrong("it is longer than " + TextLines.MAX_LINE + " bytes");
        }
        System.arraycopy(text, start, text, 0, end);
        start = 0;
    }

    /** Past any space, and before a taxid past any byte-order mark. */
    private int startOf(int field) {
        int at = start;
        for (int i = 0; i < field; i++) {
            at = endOf(at) + 1;
            if (at > end) {
                throw wrong("it has fewer than " + (field + 1) + " fields with | between them");
            }
        }
        while (at < end && (text[at] == ' ' || text[at] == '\t' || (field == 0 && number == 1 && text[at] < 0))) {
            at++;
        }
        return at;
    }

    private int endOf(int from) {
        int at = from;
        while (at < end && text[at] != '|') {
            at++;
        }
        return at;
    }

    private KmerlabException wrong(String what) {
        return new KmerlabException(file + ", line " + number + ": not a line of NCBI's taxonomy: " + what);
    }
}
