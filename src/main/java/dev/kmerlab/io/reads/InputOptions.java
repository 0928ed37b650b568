package dev.kmerlab.io.reads;

import dev.kmerlab.io.bytes.Input;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a reader must be told, since the input does not say it.
 *
 * @param reference the path of the FASTA file that CRAM files were aligned to
 * @param headerCounts whether FASTA files are dumps, with a count in each header
 * @param minQuality the least quality of a base that does not cut its read; 0 cuts none
 */
public record InputOptions(@Nullable String reference, boolean headerCounts, int minQuality) implements Serializable {
    public static final InputOptions NONE = new InputOptions(null, false, 0);

    public InputOptions reference(Path fasta) {
        return new InputOptions(fasta.toAbsolutePath().toString(), headerCounts, minQuality);
    }

    public InputOptions headerCounts(boolean taken) {
        return new InputOptions(reference, taken, minQuality);
    }

    /** {@link SequenceFile#forBases} follows it. A reader of whole records uses {@link RecordBatch#text(int)}. */
    public InputOptions minQuality(int least) {
        return new InputOptions(reference, headerCounts, QualityCut.requireValid(least));
    }

    /** The inputs, to be read in this way. Those that are open together share one copy of the reference in tmp. */
    public List<Input> applyTo(List<Input> inputs, Path tmp) {
        if (equals(NONE)) {
            return inputs;
        }
        Reference shared = reference == null ? null : new Reference(Path.of(reference), tmp);
        return inputs.stream()
                .<Input>map(input -> new Applied(input, shared, this))
                .toList();
    }

    /** Whether an input was said to be a dump with a count in each header. */
    public static boolean hasHeaderCounts(Input input) {
        return input instanceof Applied given && given.options.headerCounts;
    }

    /** The least quality that an input is to be read with, or 0. */
    public static int minQualityOf(Input input) {
        return input instanceof Applied given ? given.options.minQuality : 0;
    }

    static @Nullable Reference referenceOf(Input input) {
        return input instanceof Applied given ? given.reference : null;
    }

    private record Applied(Input source, @Nullable Reference reference, InputOptions options) implements Input {
        @Override
        public String name() {
            return source.name();
        }

        @Override
        public long size() {
            return source.size();
        }

        @Override
        public InputStream open() throws IOException {
            return source.open();
        }

        @Override
        public Optional<Path> file() {
            return source.file();
        }
    }
}
