package dev.kmerlab.declared;

import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.KmerMatrix;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Settings;
import java.util.List;

/** The alleles that samples have. */
final class Genotyping {
    /** The forms of a cohort's matrix that association studies take. */
    static final Settings<KmerMatrix> MATRIX_FORM = Settings.of(
            option("format", Kind.word("format", "tsv", "rtab", "pyseer"), "rtab is pyseer's --pres, and pyseer its --kmers")
                    .usually("tsv, or rtab for a file named so")
                    .sets(KmerMatrix::format),
            flag("unitigs", "a row for each stretch of a unitig that the same samples hold, with 0 and 1")
                    .sets((matrix, byUnitig) -> byUnitig ? matrix.unitigs() : matrix));

    static final List<Declaration> ALL = List.of();

    private Genotyping() {}
}
