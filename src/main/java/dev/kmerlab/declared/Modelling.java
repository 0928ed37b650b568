package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.load;
import static dev.kmerlab.declared.Common.plotOf;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.operand;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.FitOptions;
import dev.kmerlab.GenomeModel;
import dev.kmerlab.Histogram;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.reads.FirstRecord;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Output;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Receiver;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.value.KmerlabException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The genome behind a spectrum. */
final class Modelling {
    /** By name too, since a histogram's row may start as a FASTA record does. */
    private static final Pattern OF_SEQUENCES = Pattern.compile("(?is).*\\.(fq|fastq|fa|fasta|fna|sam|bam)(\\.\\w+)?");

    private static final Parameter<String> SOURCE = operand(
            "DIR|HISTOGRAM",
            Kind.NAME,
            "file",
            "a collection of reads, or a histogram from Jellyfish, KMC, meryl or FastK");
    private static final Parameter<String> FILE = operand("FILE", Kind.NAME, "file", "");
    private static final Parameter<Integer> K = option(
            "k", Kind.SMALL.labelled("K"), "the length of a histogram's k-mers, which a model needs and few files say");
    private static final Parameter<Path> PLOT = plotOf("the model over the spectrum");
    private static final Settings<FitOptions> FITTING = Settings.of(
            option("ploidy", Kind.SMALL.labelled("N"), "the number of chromosome sets, from 1 to 8")
                    .usually("from 1 to 4, as the peaks suggest")
                    .sets(FitOptions::ploidy),
            option(
                            "coverage",
                            Kind.REAL.labelled("X"),
                            "one haplotype's k-mer coverage, roughly, to say which peak is which")
                    .sets(FitOptions::coverage));
    private static final Receiver<Histogram> SPECTRUM =
            Receiver.of(Histogram.class, "x.spectrum()").openedBy(Modelling::spectrum, SOURCE, K);

    static final List<Declaration> ALL = List.of(
            Operation.on(
                            SPECTRUM,
                            "fit",
                            "a genome's size, ploidy, heterozygosity and coverage, from its reads' spectrum")
                    .command("model")
                    .takes(FITTING, PLOT)
                    .onPage("fit GenomeModel FitOptions genomeSize heterozygosity errorRate repeats")
                    .group("Spectra")
                    .help("""
                                genomeSize()         the bases of one haplotype
                                heterozygosity() errorRate() repeats()     as fractions
                                coverage() ploidy()  the k-mer coverage of one haplotype, and how many there are
                                solid()              the count from which the genome's k-mers outnumber errors
                                quality()            the share of the peaks that the model explains
                                patterns()           the heterozygosity by pattern, such as AAAB and AABB, up to a ploidy of 4
                                warnings() notes() alternative() table() plot()
                            It fails, and says why, if the reads cannot tell. In Java, fit(FitOptions.defaults().ploidy(2)).
                            $ model = readHistogram(testdata('diploid.histo'), k: 21).fit(ploidy: 2)
                            $ model.ploidy()  // => 2
                            $ model.plot()
                            """)
                    .gives(GenomeModel.class, Modelling::fit, (model, given) -> {
                        given.optional(PLOT).ifPresent(file -> model.plot().save(file));
                        Output.stream(model.columns(), rows -> rows.accept(model));
                        model.notes().forEach(note -> given.note("note: %s", note));
                    }),
            Operation.function(
                            "readHistogram",
                            "a histogram that Jellyfish, KMC, meryl, Histex or kmerlab printed, or FastK's .hist")
                    .only(SCRIPT)
                    .takes(FILE, K)
                    .group("Spectra")
                    .help("""
                            In Java, readHistogram(FILE, K).
                            $ readHistogram(testdata('diploid.histo'), k: 21).hasPeak()
                            """)
                    .gives(Histogram.class, (_, given) -> read(given.get(FILE), given)));

    private Modelling() {}

    private static GenomeModel fit(Histogram spectrum, Given given) {
        FitOptions options = FITTING.apply(FitOptions.defaults(), given);
        try {
            return spectrum.fit(options);
        } catch (KmerlabException declined) {
            // The spectrum is what shows why.
            given.optional(PLOT).ifPresent(file -> spectrum.plot().save(file));
            throw declined;
        }
    }

    private static Histogram spectrum(Given given) {
        String name = given.get(SOURCE);
        Path path = InputNames.path(name);
        if (OF_SEQUENCES.matcher(name).matches() && FirstRecord.existsIn(path)) {
            throw new KmerlabException(name
                    + ": holds sequences; count them with `kmerlab build` first, or use `kmerlab run genome-size`");
        } else if (!Files.isDirectory(path)) {
            return read(name, given);
        }
        KmerCollection collection = load(name, given);
        if (given.optional(K).orElse(collection.k()) != collection.k()) {
            throw new KmerlabException(name + ": has k = " + collection.k() + ", not " + given.get(K));
        }
        return collection.spectrum();
    }

    private static Histogram read(String file, Given given) {
        return given.has(K) ? Kmerlab.readHistogram(file, given.get(K)) : Kmerlab.readHistogram(file);
    }
}
