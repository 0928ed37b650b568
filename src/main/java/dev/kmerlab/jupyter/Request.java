package dev.kmerlab.jupyter;

import com.google.gson.JsonObject;
import java.util.List;
import org.dflib.jjava.jupyter.messages.Header;

/** A message from a front end, whose signature is right. */
record Request(List<byte[]> identities, Header<?> header, JsonObject content) {
    String type() {
        return header.getType().getName();
    }

    String text(String field) {
        return has(field) ? content.get(field).getAsString() : "";
    }

    boolean flag(String field, boolean usual) {
        return has(field) ? content.get(field).getAsBoolean() : usual;
    }

    int number(String field, int usual) {
        return has(field) ? content.get(field).getAsInt() : usual;
    }

    /** The cursor as an index into the code. The protocol counts code points. */
    int cursor() {
        String code = text("code");
        int length = code.codePointCount(0, code.length());
        return code.offsetByCodePoints(0, Math.clamp(number("cursor_pos", length), 0, length));
    }

    boolean has(String field) {
        return content.has(field) && !content.get(field).isJsonNull();
    }
}
