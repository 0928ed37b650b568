package dev.kmerlab.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** Tests the first bytes of a file. */
final class Signature {
    private Signature() {}

    /** Each character of {@code magic} stands for one byte. */
    static boolean at(byte[] head, int offset, String magic) {
        int end = offset + magic.length();
        return head.length >= end && Arrays.equals(head, offset, end, magic.getBytes(ISO_8859_1), 0, magic.length());
    }

    static boolean starts(byte[] head, String magic) {
        return at(head, 0, magic);
    }
}
