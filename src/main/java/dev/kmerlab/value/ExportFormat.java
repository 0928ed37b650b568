package dev.kmerlab.value;

/** The forms in which k-mers can be handed to other tools. */
public enum ExportFormat {
    /** FASTA of the maximal unitigs, with each k-mer in exactly one record. */
    UNITIGS,
    /** FASTA of the kept super-k-mers, with their counts in the headers. */
    SUPERKMERS,
    /** The k-mer file format, sorted and with counts. */
    KFF,

    /** GFA 1: the maximal unitigs and the links between them. */
    GFA;

    public static ExportFormat of(String name) {
        return Choices.parse(values(), "an export format", name);
    }

    @Override
    public String toString() {
        return Choices.name(this);
    }
}
