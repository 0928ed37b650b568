package dev.kmerlab.io;

import dev.kmerlab.bits.LittleEndian;
import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;

/** The records of inflated BAM. Tags and whatever else is not wanted are passed over, and never held. */
final class BamRecords implements Alignment.Source {
    private static final VarHandle TWO_BYTES =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long MAGIC = 0x014d4142;

    /** A record's size, and the fields that come before its name. */
    private static final int FIXED_BYTES = 36;

    private static final short[] LETTER_PAIRS = new short[256];

    static {
        for (int codes = 0; codes < LETTER_PAIRS.length; codes++) {
            LETTER_PAIRS[codes] =
                    (short) (Alignment.LETTERS.charAt(codes >> 4) | Alignment.LETTERS.charAt(codes & 15) << 8);
        }
    }

    private final CompressedBytes in;
    private final boolean withQualities;
    private final BooleanSupplier lacksEndBlock;
    private long records;

    BamRecords(CompressedBytes in, boolean withQualities, BooleanSupplier lacksEndBlock) {
        this.in = in;
        this.withQualities = withQualities;
        this.lacksEndBlock = lacksEndBlock;
    }

    @Override
    public boolean next(Alignment record) throws IOException {
        // Files joined by cat are read one after the other.
        while (in.has(Integer.BYTES) && in.peek(0, Integer.BYTES) == MAGIC) {
            skipHeader();
        }
        if (!in.has(1)) {
            if (lacksEndBlock.getAsBoolean()) {
                throw new EOFException("it is cut short: the empty block that ends every BAM file does not follow");
            }
            return false;
        }
        records++;
        in.require(FIXED_BYTES);
        long size = in.peek(0, Integer.BYTES);
        int nameBytes = in.buffer[in.position + 12] & 0xff;
        long fields = LittleEndian.getLong(in.buffer, in.position + 16);
        long cigarBytes = Integer.BYTES * (fields & 0xffff);
        long length = fields >>> 32;
        record.flags = (int) (fields >>> 16) & 0xffff;
        long tagBytes = size - (FIXED_BYTES - Integer.BYTES) - nameBytes - cigarBytes - (length + 1) / 2 - length;
        in.position += FIXED_BYTES;
        in.require(nameBytes);
        if (tagBytes < 0 || nameBytes == 0 || in.buffer[in.position + nameBytes - 1] != 0) {
            throw new IOException("it is damaged: the sizes of its fields do not fit together");
        } else if (length > Alignment.MAX_BASES) {
            throw new IOException(Alignment.TOO_LONG);
        }
        record.name.clear();
        record.name.append(in.buffer, in.position, in.position + nameBytes - 1);
        in.discard(nameBytes + cigarBytes);
        readBases((int) length, record.bases);
        in.require(length > 0 ? 1 : 0);
        record.hasQualities = length > 0 && in.buffer[in.position] != -1;
        record.qualities.clear();
        in.copy(withQualities ? (int) length : 0, record.qualities);
        in.discard(tagBytes + (withQualities ? 0 : length));
        return true;
    }

    @Override
    public String place() {
        return records == 0 ? "the BAM header" : "BAM record " + records;
    }

    private void skipHeader() throws IOException {
        in.discard(Integer.BYTES);
        in.discard(in.take(Integer.BYTES));
        for (long sequences = in.take(Integer.BYTES); sequences > 0; sequences--) {
            in.discard(in.take(Integer.BYTES) + Integer.BYTES);
        }
    }

    private void readBases(int length, TextBuffer out) throws IOException {
        out.clear();
        for (int left = (length + 1) / 2; left > 0; ) {
            in.require(1);
            int count = Math.min(left, in.limit - in.position);
            int at = out.extend(2 * count);
            unpack(in.buffer, in.position, count, out.bytes(), at);
            in.position += count;
            left -= count;
        }
        out.truncate(length);
    }

    private static void unpack(byte[] packed, int from, int count, byte[] letters, int at) {
        for (int i = 0; i < count; i++) {
            TWO_BYTES.set(letters, at + 2 * i, LETTER_PAIRS[packed[from + i] & 0xff]);
        }
    }
}
