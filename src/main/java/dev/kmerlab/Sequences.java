package dev.kmerlab;

import com.google.common.collect.Streams;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.Qualities;
import dev.kmerlab.query.RecordCopies;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The records of a FASTA, FASTQ, SAM, BAM or CRAM file. Each iteration reads the file again, and holds few records at a time. */
public final class Sequences implements Iterable<Sequence> {
    private final String name;
    private final Function<InputOptions, Stream<Sequence>> source;
    private final InputOptions options;

    Sequences(Input input) {
        this(input.name(), options -> RecordCopies.read(input, options).map(Sequences::recordOf), InputOptions.NONE);
    }

    private Sequences(String name, Function<InputOptions, Stream<Sequence>> source, InputOptions options) {
        this.name = name;
        this.source = source;
        this.options = options;
    }

    /** Any records, so that they can be saved. */
    public static Sequences of(Iterable<Sequence> records) {
        return new Sequences("a list", _ -> Streams.stream(records), InputOptions.NONE);
    }

    /** The same file, read with the FASTA file that it was aligned to, as CRAM needs. */
    public Sequences reference(Path fasta) {
        return new Sequences(name, source, options.reference(fasta));
    }

    /** Those that pass a test, which is called as they are read. */
    public Sequences filter(Predicate<Sequence> test) {
        return new Sequences("part of " + name, source.andThen(records -> records.filter(test)), options);
    }

    public Sequence first() {
        try (Stream<Sequence> records = stream()) {
            return records.findFirst().orElseThrow(() -> new KmerlabException(name + ": has no sequence"));
        }
    }

    /** The first with this id. The file is read up to it, so for many ids {@link #filter} is quicker. */
    public Sequence get(String id) {
        try (Stream<Sequence> records = stream()) {
            return records.filter(record -> record.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(name + ": has no sequence with the id '" + id + "'"));
        }
    }

    /** Writes a new FASTA or FASTQ file, as its name says. Where that says neither, records keep any qualities. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    public Path save(Path file, boolean overwrite) {
        try (Stream<Sequence> records = stream()) {
            RecordCopies.write(
                    records.map(record -> new RecordCopies.Copy(
                            record.id(), record.header(), record.letters(), Qualities.of(record))),
                    file,
                    overwrite);
        }
        return file;
    }

    /** The file is closed at its end, or when the stream is. */
    public Stream<Sequence> stream() {
        return source.apply(options);
    }

    @Override
    public Iterator<Sequence> iterator() {
        return stream().iterator();
    }

    @Override
    public String toString() {
        return "the sequences of " + name;
    }

    private static Sequence recordOf(RecordCopies.Copy copy) {
        return Qualities.attach(new Sequence(copy.id(), copy.header(), copy.letters()), copy.qualities());
    }
}
