package dev.kmerlab.io;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader must be told, since the input does not say it.
 *
 * @param reference the path of the FASTA file that CRAM files were aligned to
 * @param headerCounts whether FASTA files are dumps, with a count in each header
 */
public record InputOptions(@Nullable String reference, boolean headerCounts) implements Serializable {
    public static final InputOptions NONE = new InputOptions(null, false);

    public InputOptions reference(Path fasta) {
        return new InputOptions(fasta.toAbsolutePath().toString(), headerCounts);
    }

    public InputOptions headerCounts(boolean taken) {
        return new InputOptions(reference, taken);
    }

    /** The inputs, to be read in this way. Those that are open together share one copy of the reference in tmp. */
    public List<Input> applyTo(List<Input> inputs, Path tmp) {
        if (reference == null && !headerCounts) {
            return inputs;
        }
        Reference shared = reference == null ? null : new Reference(Path.of(reference), tmp);
        return inputs.stream()
                .<Input>map(input -> new Input.WithOptions(input, shared, headerCounts))
                .toList();
    }
}
