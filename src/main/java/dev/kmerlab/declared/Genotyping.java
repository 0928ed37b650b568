package dev.kmerlab.declared;

import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.Cohort;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.typing.Typing;
import java.util.List;
import tech.tablesaw.api.Table;

/** The alleles that samples have. */
final class Genotyping {
    /** The forms of a cohort's matrix that association studies take. */
    static final Settings<KmerMatrix> MATRIX_FORM = Settings.of(
            option(
                            "format",
                            Kind.word("format", "tsv", "rtab", "pyseer"),
                            "rtab is pyseer's --pres, and pyseer its --kmers")
                    .usually("tsv, or rtab for a file named so")
                    .sets(KmerMatrix::format),
            flag("unitigs", "a row for each stretch of a unitig that the same samples hold, with 0 and 1")
                    .sets((matrix, byUnitig) -> byUnitig ? matrix.unitigs() : matrix));

    private static final Parameter<String> ALLELES = operand(
                    "ALLELES", Kind.NAME, "file of alleles", "FASTA files of known genes, or of a scheme's loci")
            .times(1, MANY);
    private static final Parameter<String> PROFILES =
            option("profiles", Kind.NAME, "PubMLST's table of ST and loci, for a sequence type in place of genes");
    private static final Parameter<Double> MIN_IDENTITY = option(
                    "minIdentity", Kind.REAL, "the least identity of an allele that is not exact")
            .orElse(Typing.DEFAULT_MIN_IDENTITY);

    private static final String COLUMNS = """
            Columns: sample, query (the gene's best allele), call, identity, also. The call is one of:
            exact     the sample has every k-mer of the allele
            novel     it has the whole gene, with differences
            partial   it has half of the gene or more
            several   the alleles in `also` are complete too; two alleles can spell a third, so not all need be real
            With profiles the columns are sample, ST and the loci: 3 is exact, ~3 novel, 3? partial, 3,7 several, - absent.
            """;

    static final List<Declaration> ALL = List.of(Operation.on(
                    SampleChoice.COHORT, "type", "the allele of each gene that each sample has, or its sequence type")
            .takes(ALLELES, PROFILES, MIN_IDENTITY)
            .help(COLUMNS + "$ cohort(testdata('dwv.fa.gz')).type(testdata('*.fa.gz'))['call'][0]  // => exact\n")
            .commandHelp(COLUMNS)
            .gives(Table.class, Genotyping::type));

    private Genotyping() {}

    private static Table type(Cohort cohort, Given given) {
        return given.has(PROFILES)
                ? cohort.type(given.all(ALLELES), given.get(PROFILES), given.get(MIN_IDENTITY))
                : cohort.type(given.all(ALLELES), given.get(MIN_IDENTITY));
    }
}
