package dev.kmerlab;

import dev.kmerlab.abundance.Profiler;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How an {@link Abundance} is found. Immutable: each method returns new options. */
public final class AbundanceOptions {
    final double minAni;
    final @Nullable String rank;
    final @Nullable Path taxonomy;
    final @Nullable String name;
    final InputOptions reading;

    private AbundanceOptions(
            double minAni,
            @Nullable String rank,
            @Nullable Path taxonomy,
            @Nullable String name,
            InputOptions reading) {
        this.name = name;
        this.minAni = minAni;
        this.rank = rank;
        this.taxonomy = taxonomy;
        this.reading = reading;
    }

    public static AbundanceOptions defaults() {
        return new AbundanceOptions(Profiler.DEFAULT_MIN_ANI, null, null, null, InputOptions.NONE);
    }

    /** The least identity of a reference that gets a row; 0.95 by default, which is about the bound of a species. */
    public AbundanceOptions minAni(double least) {
        if (!(least >= 0 && least <= 1)) {
            throw new UsageException("minAni must be from 0 to 1, such as 0.95, not " + least);
        }
        return new AbundanceOptions(least, rank, taxonomy, name, reading);
    }

    /** Has the table and the plot add the references up by their taxa of this rank. */
    public AbundanceOptions rank(String level) {
        return new AbundanceOptions(minAni, level, taxonomy, name, reading);
    }

    /** Takes all the files for one metagenome of this name, whatever their own names. */
    public AbundanceOptions name(String metagenome) {
        return new AbundanceOptions(minAni, rank, taxonomy, metagenome, reading);
    }

    /** The folder of NCBI's dump, for the sheet's column taxid. */
    public AbundanceOptions taxonomy(Path folder) {
        return new AbundanceOptions(minAni, rank, folder, name, reading);
    }

    /** A base of lower quality cuts its read, as an N does. */
    public AbundanceOptions minQuality(int least) {
        return new AbundanceOptions(minAni, rank, taxonomy, name, reading.minQuality(least));
    }

    /** The FASTA file that CRAM inputs were aligned to. */
    public AbundanceOptions reference(Path fasta) {
        return new AbundanceOptions(minAni, rank, taxonomy, name, reading.reference(fasta));
    }
}
