package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.declared.Common.saving;
import static dev.kmerlab.operation.Form.COMMAND;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.KmerSet;
import dev.kmerlab.SmudgeOptions;
import dev.kmerlab.Smudges;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.work.Failures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A genome's ploidy, from the pairs of alleles in its reads. */
final class Smudging {
    private static final Parameter<Path> PLOT = plotOf("the smudges");
    private static final Parameter<Path> SMU = option(
                    "smu", Kind.FILE, "also write the pairs, as Smudgeplot reads them")
            .only(COMMAND);
    private static final Settings<SmudgeOptions> KNOWN = Settings.of(
            option("solid", Kind.WHOLE, "the least count of an allele")
                    .usually("where the errors end")
                    .sets(SmudgeOptions::solid),
            option("coverage", Kind.REAL.labelled("X"), "one chromosome copy's k-mer coverage, roughly")
                    .usually("the first peak of the pairs")
                    .sets(SmudgeOptions::coverage));

    static final List<Declaration> ALL = List.of(
            Operation.on(Common.SET, "smudges", "a genome's ploidy, from the pairs of alleles in its reads")
                    .takes(KNOWN, PLOT, SMU, OVERWRITE.only(COMMAND))
                    .onPage("smudges Smudges SmudgeOptions")
                    .group("Spectra")
                    .help("""
                            ploidy()      the copies of the largest smudge: 2 for AB, 3 for AAB, 4 for AAAB or AABB
                            table()       each smudge with its pairs and their share, the largest first
                            pairs()       how many pairs have each two counts
                            plot() coverage() solid() warnings()
                            It needs the counts of one genome's reads, and an odd k. It fails, and says why, if the reads cannot
                            tell. In Java, smudges(SmudgeOptions.defaults().coverage(20)). Here two viruses stand for haplotypes:
                            $ both = build(testdata('vdv1dwv?.fa.gz'), k: 15)
                            $ both.smudges(solid: 1, coverage: 1).ploidy()  // => 2
                            """)
                    .commandHelp("Columns: smudge, pairs, share\n")
                    .gives(Smudges.class, Smudging::find, (smudges, given) -> {
                        given.optional(PLOT).ifPresent(file -> smudges.plot().save(file));
                        given.optional(SMU).ifPresent(file -> smudges.save(file, given.is(OVERWRITE)));
                        Output.print(smudges.table());
                        given.note(
                                "proposed ploidy %d: coverage %.1f a copy, solid from count %d",
                                smudges.ploidy(), smudges.coverage(), smudges.solid());
                        if (smudges.ploidy() == 2) {
                            given.note("note: a tetraploid of two pairs of all but identical copies looks the same");
                        }
                    }),
            saving(Smudges.class, "smudges", "the pairs, as Smudgeplot's .smu", Smudges::save)
                    .onPage("smudges"));

    private Smudging() {}

    private static Smudges find(KmerSet reads, Given given) {
        given.optional(SMU)
                .filter(file -> !given.is(OVERWRITE) && Files.isRegularFile(file))
                .ifPresent(file -> {
                    throw Failures.exists(file);
                });
        return reads.smudges(KNOWN.apply(SmudgeOptions.defaults(), given));
    }
}
