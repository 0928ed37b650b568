package dev.kmerlab;

import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.query.Pairing;
import dev.kmerlab.query.ReadLabeller;
import dev.kmerlab.taxonomy.Classifier;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How reads get their taxa in a {@link Classification}, and what is written meanwhile. Immutable: each method returns new options. */
public final class ClassifyOptions {
    // Set only on a new copy.
    private long minHits = Classifier.DEFAULT_MIN_HITS;
    private double confidence;
    private @Nullable Path taxonomy;
    private @Nullable Path lines;
    private @Nullable String extracted;
    private List<Path> copies = List.of();
    private Pairing pairing = Pairing.BY_NAME;
    private InputOptions reading = InputOptions.NONE;
    private boolean overwrite;

    private ClassifyOptions() {}

    public static ClassifyOptions defaults() {
        return new ClassifyOptions();
    }

    /** The file for Kraken 2's line about each read. A name that ends in {@code .gz} or {@code .zst} is compressed. */
    public ClassifyOptions to(Path file) {
        return with(copy -> copy.lines = file);
    }

    /** Copies the reads of a taxon, given by name or taxid, and of all below it. The files are as in {@link FilterOptions#to(Path...)}. */
    public ClassifyOptions extract(String taxon, Path... files) {
        if (files.length == 0) {
            throw new UsageException("the reads that are extracted need a file: --to (extractTo:)");
        }
        return with(copy -> {
            copy.extracted = taxon;
            copy.copies = List.of(files);
        });
    }

    /** The folder of NCBI's dump, for the sheet's column taxid. */
    public ClassifyOptions taxonomy(Path folder) {
        return with(copy -> copy.taxonomy = folder);
    }

    /** How many of a read's k-mers the references must hold; 3 by default. */
    public ClassifyOptions minHits(long hits) {
        if (hits < 1) {
            throw new UsageException("the least number of hits must be 1 or more, not " + hits);
        }
        return with(copy -> copy.minHits = hits);
    }

    /** A read's taxon is raised until its clade has this share of the read's k-mers; 0 by default. */
    public ClassifyOptions confidence(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new UsageException("the confidence must be from 0 to 1, not " + share);
        }
        return with(copy -> copy.confidence = share);
    }

    /** A base of lower quality cuts its read, as an N does. Extracted reads stay as they were. */
    public ClassifyOptions minQuality(int least) {
        return with(copy -> copy.reading = reading.minQuality(least));
    }

    /** As {@link FilterOptions#interleaved}. */
    public ClassifyOptions interleaved(boolean interleaved) {
        return with(copy -> copy.pairing = interleaved ? Pairing.BY_PLACE : Pairing.NONE);
    }

    /** The FASTA file that CRAM inputs were aligned to. */
    public ClassifyOptions reference(Path fasta) {
        return with(copy -> copy.reading = reading.reference(fasta));
    }

    /** Allows replacing files other than the inputs. */
    public ClassifyOptions overwrite(boolean allowed) {
        return with(copy -> copy.overwrite = allowed);
    }

    @Nullable
    Path dump() {
        return taxonomy;
    }

    Classifier.Rule rule() {
        return new Classifier.Rule(minHits, confidence, extracted);
    }

    ReadLabeller.Settings settings() {
        ReadLabeller.Settings settings = new ReadLabeller.Settings(lines, copies, pairing, reading, overwrite);
        if (settings.outputs().stream().map(OutputFile::resolved).distinct().count()
                < settings.outputs().size()) {
            throw new UsageException("the outputs must be different files");
        }
        return settings;
    }

    private ClassifyOptions with(Consumer<ClassifyOptions> change) {
        ClassifyOptions copy = new ClassifyOptions();
        copy.minHits = minHits;
        copy.confidence = confidence;
        copy.taxonomy = taxonomy;
        copy.lines = lines;
        copy.extracted = extracted;
        copy.copies = copies;
        copy.pairing = pairing;
        copy.reading = reading;
        copy.overwrite = overwrite;
        change.accept(copy);
        return copy;
    }
}
