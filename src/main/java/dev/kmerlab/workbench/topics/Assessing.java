package dev.kmerlab.workbench.topics;

import dev.kmerlab.AssessOptions;
import dev.kmerlab.Assessment;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerSet;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An assembly against its reads. */
public final class Assessing {
    private Assessing() {}

    @Page(names = "assess Assessment AssessOptions qv completeness bySequence errors", group = "Sequences", text = """
            reads.assess(ASSEMBLY[, ASSEMBLY2])     judges one assembly or two haplotypes, given as files or collections
              solid: the least count of a solid k-mer of the reads (that of fit)
            Of the assemblies together:
              kmers() unsupported()     their k-mers, and those that the reads lack
              qv()                      the Phred score of the error rate per base; it needs no peak
              completeness()            the share of the reads' solid k-mers that they hold
              solidFrom() solidKmers() hasCompleteness() warnings()
            In detail, where NAME is that of an assembly in the table:
              table() bySequence()      a row for each assembly and for both; or for each sequence
              errors([NAME])            the regions that unsupported k-mers cover; see help('regions')
              plot([NAME])              spectra-cn: the reads' histogram by copies in the assembly
              plotByAssembly()          spectra-asm; spectra() is the table behind both
              save(FOLDER)              all of these, and report.html; it takes overwrite
            In Java, reads.assess(FILE...) or reads.assess(AssessOptions.of(FILE...).solid(N)).
            $ judged = build(testdata('bee_?.fq.gz')).assess(testdata('dwv.fa.gz'), solid: 10)
            $ judged.kmers()  // => 8296
            $ judged.errors().save('errors.bed', overwrite: true)
            $ judged.plot()
            """)
    public static Assessment assess(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("assess", arguments);
        Optional<Long> solid = given.option("solid", Values::whole);
        List<Object> assemblies = given.checked().all(value -> value);
        AssessOptions options;
        if (assemblies.size() == 1 && assemblies.getFirst() instanceof AssessOptions ready) {
            options = ready;
        } else if (assemblies.stream().allMatch(KmerCollection.class::isInstance)) {
            options = AssessOptions.of(
                    assemblies.stream().map(KmerCollection.class::cast).toArray(KmerCollection[]::new));
        } else {
            options = AssessOptions.of(assemblies.stream().map(Values::name).toArray(String[]::new));
        }
        return self.assess(solid.map(options::solid).orElse(options));
    }

    public static Path save(Assessment self, Object... arguments) {
        return Saving.saveTo("folder", arguments, self::save);
    }
}
