package dev.kmerlab.query;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.io.output.OutputName.Format;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.RecordReader;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Scratch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes records as objects of their own, for scripts. */
public final class RecordCopies {
    private static final int BATCH_BYTES = 1 << 16;
    private static final int MAX_RECORD_BYTES = 1 << 30;

    private RecordCopies() {}

    /** The qualities are the line of FASTQ. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Copy(String id, String header, String letters, byte @Nullable [] qualities) {}

    /** The file is closed at its end, or when the stream is. */
    public static Stream<Copy> read(Input input, InputOptions options) {
        Resources resources = Resources.defaults();
        Input prepared = options.applyTo(List.of(input), Scratch.tmp(resources)).getFirst();
        RecordReader reader = new RecordReader(prepared, resources.monitor(), _ -> {}, BATCH_BYTES);
        return Stream.iterate(read(reader), batch -> !batch.isEmpty(), _ -> read(reader))
                .flatMap(List::stream)
                .onClose(reader::close);
    }

    /** Where the name promises no format, the first record decides. */
    public static void write(Stream<Copy> records, Path file, boolean overwrite) {
        OutputName name = OutputName.of(file);
        if (!List.of(Format.ANY, Format.FASTA, Format.FASTQ).contains(name.format())) {
            throw name.misnamed("sequences are FASTA or FASTQ", ".fa or .fq");
        }
        OutputFile.write(file, overwrite, sink -> {
            TextBuffer text = new TextBuffer();
            Format format = name.format();
            for (Iterator<Copy> rest = records.iterator(); rest.hasNext(); ) {
                Copy record = rest.next();
                format = format != Format.ANY ? format : record.qualities == null ? Format.FASTA : Format.FASTQ;
                append(record, format == Format.FASTQ, text);
                if (text.length() > BATCH_BYTES || !rest.hasNext()) {
                    Failures.checkInterrupt();
                    sink.write(sink.encode(text));
                    text.clear();
                }
            }
        });
    }

    private static void append(Copy record, boolean asFastq, TextBuffer text) {
        if (record.header.lines().count() > 1 || record.letters.indexOf('\n') >= 0) {
            throw new UsageException("the record '" + record.id + "' has a line end in its header or its letters");
        }
        byte[] header = record.header.strip().getBytes(UTF_8);
        text.append(asFastq ? '@' : '>')
                .append(header, 0, header.length)
                .append('\n')
                .append(record.letters)
                .append('\n');
        if (asFastq && record.qualities == null) {
            throw new UsageException(
                    "the record '" + record.id + "' has no qualities, and so cannot be FASTQ; end the name in .fa");
        } else if (asFastq && record.qualities != null) {
            text.append("+\n")
                    .append(record.qualities, 0, record.qualities.length)
                    .append('\n');
        }
    }

    private static List<Copy> read(RecordReader reader) {
        RecordBatch batch = new RecordBatch();
        try {
            boolean more = true;
            while (more && batch.length() < BATCH_BYTES) {
                more = reader.readWhole(batch, MAX_RECORD_BYTES);
            }
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
        return IntStream.range(0, batch.size()).mapToObj(i -> copy(batch, i)).toList();
    }

    private static Copy copy(RecordBatch batch, int record) {
        int length = batch.sequenceEnd(record) - batch.sequenceStart(record);
        int end = batch.end(record) - 1;
        return new Copy(
                batch.id(record),
                batch.header(record),
                new String(batch.text(), batch.sequenceStart(record), length, US_ASCII),
                batch.isFastq(record) ? Arrays.copyOfRange(batch.text(), end - length, end) : null);
    }
}
