package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.SET;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.AssessOptions;
import dev.kmerlab.Assessment;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerSet;
import dev.kmerlab.algebra.CopySpectra;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.work.Failures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An assembly against its reads. */
final class Assessing {
    private static final Parameter<Object> ASSEMBLIES = operand(
                    "ASSEMBLY", Kind.ANY, "assembly", "FASTA of an assembly, or of each haplotype; DIR has the reads")
            .times(1, CopySpectra.MOST_ASSEMBLIES);
    private static final Parameter<Path> REPORT = option(
                    "to", Kind.FOLDER.labelled("FOLDER"), "also write report.html, plots, QV by sequence and errors")
            .spelt("-o --output");
    private static final Settings<AssessOptions> SOLID = option(
                    "solid", Kind.WHOLE, "the least count of a solid k-mer of the reads")
            .usually("as the model of their spectrum finds it")
            .sets(AssessOptions::solid);

    static final List<Declaration> ALL = List.of(
            Operation.on(SET, "assess", "the QV, completeness and false duplications of an assembly, by the reads")
                    .takes(ASSEMBLIES, SOLID, Parameters.of(REPORT, OVERWRITE).only(COMMAND))
                    .onPage("assess Assessment AssessOptions qv completeness duplication bySequence errors")
                    .group("Sequences")
                    .help("""
                            The assemblies are up to 8 files or collections. Of them together:
                                kmers() unsupported()     their k-mers, and those that the reads lack
                                qv()                      the Phred score of the error rate per base; it needs no peak
                                completeness()            the share of the reads' solid k-mers that they hold
                                duplication()             the share of their k-mers of one copy that one of them holds twice
                                solidFrom() solidKmers() hasCompleteness() hasDuplication() warnings()
                            In detail, where NAME is that of an assembly in the table:
                                table() bySequence()      a row for each assembly and for all; or for each sequence
                                errors([NAME])            the regions that unsupported k-mers cover; see help('regions')
                                plot([NAME])              spectra-cn: the reads' histogram by copies in the assembly
                                plotByAssembly()          spectra-asm; spectra() is the table behind both
                            In Java, reads.assess(FILE...) or reads.assess(AssessOptions.of(FILE...).solid(N)).
                            $ judged = build(testdata('bee_?.fq.gz')).assess(testdata('dwv.fa.gz'), solid: 10)
                            $ judged.kmers()  // => 8296
                            $ judged.errors().save('errors.bed', overwrite: true)
                            $ judged.plot()
                            """)
                    .gives(Assessment.class, Assessing::assess, (assessment, given) -> {
                        Output.print(assessment.table());
                        given.note("note: %s", assessment.duplicationNote());
                        given.optional(REPORT)
                                .ifPresent(
                                        folder -> given.note("wrote %s", assessment.save(folder, given.is(OVERWRITE))));
                    }),
            saving(Assessment.class, "assessment", "all its tables and plots, and report.html", Assessment::save)
                    .onPage("assess"));

    private Assessing() {}

    private static Assessment assess(KmerSet reads, Given given) {
        Optional<Path> report = given.optional(REPORT).map(folder -> folder.resolve("report.html"));
        if (!given.is(OVERWRITE) && report.filter(Files::exists).isPresent()) {
            throw Failures.exists(report.orElseThrow());
        }
        return reads.assess(SOLID.apply(options(given.all(ASSEMBLIES)), given));
    }

    private static AssessOptions options(List<Object> assemblies) {
        if (assemblies.size() == 1 && assemblies.getFirst() instanceof AssessOptions ready) {
            return ready;
        }
        return assemblies.stream().allMatch(KmerCollection.class::isInstance)
                ? AssessOptions.of(
                        assemblies.stream().map(KmerCollection.class::cast).toArray(KmerCollection[]::new))
                : AssessOptions.of(assemblies.stream().map(Values::name).toArray(String[]::new));
    }
}
