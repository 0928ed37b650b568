package dev.kmerlab.assessment;

import dev.kmerlab.table.Schema;

/**
 * What the reads say of one sequence. A figure that is not known is NaN.
 *
 * @param duplicated its distinct k-mers that are false duplications
 * @param duplication their share of its single k-mers
 * @param sharedWith the sequence that has most of them too, or nothing
 */
record Contig(
        String assembly,
        String id,
        long length,
        long kmers,
        long unsupported,
        double qv,
        long duplicated,
        double duplication,
        String sharedWith) {
    static final Schema<Contig> COLUMNS = Schema.<Contig>of()
            .text("assembly", Contig::assembly)
            .text("id", Contig::id)
            .whole("length", Contig::length)
            .whole("kmers", Contig::kmers)
            .whole("unsupported", Contig::unsupported)
            .real("qv", Contig::qv)
            .real("duplication", Contig::duplication)
            .text("sharedWith", Contig::sharedWith);
}
