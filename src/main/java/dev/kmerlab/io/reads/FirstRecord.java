package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.Content;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.detect.Preamble;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.Monitors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** What the first record of a file says of its format. */
public final class FirstRecord {
    private FirstRecord() {}

    /** An empty file counts. */
    public static boolean isFastq(Path file) {
        return startsWith(file, first -> first.fastq() || first.equals(ReadName.NONE));
    }

    public static boolean isFasta(Path file) {
        return startsWith(file, first -> !first.fastq() && !first.equals(ReadName.NONE));
    }

    public static boolean existsIn(Path file) {
        return startsWith(file, first -> !first.equals(ReadName.NONE));
    }

    /** With no title above it, since a note may have a line that starts as a record does. */
    public static boolean isAtStartOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Content content = Content.peek(new Input.OfPath(file))) {
            return Preamble.of(content).titleLines() == 0
                    && !content.firstText().isEmpty();
        } catch (KmerlabException e) {
            return noIfBadInput(e);
        }
    }

    /** A pipe is not looked into, since it can be read only once. */
    private static boolean startsWith(Path file, Predicate<ReadName> test) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (RecordReader reader = new RecordReader(new Input.OfPath(file), Monitors.SILENT, _ -> {}, 1 << 12)) {
            return test.test(reader.nextName());
        } catch (KmerlabException e) {
            return noIfBadInput(e);
        }
    }

    /** Such a file is some other input, or its build will say what is wrong. A failure of the machine is no answer. */
    private static boolean noIfBadInput(KmerlabException e) {
        if (e.kind() != Kind.BAD_INPUT) {
            throw e;
        }
        return false;
    }
}
